/** A key as a file spells it, in ASCII. */
export function escapeKey(key: string): string {
  return key.replace(/[^\w.-]/g, (character) => {
    if (character === "/") return "\\";
    const digits = character.charCodeAt(0).toString(16).toUpperCase();
    return digits.length > 2 ? `%U${digits.padStart(4, "0")}` : `%${digits.padStart(2, "0")}`;
  });
}

/** The reverse of {@link escapeKey}. A `%` that starts no escape stands for itself. */
export function unescapeKey(text: string): string {
  return text.replace(/\\|%([\dA-Fa-f]{2})|%U([\dA-Fa-f]{4})/g, (match, short?: string, long?: string) =>
    match === "\\" ? "/" : String.fromCharCode(Number.parseInt(short ?? long ?? "", 16)),
  );
}

/** What the section `[name]` puts before its keys. `[General]` is the root, and `[%General]` that group. */
export function sectionPrefix(name: string): string {
  if (/^general$/i.test(name)) return "";
  return `${/^%general$/i.test(name) ? name.slice(1) : unescapeKey(name)}/`;
}

/** The reverse of {@link sectionPrefix}. */
export function sectionName(prefix: string): string {
  if (prefix === "") return "General";
  return escapeKey(prefix.slice(0, -1)).replace(/^general$/i, "%$&");
}
