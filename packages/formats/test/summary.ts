/** A layout on one line, without its comments and the names of its fields. */
export function typesOf(layout: string): string {
  return layout
    .replace(/\/\/.*|^set.*/gm, "")
    .replace(/ [a-z]+\d*(?=[;[])/g, "")
    .replace(/\s+/g, " ")
    .trim();
}
