import { mapStep, type PathStep } from "../../wire/path.ts";
import type { Writer } from "../../wire/writer.ts";
import { isMap, type SpelledNumber, spellNumber } from "./json-value.ts";

const numberForm = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

/** The compact JSON text that Qt writes for `value`. */
export function printJson(output: Writer, value: unknown): string {
  if (value === null || typeof value === "boolean" || typeof value === "string") return JSON.stringify(value);
  if (typeof value === "number" && Number.isFinite(value)) return spellNumber(value);
  if (typeof value === "bigint" && BigInt.asIntN(64, value) === value) return String(value);
  if (Array.isArray(value)) return `[${Array.from(value, (item, index) => printPart(output, item, index))}]`;
  if (isMap(value)) return `{${Array.from(value, (entry, index) => printMember(output, entry, index))}}`;
  const spelled = value as SpelledNumber | undefined;
  if (spelled?.kind === "number" && typeof spelled.value === "number") {
    const stillHolds = numberForm.test(spelled.text) && Number(spelled.text) === spelled.value;
    return stillHolds ? spelled.text : printJson(output, spelled.value);
  }
  output.reject(value, "null, a boolean, a finite number, a 64-bit bigint, a string, an array or a Map");
}

function printMember(output: Writer, [key, value]: [unknown, unknown], index: number): string {
  if (typeof key !== "string") output.reject(key, "only strings as keys");
  return `${JSON.stringify(key)}:${printPart(output, value, mapStep(key, index))}`;
}

function printPart(output: Writer, value: unknown, step: PathStep): string {
  try {
    output.enter();
    const text = printJson(output, value);
    output.depth--;
    return text;
  } catch (thrown) {
    throw output.within(thrown, step);
  }
}
