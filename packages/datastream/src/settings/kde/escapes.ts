const byLetter: Readonly<Record<string, string>> = { s: " ", t: "\t", n: "\n", r: "\r", "\\": "\\" };
const letters = new Map(Object.entries(byLetter).map(([letter, character]) => [character, letter]));

/** What has to be escaped in each place. KDE trims a line's parts, so that includes a space at either end. */
const unsafe = {
  value: /[^ -[\]-~\x80-\uffff]|^ | $/g,
  bytes: /[^ -[\]-~]|^ | $/g,
  key: /[^ -<>-Z^-~\x80-\uffff]|^[ #]| $/g,
  group: /[^ -Z^-~\x80-\uffff]|^[ $]| $/g,
};

/** Code units as a KDE file spells them. Text outside ASCII stays as it is. */
export function escapeUnits(units: string, place: keyof typeof unsafe): string {
  return units.replace(
    unsafe[place],
    (unit) => `\\${letters.get(unit) ?? `x${unit.charCodeAt(0).toString(16).padStart(2, "0")}`}`,
  );
}

/** The reverse of {@link escapeUnits}. `\xNN` is one byte of UTF-8, and `\,` and `\;` are left for lists to read. */
export function unescapeUnits(units: string): string {
  if (!units.includes("\\")) return units;
  return units.replace(/\\(?:x.{0,2}|.?)/gs, (sequence) => {
    const letter = sequence.slice(1);
    if (letter === "," || letter === ";") return sequence;
    if (letter[0] === "x")
      return /^x[\da-f]{2}$/i.test(letter) ? String.fromCharCode(Number(`0${letter}`)) : "x";
    // Of an escape that it does not know, KDE keeps only the backslash.
    return byLetter[letter] ?? (letter && "\\");
  });
}

/** Whether KDE would lose a character of `units` to an escape that it does not know. */
export function hasBadEscape(units: string): boolean {
  return units.replace(/\\(?:[stnr\\,;]|x[\dA-Fa-f]{2})/g, "").includes("\\");
}

/** A list as one value. `\0` is the list of one empty string, since the empty value is the empty list. */
export function joinList(items: readonly string[]): string {
  if (items.length === 1 && items[0] === "") return "\\0";
  return items.map((item) => item.replace(/[\\,]/g, "\\$&")).join(",");
}

/** The reverse of {@link joinList}. */
export function splitList(text: string): string[] {
  if (text === "" || text === "\\0") return text ? [""] : [];
  const items = [""];
  for (const [token] of text.matchAll(/\\.?|,|[^\\,]+/gs)) {
    if (token === ",") items.push("");
    else items[items.length - 1] += token[0] === "\\" ? token.slice(1) : token;
  }
  return items;
}
