import { qtMajors, runOracle } from "@qio/qt-oracle";
import { describe, expect, test } from "vitest";
import { toHex } from "../../../test/support.ts";
import { encode } from "../../index.ts";
import { parseType } from "../../layout/index.ts";
import { fromJson } from "../index.ts";

const everywhere = [
  ["QDate", "2024-02-29"],
  ["QTime", "10:30"],
  ["QTime", "10:30:05,1236"],
  ["QDateTime", "2024-02-13T10:00:00Z"],
  ["QDateTime", "2024-02-13T10:00:00+00:00"],
  ["QDateTime", "2024-02-13 10:00:00.5-05:30"],
  ["QDateTime", "2024-02-13"],
  ["QColor", "#f80"],
  ["QColor", "#3daee9"],
  ["QColor", "#803daee9"],
  ["QColor", "#123456789abc"],
  ["QFont", "Noto Sans,10.5"],
  ["QFont", "Noto Sans,10,-1,5,50,0,0,0,0,0"],
  ["QFont", "Hack,-1,14,2,75,1,1,0,1,0,Bold Italic"],
  ["QFont", "Serif,9,-1,1,60,2,0,1,0,0"],
];
const sinceQt6 = [
  ["QFont", "Noto Sans,10,-1,5,400,0,0,0,0,0,0,0,0,0,0,1"],
  ["QFont", "Hack,12,-1,7,650,1,0,0,1,0,3,1,1.5,2.25,125,384,Regular"],
];

describe.each(qtMajors)("Qt %i", (major) => {
  test.each([...everywhere, ...(major === 6 ? sinceQt6 : [])])("parses the %s %j alike", (type, text) => {
    const codec = parseType(type);
    const ours = encode(codec, fromJson(codec, text), { version: major === 6 ? 20 : 19 });
    expect(toHex(ours)).toBe(toHex(runOracle("from-string", major, [type, text])));
  });
});
