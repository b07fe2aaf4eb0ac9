import { type Codec, defineCodec } from "../codec/codec.ts";
import { type Shape, shapeOf } from "../codec/shape.ts";
import type { Cursor } from "../wire/cursor.ts";
import {
  mergeUserTypes,
  noUserTypes,
  type UserTypeSource,
  type UserTypes,
  userTypeNames,
} from "../wire/user-types.ts";
import { Compiler } from "./compiler.ts";
import { noScope } from "./expressions.ts";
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
}

/** The codec for a C++ type, such as `QMap<QString, QList<int>>`. Throws a `LayoutError` on a mistake. */
export function parseType(text: string, { userTypes = noUserTypes }: LayoutOptions = {}): Codec {
  const source = new Source(text, "type");
  const parser = new Parser(new Tokens(source));
  const node = parser.type();
  return new Compiler(source, parser.declarations, userTypes).type(node, noScope).codec;
}

/**
 * The codec for a whole file or message, from its description as text, or as bytes in UTF-8 or UTF-16. The types
 * that it declares are also the user types of its variants. Throws a `LayoutError` on a mistake.
 */
export function parseLayout(
  text: string | Uint8Array,
  { userTypes = noUserTypes }: LayoutOptions = {},
): Layout {
  const source = new Source(text, "layout");
  const parser = new Parser(new Tokens(source));
  const statements = parser.layout();
  const compiler = new Compiler(source, parser.declarations, userTypes);
  const { codec, members } = compiler.topLevel(statements);
  const types = compiler.declaredTypes();
  const allTypes = mergeUserTypes(userTypes, types);
  const [firstType] = [...userTypeNames(userTypes), ...Object.keys(types)];

  let root = codec;
  if (members?.size === 0) {
    const advice = `add one such as "${firstType ?? "QString"} value;"`;
    if (Object.keys(types).length === 0) source.fail(source.text.length, `it has no fields; ${advice}`);
    const refuse = (cursor: Cursor): never => cursor.fail(`it declares types but no fields; ${advice}`);
    root = { ...codec, read: refuse, write: refuse };
  } else if (firstType !== undefined || userTypes !== noUserTypes) {
    root = withTypes(codec, allTypes, compiler.sharedFields.size > 0 ? compiler.marker : undefined);
  }
  return { ...(root as Codec<Record<string, unknown>>), types };
}

/** Makes `types` known to the variants in `codec`, after those of the caller, and puts `marker` in front of it. */
function withTypes(codec: Codec, types: UserTypeSource, marker: Record<string, unknown> | undefined): Codec {
  const enter = (cursor: Cursor): UserTypeSource => {
    const given = cursor.userTypes;
    cursor.userTypes = mergeUserTypes(types, given);
    if (marker) cursor.records.push(marker);
    return given;
  };
  const leave = (cursor: Cursor, given: UserTypeSource): void => {
    cursor.userTypes = given;
    if (marker) cursor.records.pop();
  };
  return defineCodec<unknown>({
    name: codec.name,
    shape: { ...shapeOf(codec), userTypes: types } as Shape,
    read(input) {
      const given = enter(input);
      try {
        return codec.read(input);
      } finally {
        leave(input, given);
      }
    },
    write(output, value) {
      const given = enter(output);
      try {
        codec.write(output, value);
      } finally {
        leave(output, given);
      }
    },
  });
}
