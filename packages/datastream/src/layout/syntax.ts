import type { StringLiteral } from "./literals.ts";
import type { Token } from "./tokens.ts";

// What the parser makes of a layout. `at` is always an index in the text.

export type Expression = { readonly at: number } & (
  | {
      readonly kind: "number";
      readonly value: number | bigint;
      readonly isReal: boolean;
      readonly isHex?: boolean;
    }
  | { readonly kind: "string"; readonly value: StringLiteral }
  /** A field or a constant, then members, and last perhaps a method such as `size()`. */
  | { readonly kind: "name"; readonly path: readonly Token[]; readonly method: Token | undefined }
  | { readonly kind: "unary"; readonly operator: string; readonly operand: Expression }
  | {
      readonly kind: "binary";
      readonly operator: string;
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly kind: "ternary"; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
);

/** A whole expression, and its text for messages. */
export interface Formula {
  readonly at: number;
  readonly text: string;
  readonly root: Expression;
}

export interface NamedType {
  readonly kind: "named";
  readonly at: number;
  readonly name: string;
  readonly parameters: readonly (TypeNode | number)[];
}

export interface StructType {
  readonly kind: "struct";
  readonly at: number;
  readonly body: readonly Statement[];
}

export interface EnumType {
  readonly kind: "enum";
  readonly at: number;
  readonly base: NamedType | undefined;
  readonly values: readonly { readonly name: Token; readonly value: Formula | undefined }[];
}

export interface UnionType {
  readonly kind: "union";
  readonly at: number;
  readonly tag: NamedType;
  /** The default case has no `tag`. */
  readonly cases: readonly {
    readonly name: Token;
    readonly type: TypeNode;
    readonly tag: Formula | undefined;
  }[];
}

export interface ArrayType {
  readonly kind: "array";
  readonly at: number;
  readonly item: TypeNode;
  readonly count: Formula | undefined;
  /** What follows `until`. With no `value`, it is the type's zero, as in `QString()`. */
  readonly sentinel?: { readonly type: NamedType; readonly value: Formula | undefined };
}

export type TypeNode = NamedType | StructType | EnumType | UnionType | ArrayType;

export interface FieldStatement {
  readonly kind: "field";
  readonly name: Token;
  readonly type: TypeNode;
  readonly value: Formula | undefined;
}

export interface IfStatement {
  readonly kind: "if";
  readonly at: number;
  /** The `if` and each `else if`. */
  readonly branches: readonly { readonly test: Formula; readonly body: readonly Statement[] }[];
  readonly otherwise: readonly Statement[];
}

export interface SwitchStatement {
  readonly kind: "switch";
  readonly at: number;
  readonly subject: Formula;
  /** A label that is `undefined` is `default`. */
  readonly cases: readonly {
    readonly labels: readonly (Formula | undefined)[];
    readonly body: readonly Statement[];
  }[];
}

export interface FormatStatement {
  readonly kind: "format";
  readonly method: Token;
  readonly value: Formula;
}

export type Statement =
  | FieldStatement
  | IfStatement
  | SwitchStatement
  | FormatStatement
  | { readonly kind: "optional"; readonly at: number; readonly body: readonly Statement[] };

/** The names that a layout declares. Wherever they stand, they hold for all of it. */
export interface Declarations {
  readonly types: Map<string, TypeNode>;
  readonly constants: Map<string, Formula>;
  /** Every enum, with its name if it has one. */
  readonly enums: Map<EnumType, string | undefined>;
}
