// The page loads this module, and the generator with it, only when it is asked for.
import { generateTypeScript } from "@qio/formats/generate";
import type { Reading } from "../protocol.ts";
import { standalone } from "./standalone.ts";

/** A module whose default export reads the file as the page does. */
export function toTypeScript(reading: Reading): string {
  return generateTypeScript(standalone(reading));
}
