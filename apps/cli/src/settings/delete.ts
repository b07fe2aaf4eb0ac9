import type { Context } from "./context.ts";
import { missing } from "./keys.ts";

export function remove({ settings, key }: Context): Uint8Array {
  if (!settings.delete(key)) throw missing(settings, "delete", key);
  return settings.toBytes();
}
