import type { Codec } from "../codec/codec.ts";

// What a layout means, as plain data: every name is resolved, and every check has passed. The compiler builds it
// beside the codecs, and `@qio/formats/generate` prints it. `at` is always an index in the layout's text.

/** The values of one enum. Its flags, and the fields of either, all refer to this one object. */
export interface EnumModel {
  readonly values: readonly { readonly name: string; readonly value: number | bigint; readonly at: number }[];
}

/** What a field holds, as far as an expression cares. */
export type OperandModel =
  | { readonly kind: "boolean" | "float" | "string" | "bytes" | "list" | "map" }
  /** An enum of Qt's own, which expressions compare as text. */
  | { readonly kind: "name" }
  | { readonly kind: "integer" | "bigint"; readonly min: bigint; readonly max: bigint }
  | { readonly kind: "enum" | "flags"; readonly enum: EnumModel; readonly bits: number };

/** One name in `header.size.width`. */
export interface StepModel {
  readonly key: string;
  readonly mayBeAbsent: boolean;
  /** What it is when writing leaves it out, if it is a constant. */
  readonly fixed: unknown;
}

/** An earlier field that an expression uses. */
export interface FieldModel {
  readonly kind: "field";
  /** Which struct has it: 0 for the expression's own, 1 for the one around that, and so on, or the top level. */
  readonly owner: number | "root";
  readonly path: readonly StepModel[];
  /** One for each type that the field has in the branches of an `if` or `switch`. */
  readonly operands: readonly OperandModel[];
  /** Whether the expression is the size of the field, and not its value. */
  readonly isSize: boolean;
}

/** An expression, with its constant parts worked out. */
export type ExpressionModel =
  | {
      readonly kind: "constant";
      /** Bytes are a string with one character each. */
      readonly value: number | bigint | string;
      readonly isReal?: boolean;
      readonly isHex?: boolean;
      /** The `constexpr` or the enumerator that it was written as. */
      readonly name?: string;
      readonly enum?: EnumModel;
    }
  | FieldModel
  | { readonly kind: "not" | "negative"; readonly operand: ExpressionModel }
  | { readonly kind: "all" | "any"; readonly operands: readonly ExpressionModel[] }
  | {
      readonly kind: "binary";
      readonly operator: string;
      readonly left: ExpressionModel;
      readonly right: ExpressionModel;
    }
  | {
      readonly kind: "ternary";
      readonly test: ExpressionModel;
      readonly yes: ExpressionModel;
      readonly no: ExpressionModel;
    };

/** A value in the form that its type's codec takes. */
export interface LiteralModel {
  readonly value: unknown;
  readonly isHex: boolean;
}

/** One declaration of a field in a struct. */
export interface FieldSlotModel {
  readonly kind: "field";
  readonly key: string;
  readonly at: number;
  readonly type: TypeModel;
  readonly guard: ExpressionModel | undefined;
  readonly isOptional: boolean;
  readonly constant: LiteralModel | undefined;
  /** Whether writing must give the constant, since it is under a condition and other fields depend on it. */
  readonly isRequired: boolean;
}

/** A change of the stream's format in a struct. */
export interface FormatSlotModel {
  readonly kind: "format";
  readonly setting: "version" | "byteOrder" | "precision";
  readonly value: ExpressionModel;
  readonly guard: ExpressionModel | undefined;
}

/** One case of a union. */
export interface CaseModel {
  readonly name: string;
  readonly at: number;
  /** The default case has none. */
  readonly tag: LiteralModel | undefined;
  readonly type: TypeModel | undefined;
}

/** The type of a field, or of a part of one. */
export type TypeModel =
  /** A type of qio's, or one from `userTypes`. */
  | { readonly kind: "builtIn" | "given"; readonly name: string; readonly codec: Codec }
  /** With `isUnfinished`, it is used inside its own declaration, directly or through other types. */
  | { readonly kind: "declared"; readonly name: string; readonly isUnfinished: boolean }
  | { readonly kind: "container"; readonly template: unknown; readonly parts: readonly TypeModel[] }
  | {
      readonly kind: "block";
      readonly name: "nested" | "compressed" | "rawCompressed" | "zlib";
      readonly inner: TypeModel;
      readonly size?: TypeModel | undefined;
      readonly level?: number | undefined;
    }
  /** With no `item`, it is raw bytes. */
  | {
      readonly kind: "array";
      readonly item: TypeModel | undefined;
      readonly count?: ExpressionModel | undefined;
      readonly sentinel?: LiteralModel & { readonly type: TypeModel };
    }
  | { readonly kind: "enum" | "flags"; readonly base: TypeModel; readonly enum: EnumModel }
  | { readonly kind: "union"; readonly tag: TypeModel; readonly cases: readonly CaseModel[] }
  | { readonly kind: "struct"; readonly slots: readonly (FieldSlotModel | FormatSlotModel)[] };

/** A whole layout. */
export interface LayoutModel {
  /** The struct of the top-level fields, if there are any. */
  readonly root: TypeModel | undefined;
  /** The declared types. Each comes after all that it uses, but for those that it uses as unfinished. */
  readonly types: readonly { readonly name: string; readonly at: number; readonly type: TypeModel }[];
  readonly constants: readonly {
    readonly name: string;
    readonly at: number;
    readonly value: ExpressionModel;
  }[];
  /** The enums that have neither a name nor a field, and so only declare constants, are here too. */
  readonly enums: readonly { readonly name: string | undefined; readonly enum: EnumModel }[];
  /** Whether any type in it can hold a variant, and so the declared types. */
  readonly hasVariants: boolean;
  /** Whether a declared type depends on a top-level field. */
  readonly sharesFields: boolean;
  /** The comment at the start of the text, if it belongs to no declaration. */
  readonly heading: string | undefined;
  /** Gives the comments above and beside the line of `at`, but only the first time that it is asked about that line. */
  takeComment(at: number): string | undefined;
}
