import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** Each link, image or script in the built site whose file or anchor is not there. VitePress checks only pages. */
export function brokenLinks(folder, base) {
  const pages = new Map(
    readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith(".html"))
      .map((name) => [name.replaceAll("\\", "/"), readFileSync(join(folder, name), "utf8")]),
  );
  const leadsSomewhere = (page, link) => {
    const { protocol, pathname, hash } = new URL(link, `site://host${base}${page}`);
    if (protocol !== "site:") return true;
    const file = decodeURIComponent(pathname)
      .slice(base.length)
      .replace(/(^|\/)$/, "$1index.html");
    if (!pathname.startsWith(base) || !existsSync(join(folder, file))) return false;
    return !hash || pages.get(file)?.includes(` id="${decodeURIComponent(hash.slice(1))}"`);
  };
  return [...pages].flatMap(([page, html]) =>
    [
      ...new Set(
        [...html.matchAll(/<(?:a|img|link|script)\b[^>]*? (?:href|src)="([^"]*)"/g)].map(([, link]) => link),
      ),
    ]
      .filter((link) => !leadsSomewhere(page, link))
      .map((link) => `${page}: ${link}`),
  );
}
