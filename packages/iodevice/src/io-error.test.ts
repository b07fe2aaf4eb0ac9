import { expect, test } from "vitest";
import { IOError } from "./index.ts";

test("an error has the parts of its message, and its JSON does not repeat them", () => {
  const parts = { action: 'open "a"', reason: "it is busy", advice: "wait", option: "timeout" };
  const error = new IOError(parts, { kind: "OpenError", code: "EBUSY", path: "a" });
  expect(error).toMatchObject({ ...parts, message: 'Cannot open "a": it is busy; wait' });
  expect(JSON.stringify(error)).toBe('{"name":"IOError","kind":"OpenError","code":"EBUSY","path":"a"}');
});
