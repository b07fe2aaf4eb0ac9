import { Version } from "@qio/datastream";
import type {
  ExpressionModel,
  FieldSlotModel,
  FormatSlotModel,
  TypeModel,
} from "@qio/datastream/layout-model";
import { conditionCode, ExpressionCode, integerCode } from "./expression-code.ts";
import { literalCode } from "./literal-code.ts";
import type { Module } from "./module.ts";
import { capitalised } from "./names.ts";
import { within } from "./operand.ts";
import { block, call, docComment, keyCode, list, stringCode } from "./text.ts";

type Slot = FieldSlotModel | FormatSlotModel;

/** The code for a struct: `struct` where one object of fields says it all, and otherwise `sequence`. */
export function structCode(
  module: Module,
  slots: readonly Slot[],
  name: string | undefined,
  codeOf: (type: TypeModel, subject: string) => string,
): string {
  const guarded = guardsOf(module, slots);
  const leading = leadingFormat(slots);
  /** Groups of fields, and between them the code for changes of format. */
  const parts: (Map<string, string> | string)[] = [];
  for (const slot of slots.slice(leading.length)) {
    if (slot.kind === "format") {
      parts.push(guarded(slot, call("qt.setFormat", list("{", [settingCode(module, slot)], "}"))));
      continue;
    }
    const comment = docComment(module.layout.takeComment(slot.at));
    const line = `${comment}${keyCode(slot.key)}: ${guarded(slot, fieldCode(module, slot, codeOf(slot.type, slot.key)))}`;
    const group = parts.at(-1);
    if (typeof group === "object" && !group.has(slot.key)) group.set(slot.key, line);
    else parts.push(new Map([[slot.key, line]]));
  }
  const [first = new Map()] = parts;
  const codes = parts.map((part) => (typeof part === "string" ? part : list("{", [...part.values()], "}")));
  const struct =
    parts.length <= 1 && typeof first === "object"
      ? call("qt.struct", block("{", [...first.values()], "}"), name)
      : call("qt.sequence", block("[", codes, "]"), name);
  if (leading.length === 0) return struct;
  const settings = new Map(leading.map((slot) => [slot.setting, settingCode(module, slot)]));
  return call("qt.withFormat", struct, list("{", [...settings.values()], "}"));
}

function fieldCode(
  module: Module,
  { constant, isRequired, isOptional }: FieldSlotModel,
  type: string,
): string {
  let code = type;
  if (constant) code = call("qt.constant", code, literalCode(module, constant.value, constant.isHex));
  if (isRequired) code = call(module.helper("required"), code);
  return isOptional ? call("qt.optional", code) : code;
}

/** Gives a function that puts a slot's code under its condition. A condition that several share gets a name. */
function guardsOf(module: Module, slots: readonly Slot[]): (slot: Slot, code: string) => string {
  const uses = new Map<ExpressionModel | undefined, number>();
  for (const { guard } of slots) uses.set(guard, (uses.get(guard) ?? 0) + 1);
  const named = new Map<ExpressionModel, string>();
  return (slot, code) => {
    const { guard } = slot;
    if (guard === undefined) return code;
    if (uses.get(guard) === 1) return call("qt.when", conditionCode(module, guard), code);
    if (!named.has(guard)) {
      const name = module.names.take(`has${capitalised(slot.kind === "field" ? slot.key : slot.setting)}`);
      module.add(`const ${name} = ${conditionCode(module, guard)};`);
      named.set(guard, name);
    }
    return call("qt.when", named.get(guard), code);
  };
}

/** The changes of format at the start of a struct that always hold, and so apply to all of it. */
function leadingFormat(slots: readonly Slot[]): FormatSlotModel[] {
  const end = slots.findIndex(
    (slot) => slot.kind !== "format" || slot.guard || slot.value.kind !== "constant",
  );
  return slots.slice(0, end < 0 ? slots.length : end) as FormatSlotModel[];
}

/** What Qt's numbers for the byte order and the precision mean. */
const meanings = { byteOrder: ["big", "little"], precision: ["single", "double"] } as const;

function settingCode(module: Module, { setting, value }: FormatSlotModel): string {
  if (setting === "version") return `version: ${versionCode(module, value)}`;
  const options = meanings[setting].map(stringCode);
  const known = (model: ExpressionModel): string | undefined =>
    model.kind === "constant" ? options[Number(model.value)] : undefined;
  if (value.kind === "constant") return `${setting}: ${known(value)}`;
  const code = new ExpressionCode(module);
  const body =
    value.kind === "ternary" && known(value.yes) && known(value.no)
      ? `${within(code.truth(value.test), 1)} ? ${known(value.yes)} : ${known(value.no)}`
      : `${module.helper("settingAt")}(${code.integer(value).code}, ${options.join(", ")})`;
  return `${setting}: ${code.asFunction(body)}`;
}

/** A constant version goes by a release's name, which is the layout's own spelling if it has one. */
function versionCode(module: Module, value: ExpressionModel): string {
  if (value.kind !== "constant") return integerCode(module, value);
  const releases = Object.entries(Version).flatMap(([name, number]) =>
    number === value.value ? [name] : [],
  );
  const release = releases.find((name) => name === value.name) ?? releases[0];
  return release ? `${module.use("Version", "@qio/datastream")}.${release}` : integerCode(module, value);
}
