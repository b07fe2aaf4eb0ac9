import { type Codec, defineCodec } from "../../codec/codec.ts";
import { listShape } from "../../codec/shape.ts";

/** The memory that a boolean takes in an array that is made at its size, with some to spare. */
const BIT_COST = 12;

/** Bits, as an array of booleans. From version 20 on, their count takes 64 bits. */
export const QBitArray: Codec<boolean[], readonly boolean[]> = defineCodec<boolean[], readonly boolean[]>({
  name: "QBitArray",
  shape: listShape({ kind: "boolean" }),
  read(input) {
    const start = input.offset;
    const count = input.version < 20 ? input.readUint32() : Number(input.readUint64());
    if (count > input.limits.maxItems) input.failLimit("maxItems", `a count of ${count} bits`, start);
    const bytes = input.readRawData(Math.ceil(count / 8));
    if (count % 8 !== 0 && bytes[bytes.length - 1] >> (count % 8) !== 0) {
      input.fail(`bits are set past the last of the ${count}; check the layout and the stream version`);
    }
    input.spendMemory(count * BIT_COST);
    const bits = new Array<boolean>(count);
    for (let index = 0; index < count; index++) bits[index] = ((bytes[index >>> 3] >> (index & 7)) & 1) === 1;
    return bits;
  },
  write(output, bits) {
    if (!Array.isArray(bits)) output.reject(bits, "an array of booleans");
    const bytes = new Uint8Array(Math.ceil(bits.length / 8));
    let index = 0;
    try {
      for (; index < bits.length; index++) {
        if (bits[index] === true) bytes[index >>> 3] |= 1 << (index & 7);
        else if (bits[index] !== false) output.reject(bits[index], "true or false");
      }
    } catch (thrown) {
      throw output.within(thrown, index);
    }
    if (output.version < 20) output.writeUint32(bits.length);
    else output.writeUint64(bits.length);
    output.writeRawData(bytes);
  },
});
