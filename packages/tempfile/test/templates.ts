/** Templates, and the names that they give, with `?` for a random character. Folders are relative. */
export const templates: [template: string, name: string][] = [
  ["XXXXXX", "??????"],
  ["aXXXXXX.txt", "a??????.txt"],
  ["aXXXXXXXX.txt", "a????????.txt"],
  ["aXXXXXXbXXXXXXc", "aXXXXXXb??????c"],
  ["aXXXXXXbXX", "a??????bXX"],
  ["a", "a.??????"],
  ["aXXXXX", "aXXXXX.??????"],
  ["axxxxxx", "axxxxxx.??????"],
  ["dXXXXXX/a", "dXXXXXX/a.??????"],
  ["dXXXXXX/", "dXXXXXX/.??????"],
  ["dXXXXXX/../文XXXXXX", "文??????"],
];

/** Matches the absolute names that fit `name` in `folder`, but not one whose placeholder is still there. */
export function pattern(folder: string, name: string): RegExp {
  const source = name.replaceAll(".", "\\.").replace(/\?+/, (run) => `(?!XXXXXX)[A-Za-z0-9]{${run.length}}`);
  return new RegExp(`^${folder}/${source}$`);
}
