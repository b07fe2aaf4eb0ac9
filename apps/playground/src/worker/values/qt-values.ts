import type { Field } from "@qio/datastream/inspect";
import type * as qt from "@qio/datastream/types";
import { colorToRgba } from "@qio/datastream/types";
import { hex } from "../../text.ts";

interface Values {
  QColor: qt.QColor;
  QDate: NonNullable<qt.QDate>;
  QTime: NonNullable<qt.QTime>;
  QDateTime: qt.QDateTime;
  QFont: qt.QFont;
  QVariant: qt.Variant;
}

/** A layout may give one of Qt's names to a struct of its own, which would not have these fields. */
const marks: Record<keyof Values, string[]> = {
  QColor: ["spec"],
  QDate: ["year", "month", "day"],
  QTime: ["hour", "millisecond"],
  QDateTime: ["date", "zone"],
  QFont: ["family", "hintingPreference"],
  QVariant: ["type", "value"],
};

/** The field's value, if it is one of Qt's `type` and is not null. */
export function valueAs<Type extends keyof Values>(field: Field, type: Type): Values[Type] | undefined {
  const { value } = field;
  const isIt = field.type === type && value instanceof Object && marks[type].every((key) => key in value);
  return isIt ? (value as Values[Type]) : undefined;
}

/** As `#rrggbb`, with two more digits unless it is opaque. */
export function cssColour(colour: qt.QColor): string | undefined {
  const rgba = colorToRgba(colour);
  if (!rgba) return undefined;
  return `#${hex(rgba.red)}${hex(rgba.green)}${hex(rgba.blue)}${rgba.alpha < 255 ? hex(rgba.alpha) : ""}`;
}
