import type { Codec } from "../../codec/codec.ts";
import { enumeration, flags } from "../combinators/enumeration.ts";
import { struct } from "../combinators/struct.ts";
import { bool, quint8, quint32 } from "../scalars/numbers.ts";
import { QString } from "../scalars/string.ts";

const syntaxes = { RegExp: 0, Wildcard: 1, FixedString: 2, RegExp2: 3, WildcardUnix: 4, W3CXmlSchema11: 5 };

const patternOptions = {
  CaseInsensitiveOption: 0x1,
  DotMatchesEverythingOption: 0x2,
  MultilineOption: 0x4,
  ExtendedPatternSyntaxOption: 0x8,
  InvertedGreedinessOption: 0x10,
  DontCaptureOption: 0x20,
  UseUnicodePropertiesOption: 0x40,
};

/** The value of a `QRegExp`. */
export interface QRegExp {
  pattern: string | null;
  caseSensitive: boolean;
  syntax: keyof typeof syntaxes | number;
  minimal: boolean;
}

/** The pattern class of Qt 4 and 5. */
export const QRegExp: Codec<QRegExp> = struct(
  {
    pattern: QString,
    caseSensitive: bool,
    syntax: enumeration(quint8, syntaxes, "PatternSyntax"),
    minimal: bool,
  },
  "QRegExp",
);

/** The value of a `QRegularExpression`. */
export interface QRegularExpression {
  pattern: string | null;
  options: readonly (keyof typeof patternOptions | number)[];
}

/** A Perl-compatible pattern. It stays text, since JavaScript's dialect differs. */
export const QRegularExpression: Codec<QRegularExpression> = struct(
  { pattern: QString, options: flags(quint32, patternOptions, "PatternOptions") },
  "QRegularExpression",
);
