/** Qt's flags for how numbers are written. Combine them with `|`. */
export const NumberFlag = {
  /** Start with `0b`, `0` or `0x` in base 2, 8 or 16. */
  ShowBase: 1,
  /** Always write the decimal point, and in the smart notation the trailing zeros too. */
  ForcePoint: 2,
  /** Write `+` before a number that is not negative. */
  ForceSign: 4,
  /** Write `0B` and `0X`. */
  UppercaseBase: 8,
  /** Write digits, `E`, `INF` and `NAN` in capitals. */
  UppercaseDigits: 16,
} as const;

/** How a `TextStream` writes numbers and fields. Each is also a property of the stream, which can be set. */
export interface TextStreamFormat {
  /** 2 to 36. The default, 0, writes in base 10, and reads the base from a prefix: `0b`, `0` or `0x`. */
  integerBase: number;
  /** {@link NumberFlag}s. Default: none. */
  numberFlags: number;
  /** As `%g`, `%f` or `%e` in C. Default: `"smart"`. */
  realNumberNotation: "smart" | "fixed" | "scientific";
  /** The significant digits in the smart notation, or else those after the point: 0 to 100. Default: 6. */
  realNumberPrecision: number;
  /** Each write is padded to this many UTF-16 code units. Default: 0. */
  fieldWidth: number;
  /** `"accounting"` is `"right"` with a number's sign at the far left. Default: `"right"`. */
  fieldAlignment: "left" | "right" | "center" | "accounting";
  /** Default: a space. */
  padChar: string;
}

export function formatInteger(
  value: number | bigint,
  { integerBase, numberFlags }: TextStreamFormat,
): string {
  const integer = BigInt(value);
  const digits = (integer < 0 ? -integer : integer).toString(integerBase || 10);
  // Qt writes an octal zero as "00", but with a sign as "+0".
  const isSignedZero = integer === 0n && integerBase === 8 && numberFlags & NumberFlag.ForceSign;
  const prefix = numberFlags & NumberFlag.ShowBase && !isSignedZero ? prefixOf(integerBase) : "";
  return (
    signOf(integer < 0, numberFlags) +
    (numberFlags & NumberFlag.UppercaseBase ? prefix.toUpperCase() : prefix) +
    cased(digits, numberFlags)
  );
}

/** What a number in `base` starts with. */
export function prefixOf(base: number): string {
  return base === 2 ? "0b" : base === 8 ? "0" : base === 16 ? "0x" : "";
}

export function formatReal(value: number, format: TextStreamFormat): string {
  const { numberFlags: flags, realNumberNotation: notation, realNumberPrecision: precision } = format;
  if (Number.isNaN(value)) return signOf(false, flags) + cased("nan", flags);
  const size = Math.abs(value);
  const hasPoint = (flags & NumberFlag.ForcePoint) !== 0;
  let text = "inf";
  if (size < Infinity) {
    const write = notation === "fixed" ? fixed : notation === "scientific" ? scientific : smart;
    const [digits, exponent] = write(size, precision).split("e");
    const trimmed = notation === "smart" && !hasPoint ? digits.replace(/\.0*$|(?<=\.\d*)0+$/, "") : digits;
    text = hasPoint && !trimmed.includes(".") ? `${trimmed}.` : trimmed;
    if (exponent) text += `e${exponent[0]}${exponent.slice(1).padStart(2, "0")}`;
  }
  return signOf(value < 0, flags) + cased(text, flags);
}

/** Pads `text` to the field's width. */
export function pad(
  text: string,
  { fieldWidth, fieldAlignment, padChar }: TextStreamFormat,
  isNumber: boolean,
): string {
  const room = fieldWidth - text.length;
  if (room <= 0) return text;
  const before = fieldAlignment === "left" ? 0 : fieldAlignment === "center" ? room >>> 1 : room;
  const sign = fieldAlignment === "accounting" && isNumber && /^[+-]/.test(text) ? text[0] : "";
  return sign + padChar.repeat(before) + text.slice(sign.length) + padChar.repeat(room - before);
}

/** What is wrong with `format`, if anything. */
export function faultOf(format: TextStreamFormat): string | undefined {
  const isIn = (value: number, min: number, max: number): boolean =>
    Number.isInteger(value) && value >= min && value <= max;
  const { integerBase, realNumberNotation, realNumberPrecision, fieldWidth, fieldAlignment, padChar } =
    format;
  if (integerBase !== 0 && !isIn(integerBase, 2, 36)) return "integerBase must be 0, or 2 to 36";
  if (!isIn(realNumberPrecision, 0, 100)) return "realNumberPrecision must be 0 to 100";
  if (!isIn(fieldWidth, 0, 2 ** 28)) return "fieldWidth must be a whole number, 0 or more";
  if (typeof padChar !== "string" || padChar.length !== 1) return "padChar must be one character";
  if (!["smart", "fixed", "scientific"].includes(realNumberNotation))
    return 'realNumberNotation must be "smart", "fixed" or "scientific"';
  if (!["left", "right", "center", "accounting"].includes(fieldAlignment))
    return 'fieldAlignment must be "left", "right", "center" or "accounting"';
  return undefined;
}

/** `toFixed` changes to an exponent at 1e21, where every number is whole. */
function fixed(size: number, decimals: number): string {
  return size < 1e21 ? size.toFixed(decimals) : BigInt(size) + (0).toFixed(decimals).slice(1);
}

function scientific(size: number, decimals: number): string {
  return size.toExponential(decimals);
}

function smart(size: number, precision: number): string {
  const significant = Math.max(1, precision);
  const text = scientific(size, significant - 1);
  const exponent = Number(text.split("e")[1]);
  if (exponent < -4 || exponent >= significant) return text;
  const plain = size.toPrecision(significant);
  // Unlike C, Qt counts the zeros after "0." among the digits that it pads to.
  return exponent < 0 ? plain.replace(/0+$/, "").padEnd(significant + 2, "0") : plain;
}

function signOf(isNegative: boolean, flags: number): string {
  return isNegative ? "-" : flags & NumberFlag.ForceSign ? "+" : "";
}

function cased(text: string, flags: number): string {
  return flags & NumberFlag.UppercaseDigits ? text.toUpperCase() : text;
}
