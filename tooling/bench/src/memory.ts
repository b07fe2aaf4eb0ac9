import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { File } from "@qio/file";
import { TemporaryDir } from "@qio/tempfile";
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
    below(`Memory added by saving 2 GB of ${kind}`, probe(`save-${kind}`, path), "MB", 64);
    below(`Memory added by reading 2 GB of ${kind}`, probe(`read-${kind}`, path), "MB", 64);
    File.remove(path);
  }
}
