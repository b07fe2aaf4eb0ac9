import { Gap, quote } from "../gap.ts";
import {
  binary,
  FALSE,
  fieldOf,
  integer,
  literal,
  mirrored,
  not,
  plainLength,
  type Term,
  TRUE,
  ternary,
  unknown,
} from "../layout/term.ts";
import { type CppType, classOf, integerOf, plain, spell } from "../source/cpp-type.ts";
import { type Expression, type ExpressionOf, integerIn, parseExpression } from "../source/expression.ts";
import { countLines, wordsOf } from "../source/text.ts";
import { branch } from "./branches.ts";
import { call, construct } from "./calls.ts";
import { cast, nameAfter } from "./hints.ts";
import { dereference, forget, itemOf, memberOf, valueNamed } from "./lookup.ts";
import { streamOperand } from "./operands.ts";
import { containerOf } from "./qt-types.ts";
import type { Run } from "./run.ts";
import { passOver } from "./statements.ts";
import { conditionOf, converted, isNumber, opaque, pointeeOf, type Value } from "./value.ts";

const escapes: Readonly<Record<string, number>> = { n: 10, r: 13, t: 9, "0": 0, "\\": 92, "'": 39 };

export function evaluate(run: Run, expression: Expression): Value {
  const value = evaluateAsWritten(run, expression);
  const assumed =
    value.term.kind === "integer" || value.term.kind === "field"
      ? undefined
      : run.catalogue.assumed(expression.text);
  return assumed === undefined ? value : { ...value, term: integer(assumed) };
}

function evaluateAsWritten(run: Run, expression: Expression): Value {
  const { frame } = run;
  const { text } = expression;
  switch (expression.kind) {
    case "number":
      return number(text);
    case "character": {
      const codes = [...text.replace(/^\w*'|'$/g, "").matchAll(/\\x(\w+)|\\(.)|./g)].map(
        ([all, hex, escaped]) =>
          hex ? Number.parseInt(hex, 16) : escaped ? escapes[escaped] : all.charCodeAt(0),
      );
      const code = codes.reduce((all, one) => all * 256 + one, 0);
      return Number.isInteger(code)
        ? { term: integer(code, true), type: plain(codes.length > 1 ? "qint32" : "char") }
        : opaque(frame, expression);
    }
    case "string":
      return {
        term: literal(text.replace(/^\w+|\w+$/g, "").replace(/\n/g, " "), true),
        type: /_q?s$/.test(text)
          ? plain("QString")
          : text.endsWith('"')
            ? plain("*", plain("char"))
            : undefined,
      };
    case "name":
      return valueNamed(run, expression);
    case "member": {
      const object = run.evaluate(expression.object);
      return memberOf(
        run,
        expression.isArrow ? dereference(run, object) : object,
        expression.name.replace(/.*::/, ""),
      );
    }
    case "index": {
      const container = run.evaluate(expression.object);
      const item = itemOf(run, container, run.evaluate(expression.index).term);
      if (/^QVector\dD$/.test(container.type?.name ?? "")) return { ...item, type: plain("float") };
      const map = containerOf(run.program, container.type);
      return /map$/.test(map?.name ?? "") ? { ...item, type: map?.args[1] } : item;
    }
    case "call":
      return call(run, expression);
    case "new": {
      const type = run.type(expression.type);
      const object = {
        ...opaque(frame, expression, type),
        key: `${frame.id}/${expression.id}:object`,
        name: expression.type.replace(/.*::/, ""),
        exactType: type,
      };
      const made = construct(
        run,
        object,
        expression.args.map((argument) => run.evaluate(argument)),
        expression,
      );
      return { ...made, key: undefined, type: type && plain("*", type) };
    }
    case "cast":
      return cast(
        run,
        run.evaluate(expression.operand),
        run.type(expression.type),
        /[&*]\s*$/.test(expression.type),
      );
    case "prefix":
    case "postfix":
      return unary(run, expression);
    case "binary":
      return pair(run, expression);
    case "assignment": {
      const value = run.evaluate(expression.right);
      const target = run.evaluate(expression.left);
      if (expression.operator === "=") {
        nameAfter(run, target, value);
        const isRefined = target.name !== undefined && wordsOf(expression.right.text).includes(target.name);
        run.assign(target, {
          ...value,
          either: pointeeOf(target.type) && value.either,
          term: converted(value.term, target.type),
          from: value.from ?? (isRefined ? target.from : undefined),
        });
      } else if (containerOf(run.program, target.type)) append(run, target, expression);
      else
        run.assign(target, {
          term: converted(
            arithmetic(expression.operator.slice(0, -1), target, value, expression).term,
            target.type,
          ),
        });
      return run.load(target);
    }
    case "ternary": {
      const test = run.settle(conditionOf(run.evaluate(expression.test)));
      const [yes, no] = branch(
        run,
        test,
        expression.test,
        () => run.evaluate(expression.yes),
        () => run.evaluate(expression.no),
      );
      if (!yes || !no) return (yes ?? no) as Value;
      const type = yes.type && no.type && spell(yes.type) === spell(no.type) ? yes.type : undefined;
      return {
        term: ternary(test, yes.term, no.term),
        type,
        stream: yes.stream,
        from: yes.from ?? no.from,
        name: yes.name ?? no.name,
      };
    }
    case "sizeof": {
      const operand = parseExpression(expression.operand, expression);
      const size =
        byteSize(run.type(expression.operand)) ??
        (operand.kind === "unreadable" ? undefined : sizeOfValue(run.evaluate(operand)));
      return size === undefined ? opaque(frame, expression) : { term: integer(size), type: plain("size_t") };
    }
    case "lambda": {
      const { parameters, body, file, line } = expression;
      const restLine = line + countLines(text) - countLines(body);
      const { scope } = frame.context;
      const definition = {
        name: "a lambda",
        qualifier: "",
        prefix: "",
        parameters,
        templateParameters: [],
        rest: body,
        restLine,
        isDefinition: true,
        file,
        line,
        scope,
      };
      return {
        ...opaque(frame, expression),
        lambda: {
          definition: run.catalogue.once(expression, definition),
          frame: { ...frame, scopes: [...frame.scopes] },
        },
      };
    }
    case "braces": {
      const items = expression.args.map((argument) => run.evaluate(argument));
      if (items.some(({ stream }) => stream))
        throw new Gap(expression, `${quote(text)} keeps the stream for later`);
      return items.length === 1
        ? { ...opaque(frame, expression), from: items[0].from }
        : opaque(frame, expression);
    }
    default:
      passOver(run, expression);
      return opaque(frame, expression);
  }
}

function number(text: string): Value {
  const value = integerIn(text);
  if (value === undefined)
    return { term: literal(text, false), type: plain(/f$/i.test(text) ? "float" : "double") };
  const isHex = /^0x/i.test(text);
  const isLong = /ll$|llu$/i.test(text) || value >= 2n ** (isHex || /u$/i.test(text) ? 32n : 31n);
  const isUnsigned = /u/i.test(text) || (!isLong && value >= 2n ** 31n);
  return {
    term: integer(value, isHex),
    type: plain(/[^l]lu?$/i.test(text) ? "long" : `q${isUnsigned ? "u" : ""}int${isLong ? 64 : 32}`),
  };
}

function sizeOfValue({ term, type }: Value): number | undefined {
  const length = plainLength(term);
  return length === undefined ? byteSize(type) : length + 1;
}

function byteSize(type: CppType | undefined): number | undefined {
  if (type?.name !== "[]")
    return (
      { bool: 1, float: 4, double: 8 }[type?.name as "bool"] ??
      (integerOf(type) && (integerOf(type)?.bits as number) / 8)
    );
  const item = byteSize(type.args[0]);
  return item && type.length && item * type.length;
}

function unary(run: Run, expression: ExpressionOf<"prefix" | "postfix">): Value {
  const { operator } = expression;
  const value = run.evaluate(expression.operand);
  const { term, type } = value;
  if (operator === "*") return dereference(run, value);
  if (operator === "&")
    return { ...value, type: type && plain("*", type), exactType: value.exactType ?? type };
  if (operator === "!")
    return {
      term: not(conditionOf(value)),
      type: plain("bool"),
      name:
        value.name === "isEmpty" || value.name === "isNull" ? "isPresent" : value.name && `not_${value.name}`,
      from: value.from,
    };
  if (operator === "delete" || !isNumber(term)) return opaque(run.frame, expression);
  if (operator === "++" || operator === "--") {
    run.assign(value, { term: binary(operator[0], term, TRUE), over: value.over });
    return expression.kind === "postfix" ? { term, type, over: value.over } : run.load(value);
  }
  if (term.kind === "literal") return { term: literal(`${operator}${term.text}`, false), type };
  const result =
    operator === "-" ? binary("-", FALSE, term) : operator === "~" ? binary("^", term, integer(-1)) : term;
  return {
    term: result.kind === "integer" ? converted(result, promoted(type, type)) : result,
    type: promoted(type, type),
  };
}

function pair(run: Run, expression: ExpressionOf<"binary" | "assignment">): Value {
  // A chain of operands nests to the left as deep as it is long, so it is walked in a loop.
  const chain = [expression];
  for (let { left } = expression; left.kind === "binary"; left = left.left) chain.push(left);
  let value = run.evaluate((chain.at(-1) as typeof expression).left);
  for (const link of chain.reverse()) {
    const { operator, right } = link;
    if (operator === ",") value = run.evaluate(right);
    else if (operator === "&&" || operator === "||") {
      const left = conditionOf(value);
      const [second] = branch(
        run,
        operator === "&&" ? left : not(left),
        link.left,
        () => conditionOf(run.evaluate(right)),
        () => FALSE,
      );
      value = { term: binary(operator, left, second ?? FALSE), type: plain("bool") };
    } else if (value.stream && (operator === "<<" || operator === ">>")) {
      streamOperand(run, value.stream, operator === ">>" ? "read" : "write", run.evaluate(right), right);
    } else {
      const operand = run.evaluate(right);
      if (operand.stream || (value.stream && !(operator in mirrored)))
        value = memberOperator(run, value, operand, link);
      else if (operator === "<<" && containerOf(run.program, value.type)) append(run, value, link);
      else if (operator === ">>" && operand.key && !integerOf(value.type) && value.term.kind === "unknown")
        forget(run, operand, `${link.id}`);
      else value = arithmetic(operator, value, operand, link);
      const assumed = link === expression ? undefined : run.catalogue.assumed(link.text);
      if (assumed !== undefined) value = { ...value, term: integer(assumed) };
    }
  }
  return value;
}

/** `object << stream`, where a class has the operator as a member. */
function memberOperator(
  run: Run,
  object: Value,
  operand: Value,
  link: ExpressionOf<"binary" | "assignment">,
): Value {
  if (link.operator in mirrored) return { term: integer(link.operator === "!="), type: plain("bool") };
  const { left, right, operator } = link;
  if (!operand.stream || !classOf(object.type))
    throw new Gap(link, `${quote(link.text)} uses the stream in a way that is not followed`);
  const callee = {
    ...link,
    kind: "member",
    object: left,
    name: `operator${operator}`,
    typeArguments: [],
    isArrow: false,
  } as const;
  return call(run, { ...link, kind: "call", callee, args: [right] });
}

function append(run: Run, container: Value, { id }: Expression): void {
  run.stretch.collections.push(container);
  forget(run, container, `${id}`);
}

function arithmetic(operator: string, left: Value, right: Value, expression: Expression): Value {
  const isComparison = operator in mirrored;
  const type = isComparison
    ? plain("bool")
    : promoted(left.type, operator === "<<" || operator === ">>" ? left.type : right.type);
  const isText = (term: Term): boolean =>
    term.kind === "literal"
      ? term.isText
      : term.kind === "field" && !term.isSize && term.path.at(-1)?.use === "text";
  const isReal = (term: Term): boolean => term.kind === "literal" || fieldOf(term)?.use === "real";
  const terms = [left.term, right.term];
  if ((left.more || pointeeOf(left.type)) && right.term.key === "0" && ["==", "!=", ">"].includes(operator))
    return {
      term: binary(operator === "==" ? "==" : "!=", conditionOf(left), FALSE),
      type,
      name: operator === "==" ? "isNull" : "isPresent",
    };
  const isKnown = terms.some(isText)
    ? (operator === "==" || operator === "!=") &&
      terms.every((term) => isText(term) || term.kind === "unknown")
    : terms.every(isNumber) && (isComparison || !terms.some(isReal)) && !pointeeOf(left.type);
  const term = isKnown
    ? binary(operator, left.term, right.term)
    : unknown(`(${left.term.key}${operator}${right.term.key})`, expression.text);
  return {
    term,
    type,
    over: isComparison ? undefined : left.over,
    name: right.term.kind === "integer" && !isComparison ? left.name : undefined,
  };
}

/** The type of arithmetic on two operands. */
function promoted(left: CppType | undefined, right: CppType | undefined): CppType | undefined {
  const order = ["qint32", "quint32", "qint64", "quint64", "float", "double"];
  const rank = (type: CppType | undefined): number =>
    type?.name === "bool" || (integerOf(type)?.bits ?? 32) < 32 ? 0 : order.indexOf(type?.name ?? "");
  if (left?.name === "QString" || left?.name === "QByteArray") return left;
  return Math.min(rank(left), rank(right)) < 0 ? undefined : plain(order[Math.max(rank(left), rank(right))]);
}
