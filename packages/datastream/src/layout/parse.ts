import type { Codec } from "../codec/codec.ts";
import { withTypes } from "../types/combinators/root.ts";
import type { Cursor } from "../wire/cursor.ts";
import { mergeUserTypes, noUserTypes, type UserTypeSource, type UserTypes } from "../wire/user-types.ts";
import { Compiler } from "./compiler.ts";
import { noScope } from "./expressions.ts";
import type { LayoutType } from "./layout-type.ts";
import { Parser } from "./parser.ts";
import { Source } from "./source.ts";
import { Tokens } from "./tokens.ts";

/** The options of {@link parseLayout} and {@link parseType}. */
export interface LayoutOptions {
  /** More types that the text may name, such as codecs written in TypeScript or another layout's `types`. */
  userTypes?: UserTypeSource | undefined;
}

/** The codec of a layout. Its value is an object of the layout's top-level fields. */
export interface Layout extends Codec<Record<string, unknown>> {
  /** The structs, enums, unions and aliases that the layout declares, by name. */
  readonly types: UserTypes;
  /** The places where a name could mean two different fields. */
  readonly warnings: readonly LayoutWarning[];
}

/** Something in a layout that works, but perhaps not as it was meant to. */
export interface LayoutWarning {
  /** Its line, from 1. */
  readonly line: number;
  /** Its place in that line, from 1, in UTF-16 code units. */
  readonly column: number;
  /** What could be misunderstood and what to do about it, without the place. */
  readonly reason: string;
}

/**
 * The codec for a C++ type, such as `QMap<QString, QList<int>>`.
 *
 * @throws A `LayoutError`, with its line and column, for a mistake in the text.
 * @example
 * ```ts
 * import { decode } from "@qio/datastream";
 * import { parseType } from "@qio/datastream/layout";
 *
 * const Scores = parseType("QMap<QString, QList<int>>");
 * console.log(decode(Scores, new Uint8Array(4))); // An empty Map
 * ```
 */
export function parseType(text: string, { userTypes = noUserTypes }: LayoutOptions = {}): Codec {
  const source = new Source(text, "type");
  const parser = new Parser(new Tokens(source));
  const node = parser.type();
  return new Compiler(source, parser.declarations, userTypes).type(node, noScope).codec;
}

/**
 * The codec for a whole file or message, from its description as text, or as bytes in UTF-8 or UTF-16. The types
 * that it declares are also the user types of its variants.
 *
 * @throws A `LayoutError` on a mistake in the text.
 * @example
 * ```ts
 * import { decode } from "@qio/datastream";
 * import { parseLayout } from "@qio/datastream/layout";
 *
 * decode(parseLayout("quint8 count; quint8 items[count];"), Uint8Array.of(1, 7)); // { count: 1, items: [7] }
 * ```
 */
export function parseLayout(text: string | Uint8Array, options: LayoutOptions = {}): Layout {
  return compileLayout(text, options).layout;
}

/** {@link parseLayout}, with what it made on the way. */
export function compileLayout(
  text: string | Uint8Array,
  { userTypes = noUserTypes }: LayoutOptions,
): { layout: Layout; tokens: Tokens; compiler: Compiler; top: LayoutType } {
  const source = new Source(text, "layout");
  const tokens = new Tokens(source);
  const parser = new Parser(tokens);
  const statements = parser.layout();
  const compiler = new Compiler(source, parser.declarations, userTypes);
  const top = compiler.topLevel(statements);
  const types = compiler.declaredTypes();
  const [firstType] = Object.keys(types);

  let { codec } = top;
  if (top.members?.size === 0) {
    const advice = `add one such as "${firstType ?? "QString"} value;"`;
    if (Object.keys(types).length === 0) source.fail(source.text.length, `it has no fields; ${advice}`);
    const refuse = (cursor: Cursor): never =>
      cursor.failWith({ reason: "it declares types but no fields", advice });
    codec = { ...codec, read: refuse, write: refuse };
  } else if (firstType !== undefined || userTypes !== noUserTypes) {
    const marker = compiler.sharedFields.size > 0 ? compiler.marker : undefined;
    codec = withTypes(codec, mergeUserTypes(userTypes, types), marker);
  }
  const layout = { ...(codec as Codec<Record<string, unknown>>), types, warnings: source.warnings };
  return { layout, tokens, compiler, top };
}
