import { expect, test } from "vitest";
import { fromFragment, type Shared, toFragment } from "./link.ts";

const shared = (layout: string): Shared => ({
  layout,
  version: 19,
  byteOrder: "little",
  precision: "single",
});

test("a link keeps the layout and its format, and drops the comments", async () => {
  const layout = '// "secret"\r\n\r\nchar tag[] = "é//"; // secret\r\n/* secret */\r\nint/**/n;\r\n';
  expect(await fromFragment(await toFragment(shared(layout)))).toEqual(
    shared('char tag[] = "é//";\nint n;\n'),
  );
});

test("any other fragment is no link to a layout", async () => {
  expect(await fromFragment("keys")).toBeUndefined();
});

test("a link that is cut off, of an unknown version or far too large is refused", async () => {
  const fragment = await toFragment(shared("QString title;"));
  await expect(fromFragment(fragment.slice(0, -6))).rejects.toThrow("cut off or damaged");
  await expect(fromFragment(fragment.replace("19", "99"))).rejects.toThrow("version");
  await expect(fromFragment(await toFragment(shared("a".repeat(2e6))))).rejects.toThrow("larger than 1 MB");
});
