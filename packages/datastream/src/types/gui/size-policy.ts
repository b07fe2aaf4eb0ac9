import type { Codec } from "../../codec/codec.ts";
import { quint32 } from "../scalars/numbers.ts";
import { bitFields, flagAt, numberAt } from "./bit-fields.ts";
import { counted, type Named } from "./names.ts";
import { partsRecord, recordShape } from "./record.ts";

const policies = {
  Fixed: 0,
  Minimum: 1,
  MinimumExpanding: 3,
  Maximum: 4,
  Preferred: 5,
  Expanding: 7,
  Ignored: 13,
};

const controlTypes = counted(
  "DefaultType",
  "ButtonBox",
  "CheckBox",
  "ComboBox",
  "Frame",
  "GroupBox",
  "Label",
  "Line",
  "LineEdit",
  "PushButton",
  "RadioButton",
  "Slider",
  "SpinBox",
  "TabWidget",
  "ToolButton",
);

/** How a widget grows and shrinks in a layout. */
export interface QSizePolicy {
  horizontalPolicy: Named<typeof policies>;
  verticalPolicy: Named<typeof policies>;
  /** From 0 to 255. */
  horizontalStretch: number;
  /** From 0 to 255. */
  verticalStretch: number;
  controlType: Named<typeof controlTypes>;
  heightForWidth: boolean;
  widthForHeight: boolean;
  retainSizeWhenHidden: boolean;
}

const fields = {
  horizontalPolicy: numberAt(0, 4, policies),
  verticalPolicy: numberAt(4, 4, policies),
  horizontalStretch: numberAt(24, 8),
  verticalStretch: numberAt(16, 8),
  controlType: numberAt(9, 5, controlTypes),
  heightForWidth: flagAt(8),
  widthForHeight: flagAt(14),
  retainSizeWhenHidden: flagAt(15),
};

/** A size policy. A field that is left out on writing is `"Fixed"`, `"DefaultType"`, 0 or `false`. */
export const QSizePolicy: Codec<QSizePolicy, Partial<QSizePolicy>> = partsRecord<QSizePolicy>(
  "QSizePolicy",
  recordShape({}, Object.fromEntries(Object.entries(fields).map(([key, { shape }]) => [key, shape]))),
  () => ({
    horizontalPolicy: "Fixed",
    verticalPolicy: "Fixed",
    horizontalStretch: 0,
    verticalStretch: 0,
    controlType: "DefaultType",
    heightForWidth: false,
    widthForHeight: false,
    retainSizeWhenHidden: false,
  }),
  [bitFields(quint32, fields)],
);
