import { DataStreamError } from "@qio/datastream";
import { unwrapSettingsValue, type VariantData } from "@qio/datastream/settings";
import type { Context } from "./context.ts";

/** The bytes inside a `@Variant(...)`, which need no knowledge of their type. */
export interface StoredVariant extends VariantData {
  /** For one of the program's own types, its name, and the bytes that its `operator<<` wrote. */
  readonly userType?: { readonly name: string; readonly bytes: Uint8Array };
}

/** The id that stands for every user type in the stream version of `@Variant(...)`. The type's name follows it. */
const USER_TYPE = 127;

export function storedVariant({ settings, key }: Context): StoredVariant | undefined {
  const data =
    settings.dialect === "qt"
      ? dataOf(settings.entries().find((entry) => entry.key === key)?.text)
      : undefined;
  const bytes = Buffer.from(data?.bytes ?? []);
  if (data === undefined || bytes.length < 8 || bytes.readUint32BE(0) !== USER_TYPE) return data;
  // The size of the name counts the NUL at its end.
  const end = 8 + bytes.readUint32BE(4);
  if (end > bytes.length || end < 10) return data;
  return { ...data, userType: { name: bytes.toString("latin1", 8, end - 1), bytes: bytes.subarray(end) } };
}

function dataOf(text = ""): VariantData | undefined {
  try {
    return unwrapSettingsValue(text);
  } catch (error) {
    if (error instanceof DataStreamError) return undefined;
    throw error;
  }
}
