import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { BufferDevice, FileError, IODevice, IOError, OpenMode } from "./index.ts";

const bytes = (text) => new TextEncoder().encode(text);
const text = (data) => new TextDecoder().decode(data);

function opened(data, mode = OpenMode.ReadWrite, options = undefined) {
  const device = new BufferDevice(typeof data === "string" ? bytes(data) : data, options);
  device.open(mode);
  return device;
}

/** A sequential device that hands out `step` bytes per read. */
class Trickle extends IODevice {
  constructor(data, step, options) {
    super(options);
    Object.assign(this, { rest: data, step });
  }
  get isSequential() {
    return true;
  }
  readData(target) {
    const part = this.rest.subarray(0, Math.min(this.step, target.length));
    target.set(part);
    this.rest = this.rest.subarray(part.length);
    return part.length;
  }
}

/** What a device must do, on a plain array with no buffering. */
class Model {
  constructor(data, mode) {
    Object.assign(this, { data: [...data], mode, pos: mode & OpenMode.Append ? data.length : 0 });
  }
  read(max) {
    const out = [];
    while (out.length < max && this.pos < this.data.length) {
      const byte = this.data[this.pos++];
      if (byte !== 13 || !(this.mode & OpenMode.Text)) out.push(byte);
    }
    return Uint8Array.from(out);
  }
  readAll = () => this.read(Infinity);
  readInto = (target) => this.read(target.length).length;
  skip = (max) => this.read(max).length;
  getChar = () => this.read(1)[0] ?? -1;
  canReadLine = () => this.data.includes(10, this.pos);
  flush() {}
  peek(max) {
    const { pos } = this;
    const out = this.read(max);
    this.pos = pos;
    return out;
  }
  readLine(max) {
    const end = Math.min(this.data.indexOf(10, this.pos) + 1 || this.data.length, this.pos + max);
    const line = this.data.slice(this.pos, end);
    this.pos = end;
    if (this.mode & OpenMode.Text && line.at(-1) === 10 && line.at(-2) === 13) line.splice(-2, 1);
    return Uint8Array.from(line);
  }
  write(data) {
    if (data.length > 0 && this.mode & OpenMode.Append) this.pos = this.data.length;
    for (const byte of data) this.data[this.pos++] = byte;
    return data.length;
  }
  putChar = (byte) => void this.write([byte]);
  seek(pos) {
    while (this.data.length < pos) this.data.push(0);
    this.pos = pos;
  }
  startTransaction() {
    this.mark = this.pos;
  }
  commitTransaction() {
    this.mark = undefined;
  }
  rollbackTransaction() {
    [this.pos, this.mark] = [this.mark, undefined];
  }
}

const byte = fc.constantFrom(10, 13, 0, 65, 66, 67, 255);
const data = fc.array(byte, { maxLength: 60, size: "max" }).map((list) => Uint8Array.from(list));
const call = (names, ...args) => fc.tuple(fc.constantFrom(...names), ...args);
const reads = [
  call(["read", "peek", "skip", "readLine"], fc.oneof(fc.nat(12), fc.constant(100_000))),
  call(["readAll", "getChar", "canReadLine", "getAndUnget"]),
  call(["startTransaction", "commitTransaction", "rollbackTransaction"]),
  call(["readInto"], data),
];
const writes = [call(["write"], data), call(["putChar"], byte), call(["seek"], fc.nat(80)), call(["flush"])];
const flags = (...list) => fc.subarray(list).map((some) => some.reduce((a, b) => a | b, 0));
const bufferSize = fc.constantFrom(1, 2, 3, 7, 64, 65_536);
const calls = (kinds) => fc.array(fc.oneof(...kinds), { maxLength: 40, size: "max" });

function step(device, model, [name, argument]) {
  const inTransaction = model.mark !== undefined;
  if (name.endsWith("Transaction") && inTransaction === (name === "startTransaction")) {
    expect(() => device[name]()).toThrow(IOError);
  } else if (name === "getAndUnget") {
    const got = device.getChar();
    expect(got).toBe(model.getChar());
    if (got < 0 || inTransaction) return;
    device.ungetChar(got);
    model.pos--;
  } else {
    expect(device[name](argument?.slice?.() ?? argument)).toEqual(model[name](argument));
  }
}

describe("against a byte-array model", () => {
  test("a random-access device", () => {
    const modes = flags(OpenMode.Append, OpenMode.Text, OpenMode.Unbuffered);
    const all = calls([...reads, ...writes]);
    const property = fc.property(data, modes, bufferSize, all, (start, mode, bufferSize, steps) => {
      const given = start.slice();
      const device = opened(given, OpenMode.ReadWrite | mode, { bufferSize });
      const model = new Model(start, mode);
      for (const [index, next] of steps.entries()) {
        step(device, model, next);
        expect([device.pos, device.size]).toEqual([model.pos, model.data.length]);
        expect(device.bytesAvailable).toBe(model.data.length - model.pos);
        if (index % 5 === 4) expect(device.atEnd).toBe(model.pos === model.data.length);
      }
      expect([...device.data]).toEqual(model.data);
      expect(given).toEqual(start);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  test("a sequential device with short reads", () => {
    const modes = flags(OpenMode.Text, OpenMode.Unbuffered);
    const steps = fc.constantFrom(1, 3, 100);
    const property = fc.property(
      data,
      modes,
      bufferSize,
      steps,
      calls(reads),
      (start, mode, size, n, list) => {
        const device = new Trickle(start, n, { bufferSize: size });
        device.open(OpenMode.ReadOnly | mode);
        const model = new Model(start, mode);
        for (const next of list) step(device, model, next);
        expect(device.readAll()).toEqual(model.readAll());
        expect(device.atEnd).toBe(true);
      },
    );
    fc.assert(property, { seed: 2, numRuns: 1000 });
  });
});

test("ungetChar changes what is read next, and not the data", () => {
  const device = opened("abc");
  device.read(2);
  device.ungetChar(0x59);
  device.ungetChar(0x58);
  expect([device.pos, text(device.readAll())]).toEqual([0, "XYc"]);
  device.reset();
  expect(text(device.readAll())).toBe("abc");
});

test("text mode can be switched while open", () => {
  const device = opened("a\r\nb\r\n", OpenMode.ReadOnly);
  expect(text(device.readLine())).toBe("a\r\n");
  device.isTextModeEnabled = true;
  expect(text(device.readLine())).toBe("b\n");
});

test("bytes that were given out never change", () => {
  const device = opened("abc");
  const [read, before] = [device.read(2), device.data];
  device.reset();
  device.write("xyz!");
  expect([read, before, device.data].map(text)).toEqual(["ab", "abc", "xyz!"]);
});

test("a length that is only claimed allocates nothing", () => {
  const device = opened("abc");
  expect(device.fill(2 ** 40)).toBe(false);
  expect(device.readWindow.bytes.length).toBeLessThanOrEqual(65_536);
  expect(text(device.read(2 ** 40))).toBe("abc");
});

test.each([
  { isSequential: false, bufferSize: undefined, size: 262_144 },
  { isSequential: true, bufferSize: undefined, size: 65_536 },
  { isSequential: false, bufferSize: 4096, size: 4096 },
])("small writes are gathered: %o", ({ isSequential, bufferSize, size }) => {
  const sizes = [];
  const device = new (class extends IODevice {
    get isSequential() {
      return isSequential;
    }
    writeData(source) {
      sizes.push(source.length);
      return source.length;
    }
  })({ bufferSize });
  device.open(OpenMode.WriteOnly);
  for (let written = 0; written <= size * 2; written += 512) device.write(new Uint8Array(512));
  device.close();
  expect(sizes).toEqual([size, size, 512]);
});

test("a failed flush keeps the bytes that were not taken", () => {
  const taken = [];
  let room = 2;
  const device = new (class extends Trickle {
    writeData(source) {
      if (room-- <= 0) throw Object.assign(new Error("disk full"), { code: "ENOSPC" });
      return taken.push(source[0]) && 1;
    }
  })(bytes(""), 1);
  device.open(OpenMode.WriteOnly);
  device.write("hello");
  expect(() => device.flush()).toThrow(expect.objectContaining({ kind: "WriteError", code: "ENOSPC" }));
  expect([device.bytesToWrite, device.errorString]).toEqual([3, "Cannot write to the device: disk full"]);
  room = 10;
  device.close();
  expect(text(Uint8Array.from(taken))).toBe("hello");
});

test.each([
  ["it is not open", "ReadError", () => new BufferDevice(), (device) => device.read(0)],
  ["for reading only", "WriteError", () => opened("", OpenMode.ReadOnly), (device) => device.write("")],
  ["for writing only", "ReadError", () => opened("", OpenMode.WriteOnly), (device) => device.readLine()],
  ["already open", "OpenError", () => opened(""), (device) => device.open(OpenMode.ReadOnly)],
  ["OpenMode flags", "OpenError", () => new BufferDevice(), (device) => device.open("r")],
  ["whole number", "PositionError", () => opened(""), (device) => device.seek(-1)],
  ["past its 1 bytes", "PositionError", () => opened("a", OpenMode.ReadOnly), (device) => device.seek(2)],
  ["not a byte", "WriteError", () => opened(""), (device) => device.putChar(256)],
])("misuse is an error that the device keeps: %s", (message, kind, make, misuse) => {
  const device = make();
  expect(() => misuse(device)).toThrow(message);
  expect(device.error).toBe(kind);
  device.unsetError();
  expect([FileError[device.error], device.errorString]).toEqual([0, ""]);
});
