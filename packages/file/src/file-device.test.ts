import { OpenMode } from "@qio/iodevice";
import { describe, expect, test } from "vitest";
import { failure, get, places, put, text } from "../test/places.ts";
import { File } from "./index.ts";

describe.each(places)("mapping %s", (_, makeFolder) => {
  test("a view is the file itself, at any offset and in both directions", () => {
    using file = File.open(`${makeFolder()}/a`, OpenMode.ReadWrite);
    file.write(`${"-".repeat(5000)}hello`);
    const view = file.map(5000);
    expect(text(view)).toBe("hello");
    view[0] = 0x4a;
    expect(get(file.fileName).slice(5000)).toBe("Jello");
    file.seek(5004);
    file.write("y");
    file.flush();
    expect(text(view)).toBe("Jelly");
  });

  test("a read-only file can be mapped, and a private view keeps its changes", () => {
    const name = put(`${makeFolder()}/a`, "hello");
    using reader = File.open(name);
    using writer = File.open(name, OpenMode.ReadWrite);
    const view = reader.map();
    writer.map(0, 5, { private: true }).fill(0);
    writer.map(0, 1).fill(0x4a);
    expect([text(view), get(name)]).toEqual(["Jello", "Jello"]);
  });

  test("a view is safe to touch after unmap and close, and no longer reaches the file", () => {
    const file = File.open(put(`${makeFolder()}/a`, "hello"), OpenMode.ReadWrite);
    const views = [file.map(), file.map(1, 2)];
    file.unmap(views[0]);
    expect(() => file.unmap(views[0])).toThrow(/not one of its mappings/);
    file.close();
    expect(views.map((view) => view.fill(1)[0])).toEqual([1, 1]);
    expect(get(file.fileName)).toBe("hello");
  });

  test("nothing is mapped past the end, and a mapped part is not cut off", () => {
    using file = new File(put(`${makeFolder()}/a`, "hello"));
    expect(() => file.map()).toThrow(/it is not open/);
    file.open(OpenMode.ReadWrite);
    for (const range of [[0, 6], [5], [-1, 2], [0, 0]]) {
      expect(() => file.map(...range)).toThrow(failure({ code: "EINVAL" }));
    }
    file.map(0, 3);
    file.resize(3);
    expect(() => file.resize(2)).toThrow(failure({ code: "EBUSY" }));
  });
});
