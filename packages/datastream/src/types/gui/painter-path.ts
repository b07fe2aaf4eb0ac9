import type { Codec } from "../../codec/codec.ts";
import { enumeration } from "../combinators/enumeration.ts";
import { struct } from "../combinators/struct.ts";
import { QList } from "../containers/list.ts";
import { double, qint32 } from "../scalars/numbers.ts";
import { counted, type Named } from "./names.ts";
import { record, recordShape } from "./record.ts";

const elementTypes = counted("MoveToElement", "LineToElement", "CurveToElement", "CurveToDataElement");
const fillRules = counted("OddEvenFill", "WindingFill");

/** An outline of lines and curves. */
export interface QPainterPath {
  /** A cubic curve is a `CurveToElement` and a `CurveToDataElement` for its control points, and another for its end. */
  elements: { type: Named<typeof elementTypes>; x: number; y: number }[];
  /** Default: `"OddEvenFill"`. */
  fillRule: Named<typeof fillRules>;
  /** The index of the element that closing the path would return to. Only there if it is not the last move. */
  subpathStart?: number;
}

type PainterPathInput = Pick<QPainterPath, "elements"> & Partial<QPainterPath>;

const elementList = QList(
  struct({ type: enumeration(qint32, elementTypes), x: double, y: double }, "Element"),
);
const fillRule = enumeration(qint32, fillRules, "FillRule");

function lastMove(elements: QPainterPath["elements"]): number {
  const index = elements.findLastIndex(({ type }) => type === "MoveToElement" || type === 0);
  return Math.max(index, 0);
}

/** A path. An empty one is written as its count alone, so it loses its fill rule. */
export const QPainterPath: Codec<QPainterPath, PainterPathInput> = record<QPainterPath, PainterPathInput>({
  name: "QPainterPath",
  shape: recordShape({ elements: elementList }, { fillRule, subpathStart: qint32 }),
  zero: () => ({ elements: [], fillRule: "OddEvenFill" }),
  read(input) {
    const elements = input.read(elementList, "elements");
    if (elements.length === 0) return { elements, fillRule: "OddEvenFill" };
    const subpathStart = input.read(qint32, "subpathStart");
    const path = { elements, fillRule: input.read(fillRule, "fillRule") };
    return subpathStart === lastMove(elements) ? path : { ...path, subpathStart };
  },
  write(output, path) {
    output.write(elementList, path.elements, "elements");
    if (path.elements.length === 0) return;
    output.write(qint32, path.subpathStart ?? lastMove(path.elements), "subpathStart");
    output.write(fillRule, path.fillRule ?? "OddEvenFill", "fillRule");
  },
});
