import { BufferDevice, OpenMode } from "@qio/iodevice";
import { describe, expect, test } from "vitest";
import { fromHex, thrownBy, toHex } from "../../test/support.ts";
import { DataStream, decode, encode } from "../index.ts";
import { fromJson, toJson } from "../json/index.ts";
import { parseLayout } from "../layout/index.ts";
import * as qt from "../types/index.ts";

/** A struct whose last field depends on one from before `middle`. */
const around = (middle) => qt.struct({ count: qt.quint8, middle, items: qt.array(qt.quint8, "count") });

describe("a codec of one's own", () => {
  test("may call decode and encode", () => {
    const inner = {
      name: "Inner",
      read: (input) => decode(qt.QString, input.readBytes()),
      write: (output, text) => output.writeBytes(encode(qt.QString, text)),
    };
    const value = { count: 1, middle: "a", items: [7] };
    const bytes = encode(around(inner), value, { byteOrder: "little" });
    expect(toHex(bytes)).toBe(toHex(fromHex("01 06000000 000000020061 07")));
    expect(decode(around(inner), bytes, { byteOrder: "little" })).toEqual(value);
  });

  test("may use the stream that it is called from", () => {
    const device = new BufferDevice();
    device.open(OpenMode.ReadWrite);
    const stream = new DataStream(device);
    const codec = around({
      name: "Inner",
      read: () => stream.read(qt.QString),
      write: (_, text) => stream.write(qt.QString, text),
    });
    const value = { count: 1, middle: "a", items: [7] };
    stream.write(codec, value);
    device.seek(0);
    expect(stream.read(codec)).toEqual(value);
  });

  test("may catch the failure of a part, any number of times", () => {
    const part = qt.struct({ count: qt.quint8, variant: qt.QVariant });
    const lenient = {
      name: "Lenient",
      read: (input) => thrownBy(() => input.read(part)) && null,
    };
    const bytes = fromHex("01 09 0000000a 00 00000001 07");
    for (let round = 0; round < 300; round++) {
      expect(decode(around(lenient), bytes)).toEqual({ count: 1, middle: null, items: [7] });
    }
    expect(decode(qt.QVariant, fromHex("00000001 00 01")).value).toBe(true);
  });

  test("may set the version, which then holds for all of the stream", () => {
    const header = {
      name: "Header",
      read(input) {
        input.version = input.readUint8();
      },
    };
    const stream = new DataStream(fromHex("0b 3ff8000000000000"), { precision: "single" });
    stream.read(header);
    expect([stream.version, stream.readDouble()]).toEqual([11, 1.5]);
  });

  test("may be an instance of a class, with any other members", () => {
    class Scaled {
      name = "Scaled";
      kind = "ratio";
      factor = 10;
      read(input) {
        return input.readUint8() / this.factor;
      }
      write(output, value) {
        output.writeUint8(value * this.factor);
      }
    }
    const layout = parseLayout("using Ratio = Scaled; Ratio ratio;", { userTypes: { Scaled: new Scaled() } });
    const value = decode(layout, fromHex("05"));
    expect(toJson(layout, value)).toEqual({ ratio: 0.5 });
    expect(toHex(encode(layout, fromJson(layout, { ratio: 0.5 })))).toBe("05");
  });

  test("may take half of a built-in one", () => {
    const rounded = { ...qt.qint32, write: (output, value) => output.writeInt32(Math.abs(value)) };
    expect(toHex(encode(qt.QList(rounded), [-1]))).toBe("0000000100000001");
  });
});

test("a failure leaves nothing behind for the next call", () => {
  const codec = around(qt.withFormat(qt.QVariant, { version: 7, byteOrder: "little" }));
  const value = { count: 1, middle: { type: "int", value: 1 }, items: [7] };
  const bytes = encode(codec, value);
  for (let round = 0; round < 300; round++) {
    thrownBy(() => encode(codec, { ...value, middle: { type: "int", value: 0.5 } }));
    thrownBy(() => decode(codec, bytes.subarray(0, 7)));
  }
  expect([decode(codec, bytes), encode(codec, value)]).toEqual([value, bytes]);
});
