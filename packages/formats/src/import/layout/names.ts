import { type Field, fieldsIn, type Item, termsIn, typesIn, type WireType } from "./item.ts";
import { partsOf } from "./term.ts";

/** A member's name without the marks of a coding style: `m_name`, `mName`, `_name` and `name_` all give `name`. */
export function fieldName(cppName: string): string {
  const bare = cppName
    .replace(/^(?:[msd]|m[ps])_(?=[A-Za-z])|^_+|_+$/g, "")
    .replace(/^(?:m?p|m|k)(?=[A-Z])/, "");
  if (!/^[A-Za-z]\w*$/.test(bare)) return "value";
  if (!/[a-z]/.test(bare)) return bare.toLowerCase().replace(/_(\w)/g, (_, letter) => letter.toUpperCase());
  return bare.replace(/^[A-Z]+(?:s\b|(?![a-z]))|^[A-Z]/, (start) => start.toLowerCase());
}

/** Words that a layout would take for something else in an expression or after a type. */
const reserved = /^(?:true|false|const|int|char|short|long|signed|unsigned|until)$/;

/** The fields that the expressions in `type` use, once for each use. */
export function usedFields(type: WireType): Field[] {
  return termsIn(type)
    .flatMap(partsOf)
    .flatMap((part) => (part.kind === "field" ? part.path[0] : []));
}

/**
 * Gives each field in `type` a name that no other in its struct has, and that hides no field which an expression
 * uses. The branches of one condition may share a name.
 */
export function chooseNames(type: WireType): Map<Field, string> {
  const names = new Map<Field, string>();
  const used = new Set(usedFields(type));
  const holdsUsed = (field: Field): boolean =>
    used.has(field) ||
    [...typesIn(field.type)].some(
      (part) => part.kind === "struct" && fieldsIn(part.items).some((inner) => used.has(inner)),
    );

  function nameStructs(part: WireType, outer: ReadonlySet<string>): void {
    if (part.kind === "builtIn") for (const argument of part.args) nameStructs(argument, outer);
    if (part.kind === "array") nameStructs(part.item, outer);
    if (part.kind !== "struct") return;
    nameItems(part.items, new Set(outer), new Map());
    const fields = fieldsIn(part.items);
    const visible = new Set([
      ...outer,
      ...fields.filter(holdsUsed).map((field) => names.get(field) as string),
    ]);
    for (const field of fields) nameStructs(field.type, visible);
  }

  function nameItems(items: readonly Item[], taken: Set<string>, owners: Map<string, Field>): void {
    for (const item of items) {
      if (item.kind === "optional") nameItems(item.items, taken, owners);
      if (item.kind === "if") {
        const other = new Set(taken);
        nameItems(item.yes, taken, owners);
        nameItems(item.no, other, owners);
        for (const name of other) taken.add(name);
      }
      if (item.kind !== "field") continue;
      // An expression can use a shared name only where the fields are alike.
      const clashes = (other: Field | undefined): boolean =>
        other !== undefined &&
        (holdsUsed(item) || holdsUsed(other)) &&
        !(item.integer && other.integer && item.type.kind === "builtIn" && other.type.kind === "builtIn");
      const stem = reserved.test(item.name) ? `${item.name}Value` : item.name;
      let name = stem;
      for (let number = 2; taken.has(name) || clashes(owners.get(name)); number++)
        name = `${stem}${/\d$/.test(stem) ? "_" : ""}${number}`;
      names.set(item, name);
      taken.add(name);
      if (!owners.has(name) || holdsUsed(item)) owners.set(name, item);
    }
  }

  nameStructs(type, new Set());
  return names;
}
