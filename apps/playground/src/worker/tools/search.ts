import type { Address, Range } from "../../protocol.ts";
import { hex, oneLine } from "../../text.ts";
import type { Contents } from "../files/contents.ts";
import { type Node, pathTo } from "../tree/node.ts";
import { hasText } from "../values/has-text.ts";
import type { FindingList } from "./findings.ts";

/** After this many nodes, one is made only for a value that is seen to match. */
const MAX_FREE_VISITS = 20_000;
const CHUNK = 1 << 20;
/** The part of the time that the values take, roughly. The bytes take the rest. */
const VALUES_SHARE = 0.85;

/** Finds `query` in names and values, whatever its case, and then in the bytes: as hex, as UTF-8 and as UTF-16. */
export function* search(
  root: Node | undefined,
  contents: Contents,
  query: string,
  list: FindingList,
): Generator<number> {
  const wanted = new RegExp(query.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "i");
  const has = (text: string): boolean => wanted.test(text);
  const found: Range[] = [];
  let visits = 0;

  function* walk(node: Node, address: Address, path: string): Generator<number> {
    for (let index = 0; index < node.childCount && !list.isFull; index++) {
      if (index % 64 === 0) yield node.start + ((node.end - node.start) * index) / node.childCount;
      const item = visits > MAX_FREE_VISITS && node.container ? node.peek(index) : undefined;
      if (item !== undefined && !hasText(item, has)) continue;
      visits++;
      const child = node.child(index);
      const [place, name] = [[...address, index], pathTo(path, child.name)];
      const add = (): void => list.add({ path: name, place, preview: child.preview });
      const isNamed = node.container !== "list" && has(child.name);
      if (isNamed) add();
      const before = list.findings.length;
      yield* walk(child, place, name);
      if (list.findings.length > before) continue;
      // A date or a colour matches as it is shown. A long text matches in the part that is not shown, too.
      const { tone, text } = child.preview;
      const isShown = tone !== "plain" && !child.container && has(text);
      if (isShown || (child.childCount === 0 && hasText(child.value, has))) {
        found.push({ start: child.start, end: child.end });
        if (!isNamed) add();
      } else if (isNamed) found.push({ start: child.start, end: child.end });
    }
  }

  if (root) for (const offset of walk(root, [], "")) yield (VALUES_SHARE * offset) / contents.size;
  const patterns = patternsOf(query);
  const longest = Math.max(...patterns.map(({ bytes }) => bytes.length));
  for (let from = 0; from < contents.size && !list.isFull; from += CHUNK) {
    yield VALUES_SHARE + ((1 - VALUES_SHARE) * from) / contents.size;
    const chunk = contents.read(from, from + CHUNK + longest);
    for (const { bytes, spelling, text } of patterns) {
      for (const at of offsetsOf(bytes, chunk)) {
        const place = { start: from + at, end: from + at + bytes.length };
        if (at >= CHUNK || list.isFull) break;
        // Text is listed once, although it is also in the bytes of its value, and there in either byte order.
        if (spelling !== "hex" && found.some(({ start, end }) => place.start < end && start < place.end))
          continue;
        if (spelling !== "hex") found.push(place);
        list.add({
          path: `0x${hex(place.start, 4)}`,
          place,
          preview: { tone: "plain", text: `${text} as ${spelling}` },
        });
      }
    }
  }
}

function patternsOf(query: string): { bytes: Uint8Array; spelling: string; text: string }[] {
  const units = Array.from({ length: query.length }, (_, at) => query.charCodeAt(at));
  const wide = Uint8Array.from(units.flatMap((unit) => [unit >> 8, unit]));
  const text = `"${oneLine(query)}"`;
  const patterns = [
    { bytes: new TextEncoder().encode(query), spelling: "UTF-8", text },
    { bytes: wide, spelling: "UTF-16", text },
    { bytes: wide.map((_, at) => wide[at ^ 1]), spelling: "little-endian UTF-16", text },
  ];
  const digits = query.replace(/\b0x|\s/gi, "");
  if (!/^([\da-f]{2})+$/i.test(digits)) return patterns;
  const pairs = digits.toLowerCase().match(/../g) as string[];
  const bytes = Uint8Array.from(pairs, (pair) => Number.parseInt(pair, 16));
  return [{ bytes, spelling: "hex", text: pairs.join(" ") }, ...patterns];
}

function* offsetsOf(pattern: Uint8Array, bytes: Uint8Array): Generator<number> {
  // Streams are full of zeros, so any other byte is a better one to look for.
  const lead = Math.max(0, pattern.findIndex(Boolean));
  for (let at = bytes.indexOf(pattern[lead], lead); at >= 0; at = bytes.indexOf(pattern[lead], at + 1)) {
    let same = 0;
    while (same < pattern.length && bytes[at - lead + same] === pattern[same]) same++;
    if (same === pattern.length) yield at - lead;
  }
}
