/** S3 takes at most 10,000 parts, of 5 MiB or more each. */
const FIRST_PART_SIZE = 5 * 2 ** 20;
/** Parts double in size after this many, so that 10,000 of them reach S3's largest object. */
const PARTS_PER_SIZE = 1000;

/** A part of an upload. */
export interface Part {
  readonly bytes: Uint8Array;
  readonly isLast: boolean;
}

/**
 * Cuts data into parts. Two buffers take turns, so a part stays as it is until the next but one is asked for: one can
 * be sent while the other fills. With `isWhole`, there is only one part, however large.
 */
export async function* partsOf(
  data: AsyncIterable<Uint8Array>,
  isWhole: boolean,
): AsyncGenerator<Part, void> {
  let [buffer, spare] = [new Uint8Array(0), new Uint8Array(0)];
  let length = 0;
  let count = 0;
  const partSize = (): number =>
    isWhole ? Infinity : FIRST_PART_SIZE * 2 ** Math.floor(count / PARTS_PER_SIZE);
  for await (let chunk of data) {
    while (chunk.length > 0) {
      if (length === partSize()) {
        yield { bytes: buffer.subarray(0, length), isLast: false };
        [buffer, spare, length] = [spare, buffer, 0];
        count++;
      }
      const piece = chunk.subarray(0, partSize() - length);
      if (length + piece.length > buffer.length) {
        const larger = new Uint8Array(Math.min(partSize(), Math.max(length + piece.length, length * 4)));
        larger.set(buffer.subarray(0, length));
        buffer = larger;
      }
      buffer.set(piece, length);
      length += piece.length;
      chunk = chunk.subarray(piece.length);
    }
  }
  yield { bytes: buffer.subarray(0, length), isLast: true };
}
