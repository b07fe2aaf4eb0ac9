import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { decode, encode } from "@qio/datastream";
import { toVariant } from "@qio/datastream/types";
import { qtMajors } from "@qio/qt-oracle";
import { describe, expect, test } from "vitest";
import { askQt, hex, scratch, throughJson, unhex } from "../test/oracle.ts";
import { ItemDragData, StandardItemDragData } from "./drag-data/index.ts";
import { FileDialogState } from "./file-dialog/index.ts";
import { formatTypes, recognise } from "./index.ts";
import { NetworkCacheEntry } from "./network-cache/index.ts";

describe.each(qtMajors)("Qt %i", (major) => {
  const saved = (name, codec) => decode(codec, unhex(askQt(major, "save", scratch())[name]));

  test("all that it writes is recognised, and comes back the same through JSON", () => {
    const samples = Object.entries<string>(askQt(major, "save", scratch()));
    expect(Object.fromEntries(samples.map(([name, text]) => [name, recognise(unhex(text))]))).toEqual({
      dialog: "FileDialogState",
      cacheText: "NetworkCacheEntry",
      cacheImage: "NetworkCacheEntry",
      dragPlain: "ItemDragData",
      dragRich: "ItemDragData",
      dragTree: "StandardItemDragData",
    });
    for (const [name, text] of samples)
      expect(throughJson(formatTypes[recognise(unhex(text))], unhex(text)), name).toBe(text);
  });

  test("a file dialog takes our edit of its state", () => {
    const state = saved("dialog", FileDialogState);
    expect(state).toMatchObject({ sidebarUrls: ["file:///usr", "file:///tmp"], viewMode: "List" });
    expect([state.history[0], state.splitter.sizes.length]).toEqual(["/etc", 2]);
    const edit = { ...state, history: ["/var"], sidebarUrls: ["file:///etc"], viewMode: "Detail" };
    expect(askQt(major, "dialog", hex(encode(FileDialogState, edit)))).toEqual([
      true,
      "/var",
      "file:///etc",
      0,
    ]);
  });

  test.each([
    ["a.txt", "compressed", "word ".repeat(50)],
    ["a.png", "plain", "\x89PNG"],
  ])("a disk cache serves our edit of %s, whose body is %s", (name, type, text) => {
    const [folder, url] = [scratch(), `http://localhost/${name}`];
    askQt(major, "save", folder);
    const paths = readdirSync(folder, { recursive: true }).map((path) => `${folder}/${path}`);
    const path = paths.find((each) => each.endsWith(".d") && readFileSync(each).includes(url));
    const entry = decode(NetworkCacheEntry, readFileSync(path));
    expect([entry.metaData.url, entry.body.type, Buffer.from(entry.body.value).toString("latin1")]).toEqual([
      url,
      type,
      text,
    ]);
    expect(entry.metaData.attributes.get("HttpStatusCodeAttribute").value).toBe(200);
    entry.metaData.rawHeaders[0][1] = "text/html";
    entry.body.value = Buffer.from("edited");
    writeFileSync(path, encode(NetworkCacheEntry, entry));
    expect(askQt(major, "cache", folder, url)).toEqual(["text/html", "edited"]);
  });

  test("a model takes our edit of dragged cells, in the version that was found", () => {
    const data = saved("dragRich", ItemDragData);
    const version = major === 5 ? 19 : 20;
    expect([data.streamVersion, saved("dragPlain", ItemDragData).streamVersion]).toEqual([version, version]);
    expect(data.items[1].item.values.get("FontRole").value).toMatchObject({ family: "Serif", pointSize: 12 });
    data.items[0].item.values.set("DisplayRole", toVariant("edited"));
    expect(
      askQt(major, "drop", "application/x-qabstractitemmodeldatalist", hex(encode(ItemDragData, data))),
    ).toEqual([
      ["edited", "#000000", []],
      ["rich", "#ff0000", []],
    ]);
  });

  test("a model takes our edit of a dragged tree, whose children come last first", () => {
    const data = saved("dragTree", StandardItemDragData);
    data.trees[0].tree.children[0].item.values.set("DisplayRole", toVariant("last"));
    const bytes = hex(encode(StandardItemDragData, data));
    const children = ["first", "last"].map((text) => [text, "#000000", []]);
    expect(askQt(major, "drop", "application/x-qstandarditemmodeldatalist", bytes)).toEqual([
      ["rich", "#ff0000", children],
    ]);
  });
});
