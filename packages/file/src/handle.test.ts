import { spawnSync } from "node:child_process";
import { readSync, writeSync } from "node:fs";
import { FileEngineHandler, FileEngineWrapper } from "@qio/fileengine";
import { OpenMode } from "@qio/iodevice";
import { expect, test } from "vitest";
import { diskFolder, get, put, text } from "../test/places.ts";
import { File } from "./index.ts";

const { WriteOnly, ReadWrite, Append, Unbuffered } = OpenMode;

function readRaw(handle, count) {
  const bytes = new Uint8Array(count);
  return text(bytes.subarray(0, readSync(handle, bytes, 0, count, null)));
}

test.each([WriteOnly, ReadWrite, ReadWrite | Unbuffered, Append])(
  "in mode %i, writes through the handle take turns with the file's",
  (mode) => {
    const path = `${diskFolder()}/log`;
    using file = File.open(path, mode);
    file.write("header\n");
    file.flush();
    writeSync(file.handle, "RAW");
    writeSync(file.handle, "MORE");
    file.write("\nunflushed ");
    writeSync(file.handle, "END");
    file.close();
    expect(get(path)).toBe("header\nRAWMORE\nunflushed END");
  },
);

test("a child's output follows the header, and can be read back", () => {
  using file = File.open(`${diskFolder()}/log`, ReadWrite);
  file.write("header\n");
  spawnSync(process.execPath, ["-e", "console.log('child')"], { stdio: ["ignore", file.handle, "ignore"] });
  file.write("footer\n");
  file.seek(0);
  expect(text(file.readAll())).toBe("header\nchild\nfooter\n");
});

test.each([false, true])("the handle stands at pos, whatever was read ahead (wrapped: %s)", (isWrapped) => {
  const path = put(`${diskFolder()}/data`, "0123456789");
  using _ = new (class extends FileEngineHandler {
    create = (name, next) => (isWrapped ? new FileEngineWrapper(next(name)) : undefined);
  })().register();
  using file = File.open(path);
  file.read(3);
  expect(readRaw(file.handle, 2)).toBe("34");
  file.seek(3);
  expect(readRaw(file.handle, 2)).toBe("34");
});

test("a handle that was taken early follows writes and seeks", () => {
  using file = File.open(`${diskFolder()}/data`, ReadWrite);
  const { handle } = file;
  file.write("abc");
  file.flush();
  writeSync(handle, "def");
  file.seek(3);
  file.write("D");
  file.seek(1);
  expect(readRaw(handle, 9)).toBe("bcDef");
});

test("reading what another writer has written does not disturb it", () => {
  using file = File.open(`${diskFolder()}/log`, ReadWrite);
  const { handle } = file;
  for (const expected of ["x", "xx", "xxx"]) {
    writeSync(handle, "x");
    file.seek(0);
    expect(text(file.readAll())).toBe(expected);
  }
});
