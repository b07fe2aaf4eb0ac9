import { File, FileInfo } from "@qio/file";
import { firstDifference } from "@qio/iodevice/support";
import { SaveFile } from "@qio/savefile";
import type { SaveStep } from "../../protocol.ts";
import { formatSize, messageOf } from "../../text.ts";
import { type Disk, MEMORY } from "./disk.ts";

/** Saves through `SaveFile`, and stops after each step so that it can be watched. */
export function* saveInSteps(disk: Disk, path: string, bytes: Uint8Array): Generator<SaveStep> {
  const step = (text: string, outcome: SaveStep["outcome"] = "going"): SaveStep => ({
    text,
    outcome,
    entries: disk.list(MEMORY),
  });
  const name = new FileInfo(path).fileName;
  const original = File.exists(path) ? disk.read(path) : undefined;
  const file = new SaveFile(path);
  try {
    file.open();
    yield step("Made a temporary file beside the target.");
    file.write(bytes);
    file.flush();
    yield step(`Wrote ${formatSize(bytes.length)} to it.`);
    file.commit();
    disk.replace(path);
    yield step(`Renamed it to ${name} in one step. Saved.`, "done");
  } catch (error) {
    yield step(messageOf(error), "failed");
    file.cancelWriting();
    const isWhole = original && firstDifference(original, disk.read(path)) < 0;
    yield step(
      `Removed the temporary file.${isWhole ? ` ${name} is unchanged, byte for byte.` : ""}`,
      "done",
    );
  }
}
