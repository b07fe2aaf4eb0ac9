import { decode, encode } from "@qio/datastream";
import { inspect } from "@qio/datastream/inspect";
import { expect, test } from "vitest";
import { Translations } from "./index.ts";

const messages = [
  { context: "A", source: "Yes", comment: "", translations: ["Ja"] },
  { context: "A", source: "No", comment: "", translations: ["Nein"] },
];
const bytes = encode(Translations, { language: "de", messages });

test.each([
  [{ translations: ["x"] }, /messages\[1\].*needs a "source"/],
  [{ source: "x" }, /messages\[1\].*needs an array of "translations"/],
  [{ source: 1, translations: [] }, /messages\[1\]/],
])("the message %j is refused", (message, error) => {
  expect(() => encode(Translations, { messages: [messages[0], message] })).toThrow(error);
});

test.each([
  ["an unknown section", Uint8Array.of(...bytes, 7), "no section has the tag 7"],
  ["an unknown part", bytes.with(-1, 9), "no part of a message has the tag 9"],
  [
    "no messages after its table",
    bytes.subarray(0, 44),
    "the lookup table has 2 messages, but the file has 0",
  ],
  ["a wrong offset in its table", bytes.with(35, 1), "it is not in the lookup table"],
])("a file with %s is refused", (_, damaged, error) => {
  expect(() => decode(Translations, damaged)).toThrow(error);
});

test("each message knows its bytes", () => {
  expect(inspect(Translations, bytes).root.fieldAt(bytes.length - 2).path).toBe("messages[1].context");
});
