import { pipeline } from "node:stream/promises";
import { createGunzip, gzipSync } from "node:zlib";
import { DataStream, Status } from "@qio/datastream";
import * as qt from "@qio/datastream/types";
import { toNodeWritable } from "@qio/iodevice/node";
import { toWebWritable } from "@qio/iodevice/web";
import { describe, expect, test } from "vitest";
import { list, places, put, textOf } from "../test/support.ts";
import { SaveFile } from "./index.ts";

/** Larger than a device's buffer, so that a part is in the temporary file by the time of the failure. */
const large = "x".repeat(600_000);

async function* chunks(end?: () => void): AsyncGenerator<Uint8Array> {
  yield new TextEncoder().encode(large);
  end?.();
  yield new TextEncoder().encode("!");
}

function drop(): never {
  throw new Error("the connection dropped");
}

const pipes = {
  "a Node pipeline": (source, file, options = {}) => pipeline(source, toNodeWritable(file), options),
  "a web pipe": (source, file, options = {}) =>
    ReadableStream.from(source).pipeTo(toWebWritable(file), options),
};

describe.each(places)("%s", (_, makeFolder) => {
  function startSave() {
    const folder = makeFolder();
    const path = put(`${folder}/file`, "old");
    const file = SaveFile.open(path);
    const expectRefusal = (reason: string): void => {
      const message = expect.stringContaining(reason);
      expect(() => file.commit()).toThrow(expect.objectContaining({ message, path, outcome: "unchanged" }));
      expect([textOf(path), list(folder)]).toEqual(["old", ["file"]]);
    };
    return { file, path, expectRefusal };
  }

  describe.each(Object.entries(pipes))("%s into a SaveFile", (_, pipe) => {
    test("can be committed once it has ended", async () => {
      const { file, path } = startSave();
      await pipe(chunks(), file);
      file.commit();
      expect(textOf(path)).toBe(`${large}!`);
    });

    test("cannot be committed after its source has failed", async () => {
      const { file, expectRefusal } = startSave();
      await expect(pipe(chunks(drop), file)).rejects.toThrow("the connection dropped");
      expectRefusal("the connection dropped");
    });

    test("cannot be committed after an abort", async () => {
      const { file, expectRefusal } = startSave();
      const stop = new AbortController();
      const source = chunks(() => stop.abort());
      await expect(pipe(source, file, { signal: stop.signal })).rejects.toThrow("aborted");
      expectRefusal("aborted");
    });
  });

  test("a pipeline whose middle stage fails cannot be committed", async () => {
    const { file, expectRefusal } = startSave();
    const cutOff = gzipSync(large).subarray(0, -10);
    await expect(pipeline([cutOff], createGunzip(), toNodeWritable(file))).rejects.toThrow("unexpected end");
    expectRefusal("unexpected end");
  });

  describe("a DataStream on a SaveFile", () => {
    const Rows = qt.QList(qt.struct({ text: qt.QString, id: qt.qint32 }));
    const rows = (text: string) => [1, 1.5].map((id) => ({ text, id }));

    test.each([
      ["still buffered", "short"],
      ["partly written", large],
    ])("stops the commit by refusing a value that is %s, even if it goes on", (_, text) => {
      const { file, expectRefusal } = startSave();
      const stream = new DataStream(file);
      expect(() => stream.write(Rows, rows(text))).toThrow("[1].id");
      stream.resetStatus();
      stream.write(Rows, []);
      expectRefusal("[1].id");
    });

    test("does so when it does not throw", () => {
      const { file, expectRefusal } = startSave();
      const stream = new DataStream(file, { throwOnError: false });
      stream.write(Rows, rows(large));
      expect(stream.status).toBe(Status.WriteFailed);
      expectRefusal("[1].id");
    });

    test.each([
      ["an error of its own", drop, "the connection dropped"],
      ["the IOError of another file", () => SaveFile.open("").commit(), "the name is empty"],
    ])("does so when a codec throws %s", (_, fail, reason) => {
      const { file, expectRefusal } = startSave();
      const Broken = qt.struct({ text: qt.QString, rest: { name: "Broken", read: drop, write: fail } });
      expect(() => new DataStream(file).write(Broken, { text: large, rest: null })).toThrow(reason);
      expectRefusal(reason);
    });

    test("does so when an earlier failure made it drop a value", () => {
      const { file, expectRefusal } = startSave();
      const stream = new DataStream(file, { throwOnError: false });
      stream.status = Status.WriteFailed;
      stream.write(qt.QString, "lost");
      expectRefusal("its status was set");
    });
  });
});
