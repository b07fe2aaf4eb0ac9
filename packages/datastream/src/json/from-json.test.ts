import { describe, expect, test } from "vitest";
import { thrownBy } from "../../test/support.ts";
import { Status } from "../index.ts";
import { parseLayout, parseType } from "../layout/index.ts";
import { fromJson } from "./index.ts";

describe("limits.maxMemory", () => {
  const constants = Array.from({ length: 200 }, (_, index) => `qint8 c${index} = 1;`).join(" ");
  const layout = parseLayout(`struct Row { ${constants} }; QList<Row> rows;`);
  const rows = (count) => ({ rows: Array(count).fill({}) });
  const refusal = { status: Status.SizeLimitExceeded, option: "limits.maxMemory" };

  test("stops a little JSON from becoming a huge value, by default", () => {
    expect(thrownBy(() => fromJson(layout, rows(300_000)))).toMatchObject(refusal);
  });

  test("can be lowered and raised", () => {
    const error = thrownBy(() => fromJson(layout, rows(50), { limits: { maxMemory: 100_000 } }));
    expect(error).toMatchObject({ ...refusal, path: expect.stringMatching(/^rows\[\d+\]$/) });
    expect(fromJson(layout, rows(50), { limits: { maxMemory: 1_000_000 } }).rows).toHaveLength(50);
  });

  test.each([
    ["QList<QByteArray>", ""],
    ["QList<QVariantMap>", {}],
    ["QList<QBitArray>", "0110"],
    ["QVariantList", { type: "Own", value: [[], {}] }],
  ])("lets a dense %s pay for itself", (type, item) => {
    const json = Array(5000).fill(item);
    expect(fromJson(parseType(type), json, { limits: { maxMemory: 1000 } })).toHaveLength(5000);
  });
});
