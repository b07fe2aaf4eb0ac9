import { decode } from "@qio/datastream";
import { expect, test } from "vitest";
import { throughJson, unhex } from "../../test/oracle.ts";
import { FileDialogState } from "./index.ts";

test.each([
  ["null", "00000004", "ffffffff", "000000012f", { splitter: null, lastVisitedUrl: "/" }],
  ["empty", "00000003", "00000000", "00000002002f", { lastVisitedPath: "/" }],
])("a native dialog's state, whose widgets are %s, is kept", (_, version, widget, folder, fields) => {
  const bytes = `000000be${version}${widget}0000000000000000${folder}${widget}00000001`;
  expect(decode(FileDialogState, unhex(bytes))).toMatchObject({ ...fields, viewMode: "List" });
  expect(throughJson(FileDialogState, unhex(bytes))).toBe(bytes);
});
