import type { Module } from "./module.ts";
import { call, keyCode, list, numberCode, stringCode } from "./text.ts";

/** The code for a value of a codec's, such as a constant, a tag or a sentinel. */
export function literalCode(module: Module, value: unknown, isHex = false): string {
  const codeOf = (part: unknown): string => literalCode(module, part);
  if (typeof value === "string") return stringCode(value);
  if (typeof value === "number" || typeof value === "bigint") return numberCode(value, isHex);
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return list("[", value.map(codeOf), "]");
  if (value instanceof Map)
    return call(`new ${module.global("Map")}`, value.size > 0 ? codeOf([...value]) : undefined);
  if (value instanceof Uint8Array) {
    const text = value.reduce((all, byte) => all + String.fromCharCode(byte), "");
    return call(module.helper("bytesOf"), stringCode(text));
  }
  if (ArrayBuffer.isView(value)) return `new ${module.global(value.constructor.name)}()`;
  return list(
    "{",
    Object.entries(value).map(([key, part]) => `${keyCode(key)}: ${codeOf(part)}`),
    "}",
  );
}
