import { File } from "@qio/file";

const CHUNK_SIZE = 262_144;

/** Writes all the bytes of `source`, open or not, to `target`, and leaves `source` as it was. */
export function copyContents(source: File, target: File): void {
  source.flush();
  const input = source.isReadable ? source : File.open(source.fileName);
  const { pos, isTextModeEnabled, isSequential } = input;
  try {
    input.isTextModeEnabled = false;
    if (!isSequential) input.seek(0);
    const chunk = new Uint8Array(CHUNK_SIZE);
    for (let count = input.readInto(chunk); count > 0; count = input.readInto(chunk)) {
      target.write(chunk.subarray(0, count));
    }
  } finally {
    input.isTextModeEnabled = isTextModeEnabled;
    if (input !== source) input.close();
    else if (!isSequential) input.seek(pos);
  }
}
