import { cppConstruct, IMPORT_ADVICE, skipMacro } from "./cpp-constructs.ts";
import { parseFormula } from "./parse-expression.ts";
import { parseTypeName } from "./parse-type-name.ts";
import { quote } from "./source.ts";
import type {
  Declarations,
  EnumType,
  Formula,
  IfStatement,
  NamedType,
  Statement,
  SwitchStatement,
  TypeNode,
  UnionType,
} from "./syntax.ts";
import type { Token, Tokens } from "./tokens.ts";

/** The words that start a statement. They can name a field, but no type. */
const keywords: readonly string[] =
  "struct class enum union typedef using constexpr static if else switch case default break optional".split(
    " ",
  );

/** Turns the tokens of a layout into statements, and gathers what they declare. */
export class Parser {
  readonly declarations: Declarations = { types: new Map(), constants: new Map(), enums: new Map() };
  readonly #tokens: Tokens;
  #hasFailed = false;

  constructor(tokens: Tokens) {
    this.#tokens = tokens;
  }

  layout(): Statement[] {
    return this.#statementsUntil("");
  }

  /** Parses a text that is just one type. */
  type(): TypeNode {
    const type = this.#dimensions(this.#type());
    if (this.#tokens.peek().kind !== "end") this.#tokens.failExpected("the end of the type");
    return type;
  }

  #statementsUntil(...ends: string[]): Statement[] {
    const tokens = this.#tokens;
    const statements: Statement[] = [];
    while (!ends.includes(tokens.peek().text)) {
      if (tokens.peek().kind === "end") tokens.failExpected('"}"');
      for (const statement of this.#statement()) statements.push(statement);
    }
    return statements;
  }

  #block(): Statement[] {
    this.#tokens.expect("{");
    const body = this.#tokens.nest(() => this.#statementsUntil("}"));
    this.#tokens.expect("}");
    return body;
  }

  #body(): Statement[] {
    return this.#tokens.peek().text === "{" ? this.#block() : this.#tokens.nest(() => this.#statement());
  }

  /** Parses a statement. If it is C++ that a layout does not have, the error says so instead of naming a token. */
  #statement(): Statement[] {
    const tokens = this.#tokens;
    const { index } = tokens;
    const { at } = tokens.peek();
    try {
      return this.#plainStatement();
    } catch (error) {
      // Only the innermost statement is to blame.
      const construct = this.#hasFailed ? undefined : cppConstruct(tokens, index);
      this.#hasFailed = true;
      if (construct === undefined) throw error;
      return tokens.source.fail(at, `${construct} cannot be part of a layout; ${IMPORT_ADVICE}`);
    }
  }

  #plainStatement(): Statement[] {
    const tokens = this.#tokens;
    const { kind, text, at } = tokens.peek();
    const after = tokens.peek(1).text;
    if (tokens.accept(";") || skipMacro(tokens)) return [];
    if (text === "{") return this.#block();
    if (tokens.accept("if")) return [this.#if(at)];
    if (tokens.accept("switch")) return [this.#switch(at)];
    if (tokens.accept("optional")) return [{ kind: "optional", at, body: this.#body() }];
    if (["else", "case", "default", "break"].includes(text)) {
      tokens.source.fail(at, `this "${text}" belongs to no "${text === "else" ? "if" : "switch"}"`);
    }
    if (this.#declaration()) return [];
    if (kind === "name" && (after === "(" || after === ".")) return [this.#format()];
    return this.#fields();
  }

  /** Parses a statement that takes no bytes, if one is next. */
  #declaration(): boolean {
    const tokens = this.#tokens;
    const { text } = tokens.peek();
    if (["public", "protected", "private"].includes(text) && tokens.peek(1).text === ":") {
      tokens.next();
      tokens.next();
      return true;
    }
    if (tokens.accept("typedef")) {
      const type = this.#type();
      this.#declareType(tokens.qualifiedName("a name for the type"), this.#dimensions(type));
    } else if (tokens.accept("using")) {
      const name = tokens.qualifiedName("a name for the type");
      tokens.expect("=");
      this.#declareType(name, this.#dimensions(this.#type()));
    } else if (tokens.accept("Q_DECLARE_FLAGS")) {
      tokens.expect("(");
      const name = tokens.qualifiedName("a name for the flags");
      tokens.expect(",");
      this.#declareType(name, {
        kind: "named",
        at: name.at,
        name: "QFlags",
        parameters: [parseTypeName(tokens)],
      });
      tokens.expect(")");
      return true;
    } else if (tokens.accept("static") || text === "constexpr") {
      if (!tokens.accept("constexpr")) tokens.expect("const");
      parseTypeName(tokens);
      const name = tokens.qualifiedName("a name for the constant");
      tokens.expect("=");
      this.#declare(this.declarations.constants, name, parseFormula(tokens));
    } else {
      return false;
    }
    tokens.expect(";");
    return true;
  }

  #fields(): Statement[] {
    const tokens = this.#tokens;
    const [first, start] = [tokens.peek(), tokens.index];
    const type = this.#type();
    if (keywords.includes(first.text)) {
      // After a definition, neither a field nor the semicolon need follow.
      const hasField = tokens.peek().kind === "name" && [";", ",", "[", "="].includes(tokens.peek(1).text);
      if (!hasField && type.kind !== "named" && type.kind !== "enum") {
        tokens.source.fail(first.at, `this ${first.text} needs a name, or a field after it`);
      }
      // In `class EXPORT Name {`, the macro has been taken for the name of a forward declaration.
      const isCutShort = type.kind === "named" && tokens.index === start + 2 && tokens.peek().kind === "name";
      if (isCutShort && ["{", ":"].includes(tokens.peek(1).text)) tokens.failExpected('"{"');
      if (!hasField) return [];
    } else if (tokens.peek().kind === "name" && tokens.peek(1).text === "{") {
      tokens.source.failUnknown(first.at, "keyword", first.text, keywords);
    }
    const fields: Statement[] = [];
    do {
      const name = tokens.name("a field's name");
      const whole = this.#dimensions(type);
      fields.push({
        kind: "field",
        name,
        type: whole,
        value: tokens.accept("=") ? parseFormula(tokens) : undefined,
      });
    } while (tokens.accept(","));
    tokens.expect(";");
    return fields;
  }

  /** Parses the brackets after a name, if any, and the sentinel that may follow them. */
  #dimensions(item: TypeNode): TypeNode {
    const tokens = this.#tokens;
    const array = this.#brackets(item);
    const { at } = tokens.peek();
    if (array === item || array.kind !== "array" || !tokens.accept("until")) return array;
    if (array.count) tokens.source.fail(at, 'a list has a count or a sentinel, not both; write "[]"');
    if (tokens.peek().kind !== "name") tokens.failExpected("a type and a value, such as quint32(0),");
    const type = parseTypeName(tokens);
    tokens.expect("(");
    const value = tokens.peek().text === ")" ? undefined : parseFormula(tokens);
    tokens.expect(")");
    return { ...array, sentinel: { type, value } };
  }

  #brackets(item: TypeNode): TypeNode {
    const tokens = this.#tokens;
    const { at } = tokens.peek();
    if (!tokens.accept("[")) return item;
    const count = tokens.peek().text === "]" ? undefined : parseFormula(tokens);
    tokens.expect("]");
    return { kind: "array", at, count, item: tokens.nest(() => this.#brackets(item)) };
  }

  /** Parses a type's name or its definition. A definition with a name is declared, and stands for that name. */
  #type(): TypeNode {
    const tokens = this.#tokens;
    const { text: keyword, at } = tokens.peek();
    if (!["struct", "class", "enum", "union"].some((word) => tokens.accept(word)))
      return parseTypeName(tokens, () => this.#dimensions(this.#type()));
    if (keyword === "enum" && !tokens.accept("class")) tokens.accept("struct");
    const name = tokens.peek().kind === "name" ? tokens.qualifiedName("a name") : undefined;
    const named: NamedType | undefined = name && {
      kind: "named",
      at: name.at,
      name: name.text,
      parameters: [],
    };
    const isMention =
      [";", ",", ">", ">>"].includes(tokens.peek().text) ||
      (tokens.peek().kind === "name" && tokens.peek(1).kind !== "name");
    if (named && isMention) return named;

    let type: TypeNode;
    if (keyword === "enum") type = this.#enum(at, name);
    else if (keyword === "union") type = tokens.nest(() => this.#union(at));
    else type = { kind: "struct", at, body: this.#block() };
    if (name) this.#declareType(name, type);
    return named ?? type;
  }

  #enum(at: number, name: Token | undefined): EnumType {
    const tokens = this.#tokens;
    const base = tokens.accept(":") ? parseTypeName(tokens) : undefined;
    const values: EnumType["values"][number][] = [];
    tokens.expect("{");
    while (!tokens.accept("}")) {
      values.push({
        name: tokens.name("a name"),
        value: tokens.accept("=") ? parseFormula(tokens) : undefined,
      });
      if (tokens.peek().text !== "}" && !tokens.accept(",")) tokens.failExpected('"," or "}"');
    }
    const type: EnumType = { kind: "enum", at, base, values };
    this.declarations.enums.set(type, name?.text);
    return type;
  }

  #union(at: number): UnionType {
    const tokens = this.#tokens;
    if (!tokens.accept(":")) tokens.failExpected('":" and the type of the tag');
    const tag = parseTypeName(tokens);
    const cases: UnionType["cases"][number][] = [];
    tokens.expect("{");
    do {
      const label = this.#label();
      tokens.expect(":");
      const type = this.#type();
      cases.push({ tag: label, name: tokens.name("a name for the case"), type: this.#dimensions(type) });
      tokens.expect(";");
    } while (!tokens.accept("}"));
    return { kind: "union", at, tag, cases };
  }

  #if(at: number): IfStatement {
    const branches: IfStatement["branches"][number][] = [];
    do {
      branches.push({ test: this.#parenthesised(), body: this.#body() });
      if (!this.#tokens.accept("else")) return { kind: "if", at, branches, otherwise: [] };
    } while (this.#tokens.accept("if"));
    return { kind: "if", at, branches, otherwise: this.#body() };
  }

  #switch(at: number): SwitchStatement {
    const tokens = this.#tokens;
    const subject = this.#parenthesised();
    const cases: SwitchStatement["cases"][number][] = [];
    tokens.expect("{");
    while (!tokens.accept("}")) {
      const labels: (Formula | undefined)[] = [];
      do {
        labels.push(this.#label());
        tokens.expect(":");
      } while (["case", "default"].includes(tokens.peek().text));
      cases.push({ labels, body: tokens.nest(() => this.#caseBody()) });
    }
    return { kind: "switch", at, subject, cases };
  }

  /** Parses `case` and its value, or `default`, which has none. */
  #label(): Formula | undefined {
    const tokens = this.#tokens;
    if (tokens.accept("default")) return undefined;
    return tokens.accept("case") ? parseFormula(tokens) : tokens.failExpected('"case" or "default"');
  }

  /** A case cannot fall through to the next. Its `break` may be inside its braces or after them. */
  #caseBody(): Statement[] {
    const tokens = this.#tokens;
    const hasBraces = tokens.accept("{");
    const body = this.#statementsUntil("break", "case", "default", "}");
    const hasBreak = tokens.accept("break");
    if (hasBreak) tokens.expect(";");
    if (hasBraces) tokens.expect("}");
    if (!hasBreak && tokens.peek().text !== "}") {
      tokens.expect("break");
      tokens.expect(";");
    }
    return body;
  }

  /** `setVersion(…);` and the like, with or without a stream's name in front. */
  #format(): Statement {
    const tokens = this.#tokens;
    let method = tokens.next();
    if (tokens.accept(".")) method = tokens.name("a method's name");
    const methods = ["setVersion", "setByteOrder", "setFloatingPointPrecision"];
    if (!methods.includes(method.text)) {
      tokens.source.failUnknown(method.at, "statement", method.text, [...methods, "if", "switch"]);
    }
    const value = this.#parenthesised();
    tokens.expect(";");
    return { kind: "format", method, value };
  }

  #parenthesised(): Formula {
    this.#tokens.expect("(");
    const formula = parseFormula(this.#tokens);
    this.#tokens.expect(")");
    return formula;
  }

  #declareType(name: Token, type: TypeNode): void {
    // C's `typedef struct Room {…} Room;`
    const isItself =
      type.kind === "named" && type.name === name.text && this.declarations.types.has(name.text);
    if (isItself) return;
    if (keywords.includes(name.text)) this.#tokens.source.fail(name.at, `"${name.text}" cannot name a type`);
    this.#declare(this.declarations.types, name, type);
  }

  #declare<Meaning>(names: Map<string, Meaning>, name: Token, meaning: Meaning): void {
    if (names.has(name.text)) this.#tokens.source.fail(name.at, `${quote(name.text)} is declared twice`);
    names.set(name.text, meaning);
  }
}
