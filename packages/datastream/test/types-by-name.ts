const text = (value) => ({ type: "QString", value });
const int = (value) => ({ type: "int", value });
const map = (fields) => new Map(Object.entries(fields));
const noTime = { date: null, time: null, zone: { kind: "local" } };
const italic = { type: "CharFormat", properties: map({ FontItalic: { type: "bool", value: true } }) };

/** The type, the case's name in `named-types.cpp`, its value, and what Qt 6.4 writes for it in version 20. */
export const typesByName = [
  [
    "QListWidgetItem",
    "checked",
    {
      values: new Map([
        ["DisplayRole", text("a")],
        ["CheckStateRole", int(2)],
        [257, int(7)],
      ]),
    },
    "00000003000000000000000a000000000200610000000a00000002000000000200000101000000020000000007",
  ],
  [
    "QTableWidgetItem",
    "with a tip",
    { values: map({ DisplayRole: text("b"), ToolTipRole: text("c") }) },
    "00000002000000000000000a00000000020062000000030000000a00000000020063",
  ],
  [
    "QTreeWidgetItem",
    "two columns",
    { values: [map({}), map({ ToolTipRole: text("c") })], display: [text("a"), text("b")] },
    "000000020000000000000001000000030000000a00000000020063000000020000000a000000000200610000000a00000000020062",
  ],
  [
    "QStandardItem",
    "aligned",
    {
      values: new Map([
        ["DisplayRole", text("a")],
        [255, int(32)],
        ["TextAlignmentRole", { type: "QFlags<Qt::AlignmentFlag>", value: 34 }],
      ]),
      flags: ["ItemIsEnabled"],
    },
    "00000003000000000000000a00000000020061000000ff0000000200000000200000000700010000000000001a51466c6167733c51743a3a416c69676e6d656e74466c61673e000000002200000020",
  ],
  ...[
    ["10.0.0.1", "000a000001"],
    ["::1", "0100000000000000000000000000000001ffffffff"],
    ["fe80::1:0:0:2%eth0", "01fe800000000000000001000000000002000000080065007400680030"],
    ["::ffff:1.2.3.4", "0100000000000000000000ffff01020304ffffffff"],
    ["1:0:2:3:4:5:6:7", "0100010000000200030004000500060007ffffffff"],
    ["::", "0100000000000000000000000000000000ffffffff"],
    ["Any", "02"],
    [null, "ff"],
  ].map(([address, hex]) => ["QHostAddress", String(address), address, hex]),
  [
    "QNetworkCacheMetaData",
    "page",
    {
      url: "http://a/",
      expirationDate: noTime,
      lastModified: {
        date: { year: 2024, month: 2, day: 13 },
        time: { hour: 10, minute: 0, second: 0, millisecond: 0 },
        zone: { kind: "utc" },
      },
      saveToDisk: true,
      attributes: map({ HttpStatusCodeAttribute: int(200) }),
      rawHeaders: [["ETag", "x"]],
    },
    "00000009687474703a2f2f612f8000000000000000ffffffff000000000000258ac202255100010100000001000000000000000200000000c80000000100000004455461670000000178",
  ],
  [
    "QMatrix3x2",
    "counting",
    [
      [1, 2, 3],
      [4, 5, 6],
    ],
    "3ff000000000000040000000000000004008000000000000401000000000000040140000000000004018000000000000",
  ],
  ["QTextCharFormat", "italic", italic, "000000020000000100002004000000010001"],
  ["QKeyCombination", "Ctrl+K", "Ctrl+K", "0400004b"],
  ["QTypeRevision", "2.15", { majorVersion: 2, minorVersion: 15 }, "020f"],
  ["QTypeRevision", "minor only", { majorVersion: null, minorVersion: 3 }, "ff03"],
  [
    "QPageRanges",
    "1-3,7",
    [
      { from: 1, to: 3 },
      { from: 7, to: 7 },
    ],
    "0000000a0031002d0033002c0037",
  ],
  ["QPageRanges", "empty", [], "ffffffff"],
];
