import { readFileSync } from "node:fs";
import { decode } from "@qio/datastream";
import * as qt from "@qio/datastream/types";
import { qtMajors, runOracle } from "@qio/qt-oracle";
import { describe, expect, test } from "vitest";
import { contactsLayout, fileWith, qio } from "../test/support.ts";

async function succeed(args, input) {
  const result = await qio(args, input);
  expect(result).toMatchObject({ status: 0, errors: "" });
  return result;
}

/** Decodes a file, changes its JSON, and encodes it over the file. */
async function edit(path, change, ...flags) {
  const json = JSON.parse((await succeed(["decode", path, ...flags])).text);
  change(json);
  await succeed(["encode", "-", "-o", path, ...flags], JSON.stringify(json));
}

describe.each(qtMajors)("Qt %i", (major) => {
  test("reads changed settings, and the others as before", async () => {
    const path = fileWith("");
    runOracle("settings", major, ["sample", path]);
    const options = { version: 19, userTypes: { Money: qt.qint32 } };
    const readInQt = () => decode(qt.QVariantMap, runOracle("settings", major, ["read", path]), options);
    const expected = readInQt();

    await succeed(["settings", path, "set", "text/unicode", "Zürich, ☕"]);
    await succeed(["settings", path, "set", "types/size", '{"width":800,"height":600}']);
    await succeed(["settings", path, "set", "new/spot", '{"x":0.5,"y":-2}', "--type", "QPointF"]);
    await succeed(["settings", path, "delete", "ratio"]);
    await edit(path, ({ settings }) => Object.assign(settings["types/date"].value, { day: 1 }));

    expected.set("text/unicode", { type: "QString", value: "Zürich, ☕" });
    expected.set("types/size", { type: "QSize", value: { width: 800, height: 600 } });
    expected.set("new/spot", { type: "QPointF", value: { x: 0.5, y: -2 } });
    expected.set("types/date", { type: "QDate", value: { year: 2024, month: 2, day: 1 } });
    expected.delete("ratio");
    expect(readInQt()).toEqual(expected);
  });

  test.each(["written", "guessed"])("reads a file that was edited with a %s layout", async (source) => {
    const path = fileWith("");
    runOracle("contacts", major, ["write", path]);
    const layout = fileWith(source === "written" ? contactsLayout : (await succeed(["guess", path])).text);
    const [list, field] = source === "written" ? ["contacts", "name"] : ["records", "text"];
    await edit(
      path,
      (json) => Object.assign(json[list][0], { [field]: "Loge ☎" }),
      "-l",
      layout,
      "-s",
      "5.15",
    );
    expect(runOracle("contacts", major, ["read", path]).toString()).toMatch(
      /^1\|Loge ☎\|office,daytime\n2\|/,
    );
  });

  test("restores a window state that was edited with no layout", async () => {
    const blobs = JSON.parse(runOracle("widget-state", major, ["save"]).toString());
    const [geometry, window] = [blobs.geometry, blobs.window].map((hex) => fileWith(Buffer.from(hex, "hex")));
    await edit(geometry, (json) => {
      for (const rect of [json.frameGeometry, json.normalGeometry, json.geometry]) rect.width += 20;
    });
    await edit(window, ({ dockAreas }) => Object.assign(dockAreas[0], { side: "right" }));
    Object.assign(blobs, { geometry: readFileSync(geometry, "hex"), window: readFileSync(window, "hex") });
    const restored = JSON.parse(
      runOracle("widget-state", major, ["restore"], JSON.stringify(blobs)).toString(),
    );
    // 2 is Qt::RightDockWidgetArea.
    expect(restored).toMatchObject({ geometry: { rect: { width: 520 } }, files: { area: 2 } });
  });
});
