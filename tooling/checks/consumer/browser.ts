import { MemoryFileSystem, mount } from "@qio/fileengine";
import { saveFileSync } from "@qio/savefile";
import { rename } from "./job.js";

export function run(sample: number[]): string {
  using _ = mount("mem:", new MemoryFileSystem());
  saveFileSync("mem:/contacts.dat", Uint8Array.from(sample));
  return rename("mem:/contacts.dat", "browser");
}
