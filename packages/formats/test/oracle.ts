import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Codec, decode, encode } from "@qio/datastream";
import { fromJson, toJson } from "@qio/datastream/json";
import { type QtMajor, runOracle } from "@qio/qt-oracle";
import { onTestFinished } from "vitest";

export const hex = (bytes: Uint8Array): string => Buffer.from(bytes).toString("hex");
export const unhex = (text: string): Uint8Array =>
  new Uint8Array(Buffer.from(text.replace(/\s/g, ""), "hex"));

/** What `programs/known-formats.cpp` answers. */
export function askQt(major: QtMajor, ...args: string[]) {
  return JSON.parse(String(runOracle("known-formats", major, args)))[0];
}

/** A folder that lasts as long as the test. */
export function scratch(): string {
  const folder = mkdtempSync(join(tmpdir(), "qio-formats-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** The bytes that come of decoding, printing as JSON, parsing and encoding, in hex. */
export function throughJson(codec: Codec, bytes: Uint8Array): string {
  return hex(encode(codec, fromJson(codec, JSON.parse(JSON.stringify(toJson(codec, decode(codec, bytes)))))));
}
