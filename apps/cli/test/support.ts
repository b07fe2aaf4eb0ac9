import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { run } from "../src/run.ts";
import { Source } from "../src/source.ts";

/** The path of a file in the repository. */
export const sample = (path: string): string => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

export const contacts: string = sample("tooling/demo/samples/contacts.dat");
export const contactsLayout =
  "// Café\nstruct Contact { int id; QString name; QStringList tags; };\nuint magic;\nQList<Contact> contacts;\n";

export const settingsSample = (major: number): Buffer =>
  readFileSync(sample(`packages/datastream/src/settings/fixtures/qt${major}.ini`));

/** What real widgets saved, by name. */
export function widgetSamples(major: number): [string, Buffer][] {
  const text = readFileSync(
    sample(`packages/datastream/src/settings/fixtures/widgets-qt${major}.json`),
    "utf8",
  );
  return Object.entries<string>(JSON.parse(text)).map(([name, hex]) => [name, Buffer.from(hex, "hex")]);
}

/** A folder that lasts as long as the test. */
export function scratch(): string {
  const folder = mkdtempSync(join(tmpdir(), "qio-cli-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** The path of a file that lasts as long as the test. */
export function fileWith(contents: Uint8Array | string): string {
  const path = join(scratch(), "file");
  writeFileSync(path, contents);
  return path;
}

export interface Result {
  status: number;
  bytes: Buffer;
  text: string;
  errors: string;
}

/** Runs the command in this process. With `columns`, its output and errors go to a terminal. */
export async function qio(
  args: string[],
  input: Uint8Array | string = "",
  columns?: number,
): Promise<Result> {
  const [output, errors]: Buffer[][] = [[], []];
  const into = (chunks: Buffer[]) => ({
    columns,
    write: (data: Uint8Array | string) => chunks.push(Buffer.from(data)),
  });
  const status = await run(args, {
    openInput: () => new Source("input", Buffer.from(input)).device(),
    output: into(output),
    errors: into(errors),
  });
  const bytes = Buffer.concat(output);
  return { status, bytes, text: bytes.toString(), errors: Buffer.concat(errors).toString() };
}
