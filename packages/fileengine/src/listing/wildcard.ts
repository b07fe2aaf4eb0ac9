/** A test of one character, or `undefined` for a star. */
type Token = ((character: string) => boolean) | undefined;

/** Compiles a pattern with `*`, `?`, `[a-z]` and `[!a-z]`. A `[` that is never closed stands for itself. */
export function wildcard(pattern: string, caseSensitive: boolean): (name: string) => boolean {
  const tokens = (pattern.match(/\[(?:!.|[^!])[^\]]*\]|./gsu) ?? []).map((text): Token => {
    if (text === "*") return undefined;
    if (text === "?") return () => true;
    const isSet = text.length > 2;
    const isNegated = isSet && text[1] === "!";
    const members = isSet ? text.slice(isNegated ? 2 : 1, -1) : text;
    const ranges = Array.from(members.matchAll(/(.)(?:-(.))?/gsu), ([, low, high = low]) => [low, high]);
    const has = (character: string): boolean =>
      ranges.some(([low, high]) => low <= character && character <= high);
    if (caseSensitive) return (character) => has(character) !== isNegated;
    return (character) =>
      [character, character.toLowerCase(), character.toUpperCase()].some(isOneOf(character, has)) !==
      isNegated;
  });
  return (name) => matches(tokens, Array.from(name));
}

/** The character in each case. A case that needs more characters, as "SS" does for "ß", is left out. */
function isOneOf(original: string, has: (character: string) => boolean): (form: string) => boolean {
  return (form) => form.length === original.length && has(form);
}

/**
 * On a mismatch, this backtracks only to the latest star. A regular expression would take exponential time on
 * `*a*a*a*a*b`.
 */
function matches(tokens: readonly Token[], characters: readonly string[]): boolean {
  let token = 0;
  let star = -1;
  let resume = 0;
  for (let index = 0; index < characters.length; ) {
    if (token < tokens.length && !tokens[token]) {
      star = token++;
      resume = index;
    } else if (tokens[token]?.(characters[index])) {
      token++;
      index++;
    } else if (star >= 0) {
      token = star + 1;
      index = ++resume;
    } else {
      return false;
    }
  }
  return tokens.slice(token).every((rest) => !rest);
}
