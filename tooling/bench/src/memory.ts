import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { File } from "@qio/file";
import { TemporaryDir } from "@qio/tempfile";
import { isChosen } from "./options.ts";
import { below } from "./report.ts";

/** Each job has a process of its own, so that its peak is its own. */
function probe(job: string, path: string): number {
  const script = fileURLToPath(new URL("memory-probe.js", import.meta.url));
  // The shell forks once more, or Linux would hand this process's peak on to the child.
  const { status, stdout, stderr } = spawnSync("sh", [
    "-c",
    '"$@"; exit $?',
    "sh",
    process.execPath,
    script,
    job,
    path,
  ]);
  if (status !== 0) throw new Error(`Cannot measure ${job}: ${stderr}`);
  return Number(String(stdout));
}

export function memory(): void {
  using folder = new TemporaryDir();
  const path = folder.filePath("large");
  for (const kind of ["records", "lines"]) {
    const [saving, reading] = ["saving", "reading"].map((job) => `Memory added by ${job} 2 GB of ${kind}`);
    if (!isChosen(saving) && !isChosen(reading)) continue;
    below(saving, probe(`save-${kind}`, path), "MB", 64);
    below(reading, probe(`read-${kind}`, path), "MB", 64);
    File.remove(path);
  }
}
