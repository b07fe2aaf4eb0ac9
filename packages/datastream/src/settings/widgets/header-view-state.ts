import { type Codec, defineCodec } from "../../codec/codec.ts";
import { optionalShape, structShape } from "../../codec/shape.ts";
import { constant } from "../../types/combinators/constant.ts";
import { enumeration } from "../../types/combinators/enumeration.ts";
import { optional } from "../../types/combinators/optional.ts";
import { checkSize, raw } from "../../types/combinators/raw.ts";
import { struct } from "../../types/combinators/struct.ts";
import { QList } from "../../types/containers/list.ts";
import { QHash } from "../../types/containers/map.ts";
import { QBitArray } from "../../types/core/bit-array.ts";
import { bool, qint32 } from "../../types/scalars/numbers.ts";
import { Reader } from "../../wire/reader.ts";
import { MemoryWindow } from "../../wire/window.ts";
import { marked, type Orientation, orientation, pinned } from "./parts.ts";

/** A `QHeaderView::ResizeMode`. A number is a value that has no name. */
export type ResizeMode = "interactive" | "stretch" | "fixed" | "resizeToContents" | number;

/** The columns or rows of a `QHeaderView`. The fields from `resizeContentsPrecision` on came later than Qt 4. */
export interface HeaderViewState {
  /** 13, or 20 if an early release of Qt 6 wrote it. Qt 5 cannot restore the latter. */
  streamVersion: number;
  orientation: Orientation;
  sortOrder: "ascending" | "descending" | number;
  sortSection: number;
  sortIndicatorShown: boolean;
  /** By logical index. Empty until a section is moved. */
  visualIndices: number[];
  /** By visual index. Empty until a section is moved. */
  logicalIndices: number[];
  /** By visual index. Empty if none is hidden. */
  hidden: boolean[];
  /** The sizes that hidden sections get back, by logical index. */
  hiddenSizes: Map<number, number>;
  /** Only if it is not the sum of the sizes in `sections`. */
  length?: number | undefined;
  /** Only if it is not the sum of the counts in `sections`. */
  sectionCount?: number | undefined;
  sectionsMovable: boolean;
  sectionsClickable: boolean;
  highlightSections: boolean;
  stretchLastSection: boolean;
  cascadingSectionResizes: boolean;
  stretchSectionCount: number;
  resizeToContentsSectionCount: number;
  defaultSectionSize: number;
  minimumSectionSize: number;
  /** A `Qt::Alignment`. */
  defaultAlignment: number;
  resizeMode: ResizeMode;
  /** In visual order. `count` is 1, but Qt 4 joins equal neighbours, and `size` is then their total. */
  sections: { size: number; count: number; resizeMode: ResizeMode }[];
  resizeContentsPrecision?: number | undefined;
  customDefaultSectionSize?: boolean | undefined;
  /** The size of the last section when it is not stretched. */
  lastSectionSize?: number | undefined;
  /** 0 or 1. */
  sortIndicatorClearable?: number | undefined;
  /** Whatever a newer Qt adds. */
  extra?: Uint8Array | undefined;
}

type Stored = Omit<HeaderViewState, "streamVersion">;

const resizeMode = enumeration(
  qint32,
  { interactive: 0, stretch: 1, fixed: 2, resizeToContents: 3 },
  "ResizeMode",
);

const fields = {
  orientation: orientation(qint32),
  sortOrder: enumeration(qint32, { ascending: 0, descending: 1 }, "Qt::SortOrder"),
  sortSection: qint32,
  sortIndicatorShown: bool,
  visualIndices: QList(qint32),
  logicalIndices: QList(qint32),
  hidden: QBitArray,
  hiddenSizes: QHash(qint32, qint32),
  length: qint32,
  sectionCount: qint32,
  sectionsMovable: bool,
  sectionsClickable: bool,
  highlightSections: bool,
  stretchLastSection: bool,
  cascadingSectionResizes: bool,
  stretchSectionCount: qint32,
  resizeToContentsSectionCount: qint32,
  defaultSectionSize: qint32,
  minimumSectionSize: qint32,
  defaultAlignment: qint32,
  resizeMode,
  sections: QList(struct({ size: qint32, count: qint32, resizeMode }, "Section")),
  resizeContentsPrecision: optional(qint32),
  customDefaultSectionSize: optional(bool),
  lastSectionSize: optional(qint32),
  sortIndicatorClearable: optional(qint32),
  extra: optional(raw()),
};

const stored = marked(constant(qint32, 0xff), marked(constant(qint32, 0), struct(fields) as Codec<Stored>));

// The two differ only in the width of the bit array's size, and nothing in the bytes says which it is.
const narrow = pinned(stored, 13);
const wide = pinned(stored, 20);

function total({ sections }: Stored, field: "size" | "count"): number {
  return Array.isArray(sections) ? sections.reduce((sum, section) => sum + (section?.[field] | 0), 0) : 0;
}

/** Whether the sections add up. A newer Qt lists none while all have the default size. */
function addsUp(state: Stored): boolean {
  const { sections, length, sectionCount = 0, defaultSectionSize } = state;
  if (sectionCount === total(state, "count")) return true;
  return sections.length === 0 && length !== 0 && length === sectionCount * defaultSectionSize;
}

/** Whether all the rest of the data makes sense in stream version 20. Nothing is consumed. */
function isWide(input: Reader): boolean {
  const { window } = input;
  checkSize(input, input.bufferRest(input.limits.maxBytes));
  const rest = new MemoryWindow(window.bytes.subarray(window.cursor, window.limit));
  try {
    const state = wide.read(new Reader(rest, input.format));
    return state.extra === undefined && state.sectionCount === total(state, "count");
  } catch {
    return false;
  }
}

/** The bytes of `QHeaderView::saveState`. It reads to the end of the data. */
export const HeaderViewState: Codec<HeaderViewState> = defineCodec<HeaderViewState>({
  name: "HeaderViewState",
  shape: structShape({
    streamVersion: { kind: "integer", min: 13, max: 20, zero: () => 13 },
    ...fields,
    length: optionalShape(qint32),
    sectionCount: optionalShape(qint32),
  }),
  read(input) {
    const streamVersion = isWide(input) ? 20 : 13;
    const state = (streamVersion === 20 ? wide : narrow).read(input);
    if (!addsUp(state)) {
      input.fail(
        `it claims ${state.sectionCount} sections but lists ${total(state, "count")}; it is damaged`,
      );
    }
    // Qt refuses totals that are out of date, so they are worked out when writing.
    const { length, sectionCount, ...rest } = state;
    return {
      streamVersion,
      ...rest,
      ...(length !== total(state, "size") && { length }),
      ...(sectionCount !== total(state, "count") && { sectionCount }),
    };
  },
  write(output, state) {
    output.requireObject(state);
    const { streamVersion, length = total(state, "size"), sectionCount = total(state, "count") } = state;
    if (streamVersion !== 13 && streamVersion !== 20)
      output.reject(streamVersion, "13 or 20 as streamVersion");
    (streamVersion === 20 ? wide : narrow).write(output, { ...state, length, sectionCount });
  },
});
