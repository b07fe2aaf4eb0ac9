import { decode, encode } from "@qio/datastream";
import { LayoutError, parseLayout } from "@qio/datastream/layout";
import { expect, test } from "vitest";
import { expectAlike, moduleFolder } from "../../test/generated.ts";
import { hostileLayouts } from "../../test/hostile-layouts.ts";
import { generateTypeScript } from "./index.ts";

const { load } = moduleFolder("unit");

test("a module reads like one that a person wrote", () => {
  const layout = `// A saved game.

    enum Kind : quint8 { Cave, Hall };
    /// One place on the map.
    struct game::Room {
      QString name;  // as the player sees it
      if (version >= 2) { Kind kind; QColor tint; }
    };
    quint32 magic = 0xA0B0C0D0;
    qint32 version;
    quint16 count;
    game::Room rooms[count];`;
  expect(generateTypeScript(layout)).toMatchInlineSnapshot(`
    "// Generated from a layout by "qio generate".
    import type { Infer } from "@qio/datastream";
    import * as qt from "@qio/datastream/types";

    export const KindValues = { Cave: 0, Hall: 1 };

    export const Kind = qt.enumeration(qt.quint8, KindValues, "Kind");
    export type Kind = Infer<typeof Kind>;

    const hasKind = qt.fromRoot((root: { version: number }) => root.version >= 2);

    /** One place on the map. */
    export const Room = qt.struct({
      /** as the player sees it */
      name: qt.QString,
      kind: qt.when(hasKind, Kind),
      tint: qt.when(hasKind, qt.QColor),
    }, "game::Room");
    export type Room = Infer<typeof Room>;

    /** A saved game. */
    export const Layout = qt.root(qt.struct({
      magic: qt.constant(qt.quint32, 0xa0b0c0d0),
      version: qt.qint32,
      count: qt.quint16,
      rooms: qt.array(Room, "count"),
    }, "layout"));
    export type Layout = Infer<typeof Layout>;

    export default Layout;
    "
  `);
});

test.each(Object.entries(hostileLayouts))("awkward %s stay names and text", async (_, text) => {
  const code = generateTypeScript(text);
  const generated = await load(code);
  expect(expectAlike(parseLayout(text), generated.default, 1)).toBeGreaterThan(0);
  expect(globalThis.hacked).toBeUndefined();
  expect(code).not.toMatch(/[\u2028\u202e]|[^\\]@(ts-|internal)/);
});

test("a layout of types alone gives those, and their table for variants", async () => {
  const generated = await load(
    generateTypeScript("struct App::Id { int value; }; using Ids = QList<App::Id>;"),
  );
  expect(Object.keys(generated).sort()).toEqual(["Id", "Ids", "userTypes"]);
  expect(generated.userTypes["App::Id"]).toBe(generated.Id);
  expect(decode(generated.Ids, encode(generated.Ids, [{ value: 7 }]))).toEqual([{ value: 7 }]);
});

test("a type that depends on a top-level field says so outside the layout", async () => {
  const { Row } = await load(generateTypeScript("quint8 n; using Row = qint8[n]; Row row;"));
  expect(() => decode(Row, Uint8Array.of(1))).toThrow("works only inside root()");
});

test("a mistake is a LayoutError", () => {
  expect(() => generateTypeScript("QStrng a;")).toThrow(LayoutError);
});
