/** Literals are matched too, since `"//"` starts no comment. */
const commentOrLiteral = /\/\/.*|\/\*[\s\S]*?\*\/|"(?:\\.|[^"\\\n])*"|(?<!\w)'(?:\\.|[^'\\\n])*'/g;

/** The same text, with spaces in place of its comments and literals. */
export function masked(layout: string): string {
  return layout.replace(commentOrLiteral, (text) => " ".repeat(text.length));
}

export function withoutComments(layout: string): string {
  const bare = layout.replace(commentOrLiteral, (text) => (text.startsWith("/") ? " " : text));
  const lines = bare.split(/\r\n?|\n/).flatMap((line) => (line === "" || line.trim() ? line.trimEnd() : []));
  return lines.join("\n").replace(/^\n+/, "");
}
