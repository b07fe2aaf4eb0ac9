import type { Picture } from "../../protocol.ts";

/** Formats of pixels only. SVG is markup, so it is shown as text. */
const signatures = [
  { name: "png", pattern: "^\x89PNG" },
  { name: "jpeg", pattern: "^\xff\xd8\xff" },
  { name: "gif", pattern: "^GIF8" },
  { name: "bmp", pattern: "^BM[^]{4}\0{4}" },
];

const known = new WeakMap<Uint8Array, Picture>();
let lastId = 0;

/** The picture that `bytes` are, if they are one. */
export function pictureOf(bytes: Uint8Array): Picture | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 10));
  const format = signatures.find(({ pattern }) => head.match(pattern));
  if (format && !known.has(bytes)) {
    known.set(bytes, { id: ++lastId, blob: new Blob([bytes.slice()], { type: `image/${format.name}` }) });
  }
  return known.get(bytes);
}
