import { type Expression, integerIn, parseExpression } from "./expression.ts";

/** The value of each macro that is known, or `null` for one that is known not to be defined. */
export type Defines = Readonly<Record<string, string | null>>;

const operators: Readonly<Record<string, (left: number, right: number) => number | boolean>> = {
  "==": (left, right) => left === right,
  "!=": (left, right) => left !== right,
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  ">=": (left, right) => left >= right,
};

/** The version of Qt that `defines` give, in the form of `QT_VERSION`. */
export function qtVersionOf({ QT_VERSION }: Defines): number | undefined {
  const [major, minor = 15, patch = 0] = String(QT_VERSION).split(".").map(Number);
  if (Number.isNaN(major)) return undefined;
  return major > 0xff ? major : (major << 16) | (minor << 8) | patch;
}

/** Whether the test of an `#if` holds, or `undefined` if it depends on a macro that is not known. */
export function testDirective(test: string, defines: Defines): boolean | undefined {
  const known = (name: string): boolean => Object.hasOwn(defines, name);
  if (!/\b[01]\b|QT_VERSION/.test(test) && !test.match(/\w+/g)?.some(known)) return undefined;
  const version = qtVersionOf(defines);
  const text = test
    .replace(/\bdefined\s*(?:\(\s*(\w+)\s*\)|(\w+))/g, (_, inBrackets, bare) => {
      const name = inBrackets ?? bare;
      return known(name) ? String(Number(defines[name] !== null)) : "unknown";
    })
    .replace(/\bQT_VERSION_CHECK\s*\(([\d\s,]+)\)/g, (_, parts: string) =>
      String(qtVersionOf({ QT_VERSION: parts.replaceAll(",", ".") })),
    )
    .replace(/\b[A-Za-z_]\w*/g, (name) => {
      if (version && name === "QT_VERSION") return String(version);
      if (version && name === "QT_VERSION_MAJOR") return String(version >> 16);
      return known(name) ? (defines[name] ?? "0") : "unknown";
    });
  const value = valueOfTest(parseExpression(text, { file: "", line: 0 }));
  return value === undefined ? undefined : value !== 0;
}

function valueOfTest(node: Expression): number | undefined {
  if (node.kind === "number") return Number(integerIn(node.text) ?? 0);
  if (node.kind === "prefix" && node.operator === "!") {
    const operand = valueOfTest(node.operand);
    return operand === undefined ? undefined : Number(!operand);
  }
  if (node.kind !== "binary") return undefined;
  const { operator } = node;
  const [left, right] = [valueOfTest(node.left), valueOfTest(node.right)];
  if (operator === "&&" && (left === 0 || right === 0)) return 0;
  if (operator === "||" && (left || right)) return 1;
  if (left === undefined || right === undefined) return undefined;
  if (operator === "&&" || operator === "||") return Number(operator === "&&");
  return operator in operators ? Number(operators[operator](left, right)) : undefined;
}
