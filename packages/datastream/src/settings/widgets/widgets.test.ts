import { describe, expect, test } from "vitest";
import { blobsOf, fixture } from "../../../test/settings-support.ts";
import { fromHex, OneByteDevice, thrownBy, toHex } from "../../../test/support.ts";
import { DataStream, DataStreamError, decode, encode } from "../../index.ts";
import { fromJson, toJson } from "../../json/index.ts";
import { HeaderViewState, MainWindowState, SplitterState, WindowGeometry } from "../index.ts";

const codecs = {
  geometry: WindowGeometry,
  fullScreenGeometry: WindowGeometry,
  window: MainWindowState,
  splitter: SplitterState,
  header: HeaderViewState,
  plainHeader: HeaderViewState,
  emptyHeader: HeaderViewState,
};

describe.each([5, 6])("what the widgets of Qt %i saved", (major) => {
  const blobs = blobsOf(fixture(`widgets-qt${major}.json`));

  test.each(Object.entries(codecs))(
    "%s comes back the same, in any stream and through JSON",
    (name, codec) => {
      const value = decode(codec, blobs[name]);
      expect(encode(codec, value)).toEqual(blobs[name]);
      expect(encode(codec, value, { version: 1, byteOrder: "little" })).toEqual(blobs[name]);
      expect(new DataStream(new OneByteDevice(blobs[name]), { version: 23 }).read(codec)).toEqual(value);
      expect(fromJson(codec, JSON.parse(JSON.stringify(toJson(codec, value))))).toEqual(value);
    },
  );

  test.each(Object.entries(codecs))("%s is an error when cut off", (name, codec) => {
    const optionalBytes = codec === HeaderViewState ? 13 : 0;
    for (let size = 0; size < blobs[name].length - optionalBytes; size++) {
      expect(thrownBy(() => decode(codec, blobs[name].subarray(0, size)))).toBeInstanceOf(DataStreamError);
    }
  });

  test("geometry", () => {
    const rect = { x: 50, y: 60, width: 500, height: 400 };
    expect(decode(WindowGeometry, blobs.geometry)).toEqual({
      majorVersion: 3,
      minorVersion: 0,
      frameGeometry: { x: 48, y: 58, width: 504, height: 404 },
      normalGeometry: rect,
      screenNumber: 0,
      maximized: false,
      fullScreen: false,
      screenWidth: 800,
      geometry: rect,
    });
    expect(decode(WindowGeometry, blobs.fullScreenGeometry)).toMatchObject({
      maximized: true,
      fullScreen: true,
    });
  });

  test("main window", () => {
    const dock = (name, flags, more) => ({ type: "dock", value: { name, flags, ...more } });
    const tabs = {
      tabbed: true,
      currentTab: 1,
      items: [dock("outline", ["visible"]), dock("search", ["visible"])],
    };
    const floating = { geometry: { x: 100, y: 110, width: 120, height: 130 } };
    const left = [
      dock("files", ["visible"]),
      { type: "group", value: { layout: tabs } },
      dock("tools", ["visible", "floating"], floating),
    ];
    expect(decode(MainWindowState, blobs.window)).toMatchObject({
      version: 7,
      dockAreas: [
        { side: "left", layout: { tabbed: false, orientation: "vertical", items: left } },
        { side: "bottom", layout: { items: [dock("log", [])] } },
      ],
      corners: { topLeft: "top", topRight: "top", bottomLeft: "left", bottomRight: "bottom" },
      floatingGroups: [],
      toolBarLines: [
        {
          side: "right",
          toolBars: [{ name: "edit", flags: ["visible", "vertical"], floatingGeometry: null }],
        },
        {
          side: "top",
          toolBars: [
            { name: "main" },
            { name: "draw", floatingGeometry: { x: -20, y: 30, width: 140, height: 50 } },
          ],
        },
      ],
    });
  });

  test("splitter", () => {
    expect(decode(SplitterState, blobs.splitter)).toEqual({
      version: 1,
      sizes: [100, 300],
      childrenCollapsible: false,
      handleWidth: 9,
      opaqueResize: true,
      orientation: "vertical",
      opaqueResizeSet: false,
    });
  });

  test("header", () => {
    expect(decode(HeaderViewState, blobs.header)).toMatchObject({
      streamVersion: 13,
      orientation: "vertical",
      sortOrder: "ascending",
      sortSection: 2,
      logicalIndices: [3, 0, 1, 2],
      hidden: [false, false, true, false],
      hiddenSizes: new Map([[1, 77]]),
      sectionsMovable: true,
      defaultSectionSize: 40,
      sections: [{ size: 40 }, { size: 40 }, { size: 0 }, { size: 40, resizeMode: "fixed" }],
      customDefaultSectionSize: true,
    });
  });

  test.each(["header", "plainHeader", "emptyHeader"])(
    "%s is told from its form in stream version 20",
    (name) => {
      const state = { ...decode(HeaderViewState, blobs[name]), streamVersion: 20 };
      const bytes = encode(HeaderViewState, state);
      expect(bytes.length).toBe(blobs[name].length + 4);
      expect(decode(HeaderViewState, bytes)).toEqual(state);
    },
  );
});

describe("other generations", () => {
  const blobs = blobsOf(fixture("widgets-qt6.json"));

  test.each([
    [1, 46],
    [2, 50],
  ])("geometry version %i", (majorVersion, size) => {
    const bytes = blobs.geometry.slice(0, size).fill(majorVersion, 5, 6);
    const value = decode(WindowGeometry, bytes);
    expect([value.screenWidth, value.geometry]).toEqual([majorVersion === 2 ? 800 : undefined, undefined]);
    expect(encode(WindowGeometry, value)).toEqual(bytes);
  });

  test("a splitter of Qt 4", () => {
    const bytes = fromHex("000000ff 00000000 00000001 00000064 01 00000006 01 00000001");
    expect(decode(SplitterState, bytes)).toMatchObject({
      version: 0,
      sizes: [100],
      orientation: "horizontal",
    });
  });

  test("a header with fewer fields, more fields, or totals of its own", () => {
    const older = blobs.header.slice(0, -13);
    const newer = fromHex(`${toHex(blobs.header)} 00000004 00000001`);
    const state = decode(HeaderViewState, blobs.header);
    const unlisted = encode(HeaderViewState, { ...state, sections: [], length: 160, sectionCount: 4 });
    for (const bytes of [older, newer, unlisted]) {
      expect(encode(HeaderViewState, decode(HeaderViewState, bytes))).toEqual(bytes);
    }
  });
});

test("errors name the field", () => {
  const { window, splitter } = blobsOf(fixture("widgets-qt6.json"));
  expect(() => decode(WindowGeometry, splitter)).toThrow("expected 0x01D9D0CB");
  const state = decode(MainWindowState, window);
  state.toolBarLines[1].toolBars[1].floatingGeometry.width = 40000;
  expect(thrownBy(() => encode(MainWindowState, state)).path).toBe(
    "toolBarLines[1].toolBars[1].floatingGeometry",
  );
});

test("docks cannot nest without end", () => {
  const group = `fc 01 00000001 fc ${"00".repeat(16)}`;
  const bytes = fromHex(`000000ff 00000000 fd 00000001 ${"00".repeat(12)} ${group.repeat(1000)}`);
  expect(() => decode(MainWindowState, bytes)).toThrow("maxDepth");
});
