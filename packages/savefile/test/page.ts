import { Dir, File } from "@qio/file";
import { MemoryFileSystem, mount } from "@qio/fileengine";
import { TemporaryDir, TemporaryFile } from "@qio/tempfile";
import { SaveFile, saveFile, saveFileSync } from "../src/index.ts";
import { pause, runSync } from "../src/steps.ts";

/** Uses both packages in a browser, and gives what it saw. */
export default async function use() {
  const files = new MemoryFileSystem();
  mount("/", files);
  const dir = new TemporaryDir();
  const scratch = TemporaryFile.open();
  scratch.write("one");
  scratch.seek(0);
  saveFileSync(dir.filePath("a"), scratch.readAll());
  await saveFile(dir.filePath("b"), ["t", "wo"]);
  const device = SaveFile.open(dir.filePath("c"));
  device.write("three");
  device.commit();
  // The wait between two tries of a rename, on a thread that may not sleep.
  runSync(pause(1));
  const texts = new Dir(dir.path).entryList().map((name) => {
    using file = File.open(dir.filePath(name));
    return new TextDecoder().decode(file.readAll());
  });
  scratch.remove();
  dir.remove();
  return `${texts}; ${new Dir("/tmp").entryList().length} left; ${files.openFileCount} open`;
}
