import type { Codec } from "../../codec/codec.ts";
import { constant } from "../../types/combinators/constant.ts";
import { struct } from "../../types/combinators/struct.ts";
import { when } from "../../types/combinators/when.ts";
import { QList } from "../../types/containers/list.ts";
import { bool, qint32 } from "../../types/scalars/numbers.ts";
import { marked, type Orientation, orientation, pinned } from "./parts.ts";

/** The sizes and settings of a `QSplitter`. */
export interface SplitterState {
  /** 0 in Qt 4, and 1 in Qt 5.15 and 6. */
  version: number;
  /** One for each child, or -1 for a child that has not been given a size. */
  sizes: number[];
  childrenCollapsible: boolean;
  /** -1 leaves it to the style. */
  handleWidth: number;
  opaqueResize: boolean;
  orientation: Orientation;
  /** From version 1: whether the program chose `opaqueResize`, rather than the style. */
  opaqueResizeSet?: boolean | undefined;
}

const fields = {
  version: qint32,
  sizes: QList(qint32),
  childrenCollapsible: bool,
  handleWidth: qint32,
  opaqueResize: bool,
  orientation: orientation(qint32),
  opaqueResizeSet: when(({ version }: { version: number }) => version >= 1, bool),
};

/** The bytes of `QSplitter::saveState`. */
export const SplitterState: Codec<SplitterState> = pinned(
  marked<SplitterState>(constant(qint32, 0xff), struct(fields, "SplitterState")),
);
