const words =
  `class delete function new this yield await undefined NaN string number any never object symbol type of as
  qt Infer InferInput Layout userTypes Map ReadonlyMap Record Uint8Array Number BigInt String Boolean Math Error Object
  Array Promise globalThis eval arguments require exports fields outer root _ numberOf bytesOf compressed Version
  constructor toString valueOf __proto__ hasOwnProperty read write name then Größe 名前 ℘x a·b`
    .split(/\s+/)
    .filter((word) => word !== "class");

/** Layouts whose names, strings and comments would break a module, or run, if they were copied into it. */
export const hostileLayouts = {
  types: `${words.map((word) => `struct ${word} { qint8 x; };`).join("\n")}
    struct a::Same { qint8 a; }; struct b::Same { bool b; }; struct a_Same { };
    enum E : quint8 { One = 1 }; struct EValues { }; struct TreeInput { }; struct hasP { };
    struct Tree { quint8 go; if (go == 1) { QMap<qint8, Tree> map; char bytes[1]; } };
    qint64 n; QFlags<E, quint8> e; float f; char c[1];
    if (n / (n + 1) < 9 && e != One && !f && c != "x") { qint8 p, q; }
    Tree tree; a::Same one; b::Same two; if (n == 77) { setVersion(Qt_5_0); zlib<QVariant> v; }`,
  constants: `${words.map((word) => `constexpr int ${word} = 1;`).join("\n")}
    quint8 n; ${words.map((word, index) => `if (n == ${word}) qint8 f${index};`).join("\n")}`,
  fields: `quint8 n; ${words.map((word, index) => `if (n < 2) quint8 ${word}; if (${word} == 1) qint8 f${index};`).join("\n")}
    struct { quint8 ${words.join(", ")}; qint8 items[constructor & __proto__ & 1]; } s; if (s.__proto__) qint8 last;`,
  repeated:
    "quint8 n; if (n) { qint8 read, write, name, __proto__; } else { bool __proto__, name, write, read; }",
  enumerators: `enum E : quint8 { ${words.join(", ")} }; E e; if (e == __proto__ || e == Größe) qint8 a;
    union : quint8 { ${words.map((word, index) => `case ${index}: qint8 ${word};`).join(" ")} default: void rest; } u;`,
  text: `// */ globalThis.hacked = 1; /*
    struct A { // \u2028globalThis.hacked = 2; // @ts-expect-error
      /* * / **\\/ \u202e
         @internal */
      qint8 a; /// \${globalThis.hacked = 3} \`
    };
    constexpr QString S = "\\"; globalThis.hacked = 4; // \\n \\u2028 \${x} \\\\"; // *//
    A a; utf8 s; if (s == S || s == "*/ \\ud800") qint8 b;
    union : utf8 { case "\\"]}); globalThis.hacked = 5; //": void x; default: void y; } u;`,
  narrowing: `qint8 a; qint64 b; utf8 s;
    if (a == 1) { if (a != 2) qint8 c; if (a) qint8 d; } if (!a && a == 3) qint8 e;
    if (s != "x" || s == "y") qint8 f; if ((a == 1 || a == 2) && a == 3) qint8 g;
    if ((a ? 1 : 2) == 3 || (a ? b : 2) == 3 || (a == 1 ? a == 2 : a == 3)) qint8 h;`,
  recursion: `using List = QList<List>; using Loop = nested<Loop>;
    union Node : quint8 { case 0: void leaf; case 1: QPair<Node, Edge> pair; default: qint64 other; };
    enum Big : quint64 { One = 1 };
    struct Edge { quint8 tag = 0; Big big; QFlags<Big> set; QMultiMap<qint8, Node> next; QFont font[0]; };
    Node node; if (1 > 2) { List list; Loop loop; }`,
};
