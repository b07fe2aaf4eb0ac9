import type { Tokens } from "./tokens.ts";

/** What a message advises for C++ that is no layout. */
export const IMPORT_ADVICE = 'leave it out, or let "qio import" make the layout from the C++ source';

/** Whether a text has lines that only a C++ header has reason to. */
export function looksLikeHeader(text: string): boolean {
  return /^[ \t]*(#[ \t]*(include|pragma|ifndef)\b|(public|protected|private)[ \t]*:|Q_(OBJECT|GADGET)\b)/m.test(
    text,
  );
}

/** Qt's macros that have no effect on a stream, with or without arguments. */
const bareMacro = /^(Q_(GADGET|OBJECT|NAMESPACE)|QT_(BEGIN|END)_NAMESPACE|QML_ELEMENT)$/;
const macroCall =
  /^Q_(PROPERTY|CLASSINFO|(ENUM|FLAG)(S|_NS)?|DISABLE_COPY(_MOVE)?|DECLARE_(METATYPE|TYPEINFO|OPERATORS_FOR_FLAGS))$/;

/** Whether the next word is used as a field's type. A layout may give one of its own types a macro's name. */
function startsField(tokens: Tokens): boolean {
  const { kind, text } = tokens.peek(1);
  return text === "::" || (kind === "name" && [";", "[", ",", "="].includes(tokens.peek(2).text));
}

/** Passes over such a macro, if one is next. */
export function skipMacro(tokens: Tokens): boolean {
  const { text } = tokens.peek();
  if (bareMacro.test(text)) return !startsField(tokens) && tokens.accept(text);
  if (!macroCall.test(text) || tokens.peek(1).text !== "(") return false;
  tokens.next();
  let depth = 0;
  do {
    const token = tokens.peek().kind === "end" ? tokens.failExpected('")"') : tokens.next();
    depth += token.text === "(" ? 1 : token.text === ")" ? -1 : 0;
  } while (depth > 0);
  return true;
}

/** Each pattern is tried on the start of a statement, with a space between its tokens. The first that fits wins. */
const constructs: readonly (readonly [RegExp, string])[] = [
  [/^(inline |using )?namespace /, "a namespace"],
  [/^template <|^(struct|class) \w+ (:: \w+ )*<|\btypename /, "a template"],
  [/^static_assert \(/, "an assertion"],
  [/\bdecltype \(/, '"decltype"'],
  [/^[^(;{]+ \( (\w+ :: )*\* (\w+ )?\) \(/, "a pointer to a function"],
  [/^using (\w+ :: )+\w+ ;/, "a using-declaration"],
  [/^(for|while) \(|^do \{/, "a loop"],
  [/\boperator (?![;,]|= [^(]|\[ [^\]])\S/, "an operator"],
  [/^friend /, "a friend"],
  [/^((public|protected|private) )?(signals|slots|Q_SIGNALS|Q_SLOTS) :/, "a section of signals or slots"],
  [/^\[ \[|\b(alignas|__attribute__|__declspec) \(/, "an attribute"],
  [/^(struct|class) [^:;{]*(:: [^:;{]*)*: /, "a base class"],
  [/^(struct|class) \w+ final \{/, '"final"'],
  [/^(struct|class) [A-Z][A-Z\d_]+ \w+ \{/, "an export macro"],
  [/^\w+ (<<|>>) /, "a stream expression"],
  [/^[A-Z][A-Z\d]*_[A-Z\d_]+ /, "a macro"],
  [/^(explicit |constexpr |inline )*[A-Z]\w* \(/, "a constructor"],
  [/^(virtual )?~ /, "a destructor"],
  [/^(?!if |else |switch |case |optional |set[VBF])[^=(;{[.]+ \w+ \(/, "a method or function"],
  [/^(?:inline )?static (?!const)|^static const [^=(]+ ;/, "a static member"],
  [/^(mutable|volatile|extern|inline) /, "a storage specifier"],
  [
    /^(?!struct |class |enum |union |optional |else )[^=(;{]+ \w+ \{ [^;]*\} [;,]/,
    "an initializer in braces",
  ],
  [/^(?!enum |union |case )[^=(;{]+ \w+ : \d+ [;,]/, "a bit-field"],
  [/^[^=(;{[]+ & \w|^using [^;]+ &&? ;/, "a reference"],
  [/^(?!using )[^=(;{]+ = ([\w :<>,]+ [({]|\{)/, "a default value"],
];

/** A statement is told by its start, so no more than this is looked at. */
const MAX_TOKENS = 48;

/** Names the C++ construct that the statement from the token at `start` seems to be. It is asked only after a mistake. */
export function cppConstruct(tokens: Tokens, start: number): string | undefined {
  const words = tokens
    .slice(start, start + MAX_TOKENS)
    .map(({ kind, text }) => (kind === "string" ? '""' : text.slice(0, 40)));
  const end = words.indexOf(";");
  const statement = `${(end < 0 ? words : words.slice(0, end + 1)).join(" ")} `;
  return constructs.find(([pattern]) => pattern.test(statement))?.[1];
}
