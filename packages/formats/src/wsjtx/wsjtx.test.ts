import { decode, encode } from "@qio/datastream";
import { expect, test } from "vitest";
import { hex, throughJson, unhex } from "../../test/oracle.ts";
import { WsjtxDatagram } from "./index.ts";

const int = (number) => (number >>> 0).toString(16).padStart(8, "0");
const text = (value) => int(value.length) + Buffer.from(value).toString("hex");
const datagram = (type, ...parts) => `adbccbda${int(2)}${int(type)}${text("A")}${parts.join("")}`;

const NOON = int(43_200_000);
const noon = { hour: 12, minute: 0, second: 0, millisecond: 0 };
const HALF = "3fe0000000000000";
const FREQUENCY = `00000000${int(14_074_000)}`;
const heard = [NOON, int(-5), HALF, int(1300), text("~"), text("CQ N0CALL")];
const decoded = {
  time: noon,
  snr: -5,
  deltaTime: 0.5,
  deltaFrequency: 1300,
  mode: "~",
  message: "CQ N0CALL",
};
const qso = [
  `00000000${int(2_460_354)}${NOON}01`,
  text("N0CALL"),
  text("FN20"),
  FREQUENCY,
  ..."abcdef".split("").map(text),
];

test.each([
  ["Heartbeat", datagram(0), {}],
  [
    "Heartbeat",
    datagram(0, int(3), text("9"), text("r"), "cafe"),
    { maximumSchema: 3, version: "9", revision: "r", extra: unhex("cafe") },
  ],
  [
    "Status",
    datagram(1, FREQUENCY, ..."abcd".split("").map(text)),
    { dialFrequency: 14_074_000n, mode: "a", dxCall: "b", report: "c", txMode: "d" },
  ],
  ["Decode", datagram(2, "01", ...heard), { isNew: true, ...decoded }],
  [
    "Decode",
    datagram(2, "00", ...heard, "00", "01"),
    { isNew: false, ...decoded, lowConfidence: false, offAir: true },
  ],
  ["Clear", datagram(3, "02"), { window: "Both" }],
  [
    "Reply",
    datagram(4, ...heard, "00", "06"),
    { ...decoded, lowConfidence: false, modifiers: ["Shift", "Control"] },
  ],
  [
    "QsoLogged",
    datagram(5, ...qso),
    {
      dateTimeOff: { date: { year: 2024, month: 2, day: 13 }, time: noon, zone: { kind: "utc" } },
      ...{ dxCall: "N0CALL", dxGrid: "FN20", txFrequency: 14_074_000n, mode: "a", reportSent: "b" },
      ...{ reportReceived: "c", txPower: "d", comments: "e", name: "f" },
    },
  ],
  ["Close", datagram(6), {}],
  ["Replay", datagram(7), {}],
  ["HaltTx", datagram(8, "01"), { autoTxOnly: true }],
  ["FreeText", datagram(9, text("73"), "00"), { text: "73", send: false }],
  [
    "WsprDecode",
    datagram(10, "01", NOON, int(-20), HALF, FREQUENCY, int(-1), text("N0CALL"), text("FN20"), int(37)),
    {
      isNew: true,
      time: noon,
      snr: -20,
      deltaTime: 0.5,
      frequency: 14_074_000n,
      drift: -1,
      callSign: "N0CALL",
      grid: "FN20",
      power: 37,
    },
  ],
  ["Location", datagram(11, text("JO59")), { location: "JO59" }],
  ["LoggedAdif", datagram(12, text("<EOR>")), { adifText: "<EOR>" }],
  [
    "HighlightCallSign",
    datagram(13, text("N0CALL"), "01ffffffff000000000000", "00ffff0000000000000000", "01"),
    {
      callSign: "N0CALL",
      backgroundColor: { spec: "Rgb", red: 255, green: 0, blue: 0, alpha: 255 },
      foregroundColor: { spec: "Invalid", alpha: 255 },
      highlightLast: true,
    },
  ],
  ["SwitchConfiguration", datagram(14, text("Field")), { configurationName: "Field" }],
  [
    "AnnotationInfo",
    datagram(16, text("N0CALL"), "01", int(4)),
    { dxCall: "N0CALL", sortOrderProvided: true, sortOrder: 4 },
  ],
])("%s is %s", (type, bytes, fields) => {
  const message = { type, value: { id: "A", ...fields } };
  expect(decode(WsjtxDatagram, unhex(bytes)).message).toStrictEqual(message);
  expect([
    hex(encode(WsjtxDatagram, { schema: 2, message })),
    throughJson(WsjtxDatagram, unhex(bytes)),
  ]).toEqual([bytes, bytes]);
});

test("a message of a later release is kept whole", () => {
  const bytes = datagram(50, "0102");
  const value = { id: "A", extra: unhex("0102") };
  expect(decode(WsjtxDatagram, unhex(bytes)).message).toEqual({ type: "Unknown", tag: 50, value });
  expect(throughJson(WsjtxDatagram, unhex(bytes))).toBe(bytes);
});

test("a field cannot be sent without those before it", () => {
  const message = { type: "Heartbeat", value: { id: "A", version: "1" } };
  expect(() => encode(WsjtxDatagram, { schema: 2, message })).toThrow(
    "an optional field before it is absent",
  );
});
