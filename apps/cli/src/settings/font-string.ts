import { DataStreamError, Status } from "@qio/datastream";
import type { Json } from "@qio/datastream/json";

const qt5Numbers = "pointSize pixelSize styleHint weight style underline strikeOut fixedPitch rawMode".split(
  " ",
);
const qt6Numbers = "capitalization letterSpacingType letterSpacing wordSpacing stretch styleStrategy".split(
  " ",
);

/**
 * The fields of what `QFont::toString` gives, which is how KDE and many Qt programs store a font. The numbers stay
 * as they are written, so a weight is on the scale of the Qt that wrote it.
 */
export function fontFields(text: string): Record<string, Json> | undefined {
  const [family, ...rest] = text.split(",", 19);
  const names = rest.length >= 15 ? [...qt5Numbers, ...qt6Numbers] : qt5Numbers;
  const isNumber = (each: string | undefined): boolean => /^-?\d+(?:\.\d+)?$/.test(each ?? "");
  const fits = rest.length <= names.length + 1 && names.every((_, index) => isNumber(rest[index]));
  // A font has a size in points or in pixels, and the other is -1. That tells it from any other list of numbers.
  if (!fits || isNumber(family) || !rest.slice(0, 2).includes("-1")) return undefined;
  return {
    family,
    ...Object.fromEntries(names.map((name, index) => [name, Number(rest[index])])),
    ...(rest.length > names.length && { styleName: rest[names.length] }),
  };
}

/** The font `original`, with these fields. */
export function fontText(fields: Json, original: string): string {
  const texts = original.split(",");
  const written = Object.entries(fontFields(original) ?? {}).map(([name, old], index) => {
    const given: unknown = Object(fields)[name];
    const field = typeof given === "boolean" ? Number(given) : given;
    if (field === old) return texts[index];
    if (typeof field === typeof old && !`${field}`.includes(",")) return `${field}`;
    const reason = `it takes ${typeof old === "number" ? "a number" : "a name with no comma"}, such as ${old}`;
    throw new DataStreamError(
      { action: "write the font", reason },
      { status: Status.WriteFailed, path: name },
    );
  });
  return written.join(",");
}
