import { MemoryFileSystem, mount } from "@qio/fileengine";
import { OpenMode } from "@qio/iodevice";
import { expect, test } from "vitest";
import { at, bytes, failure, get, mounted, opened, put, text } from "../../test/engines.ts";

const denied = failure({ code: "EACCES" });

test("permissions bind, as they do a user who is not root", () => {
  at(`${mounted()}/folder`).mkdir();
  at(put("mem:/folder/a", "text")).setMode(0o400);
  expect(() => put("mem:/folder/a")).toThrow(denied);
  expect(() => at("mem:/folder/a").setSize(0)).toThrow(denied);
  at("mem:/folder").setMode(0o500);
  expect(() => put("mem:/folder/b")).toThrow(denied);
  expect(() => at("mem:/folder/a").remove()).toThrow(denied);
  expect(() => at("mem:/folder/a").rename("mem:/a")).toThrow(denied);
  at("mem:/folder").setMode(0o100);
  expect(() => at("mem:/folder").entryList()).toThrow(denied);
  expect(get("mem:/folder/a")).toBe("text");
  at("mem:/folder").setMode(0o600);
  expect(() => get("mem:/folder/a")).toThrow(denied);
});

test("the umask applies to what is made, and owners have ids and names", () => {
  const engine = at(put(`${mounted("mem:", new MemoryFileSystem({ umask: 0o077 }))}/a`));
  expect([engine.stat().mode, engine.ownerId, engine.owner, engine.group]).toEqual([
    0o600,
    1000,
    "user",
    "user",
  ]);
  engine.setOwner(-1, 7);
  expect([engine.ownerId, engine.groupId, engine.group]).toEqual([1000, 7, undefined]);
});

test("an open file outlives its name and its mount", () => {
  const registration = mount("mem:", new MemoryFileSystem());
  using engine = opened(put("mem:/a", "text"));
  at("mem:/a").remove();
  registration.unregister();
  expect(text(engine.readLine())).toBe("text");
});

test("a link holds wherever the file system is mounted", () => {
  const memory = new MemoryFileSystem();
  at(put(`${mounted("one:", memory)}/a`, "text")).link("one:/link");
  expect([get(`${mounted("two:", memory)}/link`), at("two:/link").readLink()]).toEqual(["text", "two:/a"]);
});

test("a mapping that would need the contents to move is refused while another lives", () => {
  using engine = opened(put(`${mounted()}/a`, "text"), OpenMode.ReadWrite);
  const view = engine.map(0, 4);
  engine.seek(10_000);
  engine.write(bytes("far"));
  expect(() => engine.map(10_000, 3)).toThrow(failure({ code: "EBUSY" }));
  engine.unmap(view);
  expect(text(engine.map(10_000, 3))).toBe("far");
});
