import { readFileSync } from "node:fs";

const read = (path: string) => new Uint8Array(readFileSync(new URL(path, import.meta.url)));

export const sample = (name: string) => read(`../samples/${name}`);

/** Holds `conf/app.ini`, and an SVG file whose name is markup. */
export const zip = read("./fixtures/notes.zip");

export const fromHex = (digits: string) => new Uint8Array(Buffer.from(digits.replaceAll(" ", ""), "hex"));
export const fromText = (text: string) => new TextEncoder().encode(text);
export const textOf = (bytes: Uint8Array) => new TextDecoder().decode(bytes);
