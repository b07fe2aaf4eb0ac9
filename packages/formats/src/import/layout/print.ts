import { type Declaration, type Field, fieldsIn, type Item, type WireType } from "./item.ts";
import { chooseNames, usedFields } from "./names.ts";
import { printConstant, printSetting, printTerm, typeOfTerm } from "./print-term.ts";
import { and, fieldOf, isConstant, not, operandsOf, type Term } from "./term.ts";

const WIDTH = 100;
const indent = (lines: readonly string[]): string[] =>
  lines.flatMap((line) => line.split("\n")).map((line) => `  ${line}`);
const braced = (lines: readonly string[]): string =>
  lines.length > 0 ? ["{", ...indent(lines), "}"].join("\n") : "{}";

/** The text that declares a type. */
export function printDeclaration({ name, type }: Declaration): string {
  if (type?.kind === "struct") return `struct ${name} ${braced(printItems(type.items))};`;
  if (type?.kind !== "enum")
    return `using ${name} = ${new Printer(type as WireType).type(type as WireType)};`;
  let next = 0n;
  const values = [...type.values].map(([key, value]) => {
    const text = value === next ? key : `${key} = ${value}`;
    next = value + 1n;
    return text;
  });
  const head = `enum ${name} : ${type.base}`;
  const line = `${head} { ${values.join(", ")} };`;
  return line.length <= WIDTH ? line : `${head} ${braced(values.map((value) => `${value},`))};`;
}

/** The statements of a struct, or of a layout's top level. With `hasNames` off, only the bytes that they describe count. */
export function printItems(items: readonly Item[], hasNames = true): string[] {
  return new Printer({ kind: "struct", items }, hasNames).struct(items);
}

/** A text that is the same for two types if their bytes are, whatever their fields and enums are called. */
export function printBytes(type: WireType): string {
  return new Printer(type, false).type(type);
}

class Printer {
  readonly #hasNames: boolean;
  readonly #names: Map<Field, string>;
  readonly #uses: readonly Field[];
  /** For each field, the fields whose unnamed structs it is in. */
  readonly #holders = new Map<Field, readonly Field[]>();
  #within: readonly Field[] = [];

  constructor(type: WireType, hasNames = true) {
    this.#hasNames = hasNames;
    this.#names = chooseNames(type);
    if (!hasNames)
      for (const [index, field] of [...this.#names.keys()].entries()) this.#names.set(field, `f${index}`);
    this.#uses = usedFields(type);
  }

  struct(items: readonly Item[]): string[] {
    for (const field of fieldsIn(items)) this.#holders.set(field, this.#within);
    return this.#items(items);
  }

  type(type: WireType): string {
    if (type.kind === "declared") {
      const { name, type: own, source } = type.declaration;
      return !this.#hasNames && source === "enum" && own ? this.type(own) : name;
    }
    if (!this.#hasNames && type.kind === "builtIn" && type.name === "QVector")
      return this.type({ ...type, name: "QList" });
    if (type.kind === "struct") return `struct ${braced(this.struct(type.items))}`;
    if (type.kind === "array") return this.#declarator(type, "");
    if (type.kind === "enum") return type.base;
    return type.args.length > 0
      ? `${type.name}<${type.args.map((part) => this.type(part)).join(", ")}>`
      : type.name;
  }

  readonly #nameOf = ([first, ...rest]: readonly Field[]): string => {
    const holders = (this.#holders.get(first) ?? []).filter((holder) => !this.#within.includes(holder));
    const names = [...holders, first].map((field) => this.#names.get(field) ?? field.name);
    let owner = first;
    for (const field of rest) {
      const type = owner.type.kind === "declared" ? owner.type.declaration.type : undefined;
      names.push((type && chooseNames(type).get(field)) ?? field.name);
      owner = field;
    }
    return names.join(".");
  };

  #term(term: Term): string {
    return printTerm(term, this.#nameOf);
  }

  #declarator(type: WireType, name: string): string {
    let [item, suffix] = [type, ""];
    // A sentinel belongs to the first pair of brackets, so an inner list that has one stays a type of its own.
    for (; item.kind === "array" && !(item.until && suffix); item = item.item)
      suffix += `[${item.count ? this.#term(item.count) : ""}]`;
    const until = type.kind === "array" && type.until;
    if (until)
      suffix += ` until ${this.type(until.type)}(${until.value.key === '""' ? "" : printConstant(until.value, until.type)})`;
    return `${this.type(item)}${name && ` ${name}`}${suffix}`;
  }

  #items(items: readonly Item[]): string[] {
    return items.flatMap((item, index) => {
      switch (item.kind) {
        case "field":
          return this.#isCountOf(item, items[index + 1])
            ? []
            : this.#field(item, this.#isCountOf(items[index - 1], item));
        case "if":
          return this.#switch(item) ?? this.#if(item);
        case "optional":
          return `optional ${this.#body(item.items)}`;
        case "format":
          return item.value
            ? `${item.setting}(${printSetting(item.setting, item.value, this.#nameOf)});`
            : [];
        default:
          return `// The program refuses data in which ${this.#term(item.test)}.`;
      }
    });
  }

  /** A 32-bit count and then its items are the bytes of a `QList`, which keeps the count right when it is edited. */
  #isCountOf(count: Item | undefined, list: Item | undefined): boolean {
    if (count?.kind !== "field" || list?.kind !== "field" || list.type.kind !== "array" || !list.type.count)
      return false;
    const { item } = list.type;
    if (
      fieldOf(list.type.count) !== count ||
      count.constant ||
      (item.kind === "builtIn" && item.name === "char")
    )
      return false;
    return (
      /^qu?int32$/.test(count.integer ?? "") && this.#uses.filter((field) => field === count).length === 1
    );
  }

  #field(field: Field, isList: boolean): string {
    const { type, constant } = field;
    const name = this.#names.get(field) as string;
    const outer = this.#within;
    this.#within = [...outer, field];
    const text =
      isList && type.kind === "array"
        ? `QList<${this.type(type.item)}> ${name}`
        : this.#declarator(type, name);
    this.#within = outer;
    return `${text}${constant ? ` = ${printConstant(constant, type)}` : ""};`;
  }

  #body(items: readonly Item[]): string {
    const lines = this.#items(items);
    const isShort = lines.length === 1 && /^(?!if |\/\/|optional ).{1,60}$/.test(lines[0]);
    return isShort ? lines[0] : braced(lines);
  }

  #if({ test, yes, no }: Item & { kind: "if" }): string {
    if (yes.length === 0) return this.#if({ kind: "if", test: not(test), yes: no, no: [] });
    const [first] = yes;
    if (no.length === 0 && yes.length === 1 && first.kind === "if" && first.no.length === 0)
      return this.#if({ ...first, test: and(test, first.test) });
    const text = `if (${this.#term(test)}) ${this.#body(yes)}`;
    if (no.length === 0) return text;
    const otherwise = no.length === 1 && no[0].kind === "if" ? this.#if(no[0]) : this.#body(no);
    return `${text}${text.endsWith("}") ? " " : "\n"}else ${otherwise}`;
  }

  /** A chain of conditions that compare one field with different constants, as a `switch`. */
  #switch(start: Item & { kind: "if" }): string | undefined {
    const cases: { labels: Term[]; body: readonly Item[] }[] = [];
    const seen = new Set<string>();
    let subject: Term | undefined;
    let rest: readonly Item[] = [start];
    while (rest.length === 1 && rest[0].kind === "if") {
      const { test, yes, no } = rest[0];
      const tests = operandsOf("||", test);
      const labels = tests.flatMap((part) => {
        if (
          part.kind !== "binary" ||
          part.operator !== "==" ||
          !isConstant(part.right) ||
          seen.has(part.right.key)
        )
          return [];
        subject ??= part.left;
        seen.add(part.right.key);
        return part.left.key === subject.key ? part.right : [];
      });
      if (labels.length < tests.length) break;
      cases.push({ labels, body: yes });
      rest = no;
    }
    if (subject === undefined || cases.length < 2) return undefined;
    const type = typeOfTerm(subject);
    const arm = (head: string, body: readonly Item[]): string[] => {
      const lines = [...this.#items(body), "break;"];
      return lines.length <= 2 && !/\n|\/\//.test(lines[0])
        ? [`${head} ${lines.join(" ")}`]
        : [head, ...indent(lines)];
    };
    const lines = cases
      .filter(({ body }) => body.length > 0 || rest.length > 0)
      .flatMap(({ labels, body }) =>
        arm(labels.map((label) => `case ${printConstant(label, type)}:`).join("\n"), body),
      );
    return [
      `switch (${this.#term(subject)}) {`,
      ...lines,
      ...(rest.length > 0 ? arm("default:", rest) : []),
      "}",
    ].join("\n");
  }
}
