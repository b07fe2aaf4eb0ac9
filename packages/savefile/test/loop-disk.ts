import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { onTestFinished } from "vitest";
import { isRoot } from "./child.ts";

/** XFS refuses a disk under 300 MB. The image is sparse, so it takes far less. */
const IMAGE_SIZE = 320 << 20;

/** Runs a command as root. */
function run(...words: string[]): string {
  const [command, ...args] = isRoot ? words : ["sudo", "--non-interactive", ...words];
  return execFileSync(command, args, { encoding: "utf8" }).trim();
}

/** A real file system on a loop device, for the length of one test. It needs root, or sudo without a password. */
export function loopDisk(type: "ext4" | "xfs") {
  const top = realpathSync(mkdtempSync("/tmp/qio-disk-"));
  const [image, folder] = [`${top}/image`, `${top}/mount`];
  const isMounted = () => statSync(folder).dev !== statSync(top).dev;
  const mount = () => run("mount", "-t", type, "-o", "loop", image, folder);
  mkdirSync(folder);
  onTestFinished(() => {
    // Unmounting also frees the loop device.
    if (isMounted()) run("umount", "--lazy", folder);
    rmSync(top, { recursive: true });
  });
  writeFileSync(image, "");
  truncateSync(image, IMAGE_SIZE);
  run(`mkfs.${type}`, "-q", image);
  mount();
  run("chmod", "777", folder);
  run("sync", "--file-system", folder);

  /** Stops the file system without writing what it has in memory, and mounts it again. */
  function cutPower(whileDown?: () => void): void {
    // Given any other folder, the shutdown would stop the machine's own disk.
    const device = run("findmnt", "--noheadings", "--output", "SOURCE", "--mountpoint", folder);
    const backing = run("losetup", "--noheadings", "--output", "BACK-FILE", device);
    if (!isMounted() || backing !== image) throw new Error(`${folder} is not the mount of ${image}`);
    run("xfs_io", "-x", "-c", "shutdown", folder);
    whileDown?.();
    run("umount", folder);
    mount();
  }

  return { folder, cutPower };
}
