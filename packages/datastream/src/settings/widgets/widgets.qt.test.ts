import { qtMajors, runOracle } from "@qio/qt-oracle";
import { beforeAll, describe, expect, test } from "vitest";
import { blobsOf } from "../../../test/settings-support.ts";
import { fromHex, toHex } from "../../../test/support.ts";
import { decode, encode } from "../../index.ts";
import { HeaderViewState, MainWindowState, SplitterState, WindowGeometry } from "../index.ts";

const codecs = {
  geometry: WindowGeometry,
  window: MainWindowState,
  splitter: SplitterState,
  header: HeaderViewState,
};

/** `Qt::DockWidgetArea` and `Qt::ToolBarArea`. */
const Area = { Left: 1, Right: 2, Top: 4, Bottom: 8 };

describe.each(qtMajors)("the widgets of Qt %i", (major) => {
  let blobs = {};
  beforeAll(() => {
    blobs = blobsOf(runOracle("widget-state", major, ["save"]));
  }, 300_000);

  /** What the widgets look like once they have restored one blob, as `change` left it. */
  function restore(name, change) {
    const state = decode(codecs[name], blobs[name]);
    change(state);
    const input = JSON.stringify({ [name]: toHex(encode(codecs[name], state)) });
    return JSON.parse(runOracle("widget-state", major, ["restore"], input));
  }

  test.each(Object.entries(codecs))("save a %s that comes back the same", (name, codec) => {
    expect(encode(codec, decode(codec, blobs[name]))).toEqual(blobs[name]);
  });

  test.each([1, 2, 3])("accept a changed geometry in version %i", (majorVersion) => {
    const rect = { x: 120, y: 90, width: 333, height: 222 };
    const seen = restore("geometry", (state) => {
      Object.assign(state, { majorVersion, frameGeometry: rect, normalGeometry: rect, geometry: rect });
      if (majorVersion < 3) state.geometry = undefined;
      if (majorVersion < 2) state.screenWidth = undefined;
    });
    expect(seen.geometry).toEqual({ rect, maximized: false });
  });

  test("maximize a window", () => {
    expect(restore("geometry", (state) => Object.assign(state, { maximized: true })).geometry.maximized).toBe(
      true,
    );
  });

  test("accept a changed window state", () => {
    const rect = { x: 200, y: 210, width: 220, height: 230 };
    const seen = restore("window", ({ dockAreas: [left, bottom], toolBarLines }) => {
      left.side = "right";
      left.layout.items[0].value.flags = [];
      left.layout.items[2].value.geometry = rect;
      bottom.layout.items[0].value.flags = ["visible"];
      toolBarLines[0].side = "left";
      toolBarLines[1].toolBars[0].flags = [];
    });
    expect(seen).toMatchObject({
      files: { area: Area.Right, hidden: true },
      outline: { area: Area.Right, hidden: false },
      tools: { inMainWindow: false, rect },
      log: { area: Area.Bottom, hidden: false },
      edit: { area: Area.Left },
      main: { area: Area.Top, hidden: true },
      draw: { floating: true },
    });
  });

  test("float a group of tabs, and save it again", () => {
    const geometry = { x: 150, y: 160, width: 300, height: 200 };
    const seen = restore("window", ({ dockAreas: [left], floatingGroups }) => {
      const [tabs] = left.layout.items.splice(1, 1);
      floatingGroups.push({ geometry, layout: tabs.value.layout });
    });
    expect(seen).toMatchObject({ files: { inMainWindow: true }, search: { inMainWindow: false } });
    const saved = decode(MainWindowState, fromHex(seen.window));
    const items = ["outline", "search"].map((name) => ({ value: { name } }));
    expect(saved.floatingGroups).toMatchObject([
      { geometry: { width: 300, height: 200 }, layout: { tabbed: true, items } },
    ]);
    expect(toHex(encode(MainWindowState, saved))).toBe(seen.window);
  });

  test("accept a changed splitter", () => {
    const { splitter } = restore("splitter", (state) =>
      Object.assign(state, { sizes: [7, 8], handleWidth: 3 }),
    );
    expect(splitter.handleWidth).toBe(3);
    expect(decode(SplitterState, fromHex(splitter.saved)).sizes).toEqual([7, 8]);
  });

  test.each(major === 5 ? [13] : [13, 20])(
    "accept a changed header in stream version %i",
    (streamVersion) => {
      const { header } = restore("header", (state) => {
        Object.assign(state, { streamVersion, sortSection: 0 });
        state.sections[0].size = 99;
      });
      expect(header).toEqual({ sizes: [40, 0, 40, 99], sortSection: 0 });
    },
  );
});
