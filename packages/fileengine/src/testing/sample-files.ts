import type { ContractFiles } from "./subject.ts";

export const HELLO = "Hello, world";
export const LINES: readonly string[] = [
  "one\n",
  "\n",
  "two\r\n",
  `${"long ".repeat(100)}\n`,
  "nul \0 and no end",
];
export const ODD_NAME = "naïve 名前 #1 😀.txt";

/** What the root holds at the start of each test. */
export const ROOT_NAMES: readonly string[] = [
  ".hidden",
  "dir",
  "empty",
  "hello.txt",
  "large.bin",
  "lines.txt",
  ODD_NAME,
];

/** Every byte value, in a pattern that does not repeat at any power of two, and more than any usual buffer. */
export function largeContents(): Uint8Array {
  const bytes = new Uint8Array(150_001);
  for (let index = 0; index < bytes.length; index++) bytes[index] = index + Math.floor(index / 251);
  return bytes;
}

/** A string's UTF-8. */
export function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** The files that each test starts with, made anew so that no engine can spoil them for another. */
export function sampleFiles(): ContractFiles {
  return {
    ".hidden": utf8("hidden"),
    "dir/a.txt": utf8("a"),
    "dir/b.dat": utf8("b"),
    "dir/sub/deep.txt": utf8("deep"),
    empty: utf8(""),
    "hello.txt": utf8(HELLO),
    "large.bin": largeContents(),
    "lines.txt": utf8(LINES.join("")),
    [ODD_NAME]: utf8("odd"),
  };
}
