import { CalendarDays } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import type { Picture, Preview } from "../protocol.ts";

/** A value at a glance: colours as swatches, images as pictures, and a font in itself. */
export function Value({
  preview: { tone, text, colours, picture, font },
}: {
  preview: Preview;
}): JSX.Element {
  const style = font && {
    fontFamily: `${JSON.stringify(font.family)}, serif`,
    fontWeight: String(font.weight),
    fontStyle: font.isItalic ? "italic" : "normal",
  };
  return (
    <span class={`value tone-${tone}`}>
      {colours?.map((colour, index) => (
        <span key={index} class="swatch" style={{ color: colour }} />
      ))}
      {picture && <PictureOf picture={picture} />}
      {tone === "date" && <CalendarDays />}
      {font && (
        <span class="specimen" aria-hidden="true" style={style}>
          Aa
        </span>
      )}
      <span class="text">{text}</span>
    </span>
  );
}

export function PictureOf({ picture }: { picture: Picture }): JSX.Element {
  const url = useMemo(() => URL.createObjectURL(picture.blob), [picture.id]);
  useEffect(() => () => URL.revokeObjectURL(url), [url]);
  return <img class="picture" src={url} alt="Preview" />;
}
