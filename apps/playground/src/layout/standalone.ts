import { Version } from "@qio/datastream";
import type { Reading } from "../protocol.ts";

/** A layout that sets the version, byte order and precision that the page's controls had, and so needs no options. */
export function standalone({ kind, layout, version, byteOrder, precision }: Reading): string {
  if (kind !== "layout") return `${kind} value;\n`;
  const release = Object.entries(Version).find(([, number]) => number === version)?.[0];
  const settings = [
    version === Version.Qt_6_0 ? "" : `setVersion(${release});\n`,
    byteOrder === "big" ? "" : "setByteOrder(LittleEndian);\n",
    precision === "double" ? "" : "setFloatingPointPrecision(SinglePrecision);\n",
  ].join("");
  // A comment that stands apart at the top is about the whole layout, and stays there.
  return settings
    ? layout.replace(/^(?:(?:\/\/.*\r?\n)+\r?\n)?/, (heading) => `${heading}${settings}\n`)
    : layout;
}
