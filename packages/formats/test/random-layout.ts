/** A seeded source of choices. */
export function randomSource(seed) {
  let state = seed * 2654435761 + 1;
  const below = (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor(((state >>> 8) / 2 ** 24) * count);
  };
  return { below, pick: (options) => options[below(options.length)] };
}

const preamble = `
  enum Kind : quint8 { A, B, C = 255 }; enum Wide : quint64 { Low = 1, High = 1ull << 63 };
  constexpr int Two = 2; constexpr double Half = 0.5;`;

/** Types that an expression can use, and what it may write after the name of such a field. */
const integers = ["qint8", "quint8", "quint8", "bool", "qint16", "qint32", "quint32", "qint64", "quint64"];
const enums = ["Kind", "Wide", "QFlags<Kind, quint8>", "QFlags<Kind>", "QFlags<Wide>"];
const operators = "+ - * / % & | ^ << >> == != == != < <= > >= && || && ||".split(" ");
const literals = [
  "0",
  "1",
  "1",
  "2",
  "3",
  "-1",
  "Two",
  "B",
  "High",
  "0xFF",
  "31",
  "0x7FFFFFFF",
  "0xFFFFFFFF",
];

/** The text of a layout that mixes all constructs. Some have mistakes, such as a field after `[]`. */
export function randomLayout(seed) {
  const { below, pick } = randomSource(seed);
  let count = 0;
  const declarations = [];

  const expression = (operands, depth = 2) => {
    const part = () => expression(operands, depth - 1);
    if (depth === 0 || below(4) === 0)
      return operands.length > 0 && below(4) > 0 ? pick(operands) : pick(literals);
    if (below(6) === 0) return `${pick(["!", "!", "~", "-"])}(${part()})`;
    return below(8) === 0
      ? `(${part()} ? ${part()} : ${part()})`
      : `(${part()} ${pick(operators)} ${part()})`;
  };
  const size = (operands) => pick(["2", `${expression(operands)} & 3`, expression(operands, 0)]);

  /** `seen` lists the operands so far, and `top` those that a declared type can see. */
  const type = (seen, top, depth) => {
    const inner = () => type(seen, top, depth - 1);
    if (depth <= 0) return pick([...integers, ...enums, "float", "utf8", "QPoint"]);
    return pick([
      () => `struct { ${body([...seen], top, depth - 1)} }`,
      () => `nested<${inner()}, quint8>`,
      () => `${pick(["QList", "nested", "QSet"])}<${inner()}>`,
      () => `${pick(["QMap", "QPair", "QMultiHash"])}<quint8, ${inner()}>`,
      () =>
        `union : ${pick(["quint8", "Kind"])} { case 0: void none; case 1: ${inner()} one; default: ${inner()} other; }`,
      () => {
        const name = `n${count % 2}::T${count++}`;
        const self = pick(["", "", `QList<${name}> more;`, `quint8 go; if (go == 1) ${name} next;`]);
        const child =
          below(4) === 0 ? `struct C${count} { quint8 up; if (up == 1) ${name} parent; } child;` : "";
        declarations.push(`struct ${name} { ${body([...top], top, depth - 1)} ${self} ${child} };`);
        return name;
      },
    ])();
  };

  const field = (seen, top, depth, name = `f${count++}`) => {
    const [text, ...operands] = pick([
      () => [`${pick(integers)} ${name};`, name],
      () => [`${pick(integers)} ${name};`, name],
      () => [`${pick(enums)} ${name};`, name],
      () => [`${pick(["quint8", "Kind", "bool"])} ${name} = ${below(2)};`, name],
      () => [`float ${name};`, `(${name} > Half)`, `!${name}`, `(-${name} <= 0)`],
      () => [`${pick(["QString", "utf8"])} ${name};`, `${name}.size()`, `(${name} == "")`],
      () => [`char ${name}[${size(seen)}];`, `${name}.isEmpty()`, `(${name} != "\\0\\1")`],
      () => [
        `${pick(["char", "qint8"])} ${name}[] until ${pick(["qint8(0)", "qint16()", "Kind(B)"])};`,
        `${name}.size()`,
      ],
      () => [`QSize ${name};`, `${name}.width`],
      () => [`nested<struct { quint8 a = 1, b; }> ${name};`, `${name}.a`, `${name}.b`],
      () => [`${type(seen, top, depth)} ${name}${pick(["", "", `[${size(seen)}]`])};`],
      () => [`${type(seen, top, depth)} ${name};`],
    ])();
    seen.push(...operands);
    return text;
  };

  const statement = (seen, top, depth) => {
    const branch = () => body([...seen], seen === top ? [...top] : top, depth - 1, 2);
    if (depth <= 0 || below(2) === 0) return field(seen, top, depth);
    return pick([
      () => `if (${expression(seen)}) { ${branch()} }`,
      () =>
        `if (${expression(seen)}) { ${branch()} } else if (${expression(seen)}) { ${branch()} } else { ${branch()} }`,
      () =>
        `switch (${expression(seen, 1)}) { case 0: case Two: ${branch()} break; default: ${branch()} break; case 1: ${branch()} }`,
      () => {
        const [a, b] = [`f${count++}`, `f${count++}`];
        const text = `if (${expression(seen)}) { ${pick(integers)} ${a}; qint8 ${b} = 0; } else { qint8 ${b}; ${pick(integers)} ${a}; }`;
        seen.push(a, b);
        return text;
      },
      () =>
        `setByteOrder(${pick(["LittleEndian", `${expression(seen)} ? LittleEndian : BigEndian`, expression(seen, 1)])});`,
      () => `setFloatingPointPrecision(${pick(["SinglePrecision", `!${expression(seen, 0)}`])});`,
      () => `setVersion(${pick(["Qt_4_0", "5", `(${expression(seen)} & 7) + 5`])});`,
    ])();
  };

  const body = (seen, top, depth, most = 4) =>
    Array.from({ length: 1 + below(most) }, () => statement(seen, top, depth)).join(" ");

  const top = ["first"];
  const fields = `quint8 first; ${body(top, top, 2, 6)} ${pick(["", "", "optional qint8 x, y;", "qint8 rest[];"])}`;
  return [preamble, ...declarations, fields].join("\n");
}
