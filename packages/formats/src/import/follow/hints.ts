import { fieldName } from "../layout/names.ts";
import { fieldOf, unknown } from "../layout/term.ts";
import { type CppType, classOf, integerOf, spell } from "../source/cpp-type.ts";
import { basesOf } from "./qt-types.ts";
import type { Run } from "./run.ts";
import { converted, pointeeOf, type Value } from "./value.ts";
import { enumStoredAs } from "./wire-type.ts";

/** A field that was read into a local variable takes the name of the first member that it is then given to. */
export function nameAfter(run: Run, target: Value, { from }: Value): void {
  if (target.within) run.stretch.collections.push(target.within);
  if (target.within && target.name === target.within.name) return;
  if (!from || from.isNamed || !target.isMember || !target.name) return;
  from.name = fieldName(target.name);
  from.isNamed = true;
}

const isEnumType = (type: CppType | undefined): boolean =>
  type?.definition?.kind === "enum" || type?.name === "QFlags";
const enumIn = ({ type, enumType }: Value): CppType | undefined => (isEnumType(type) ? type : enumType);

/** A value as another type. An integer field that is cast to an enum holds that enum. */
export function cast(run: Run, value: Value, type: CppType | undefined, isReference: boolean): Value {
  if (isReference) {
    const [source, target] = [value.type, type].map((one) => pointeeOf(one) ?? one);
    if (source && target && basesOf(run.program, source).some((base) => spell(base) === spell(target)))
      return {
        ...value,
        type,
        isBase: true,
        isMember: true,
        name: classOf(target) ? target.name.replace(/.*::/, "") : "items",
      };
    const isSame = value.exactType && type && spell(value.exactType) === spell(pointeeOf(type) ?? type);
    return {
      ...value,
      type,
      enumType: enumIn(value),
      exactType: isSame || classOf(value.exactType) ? value.exactType : undefined,
    };
  }
  const { term, from, name, isMember, packed, within } = value;
  const field = fieldOf(term);
  const isEnum = isEnumType(type);
  if (type && isEnum && field?.type.kind === "builtIn" && integerOf(field.type))
    field.type = enumStoredAs(run, type, field.type.name) ?? field.type;
  const isText = /^Q(?:String|ByteArray|Latin1(?:String|Literal|StringView))$/.test(type?.name ?? "");
  const keepsValue =
    isEnum ||
    integerOf(type) ||
    (isText && (term.kind === "literal" || type?.name === value.type?.name)) ||
    /^(?:bool|double|float|size_t|(?:unsigned )?long|Qt?\w*::\w+)$/.test(type?.name ?? "");
  const result = keepsValue
    ? converted(term, type)
    : unknown(`${type?.name}(${term.key})`, name ?? type?.name ?? "a value");
  return { term: result, enumType: enumIn(value), type, from, name, isMember, packed, within };
}
