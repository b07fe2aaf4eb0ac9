// Usage: demo [FILE [COPY]]. FILE is never changed, unless it is also given as COPY.
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { DataStreamError } from "@qio/datastream";
import { IOError } from "@qio/iodevice";
import { type Contact, load, save } from "./contacts.ts";

const sample = fileURLToPath(new URL("../samples/contacts.dat", import.meta.url));

function show(heading: string, contacts: Contact[]): void {
  console.log(heading);
  for (const { id, name, tags } of contacts)
    console.log(`  ${id}  ${JSON.stringify(name)}  ${JSON.stringify(tags)}`);
}

function run(source: string = sample, target?: string): void {
  const contacts = load(source);
  show(`Read ${source}:`, contacts);

  if (contacts.length === 0) contacts.push({ id: 1, name: "New contact", tags: [] });
  contacts[0].tags.push("changed by qio");

  const copy = target ?? join(mkdtempSync(join(tmpdir(), "qio-demo-")), basename(source));
  save(copy, contacts);
  show(`\nAdded a tag, saved a copy through SaveFile, and read back ${copy}:`, load(copy));
}

try {
  // A package manager runs scripts in the project's root, and says here where the user was.
  const [source, target] = process.argv
    .slice(2)
    .filter((argument) => argument !== "--")
    .map((path) => resolve(process.env.INIT_CWD ?? "", path));
  run(source, target);
} catch (error) {
  if (!(error instanceof IOError || error instanceof DataStreamError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
