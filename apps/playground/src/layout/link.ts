import { Version } from "@qio/datastream";
import type { Reading } from "../protocol.ts";
import { withoutComments } from "./comments.ts";

/** A few bytes of a link can inflate to very many, so reading one stops here. */
const MAX_LAYOUT_BYTES = 1_000_000;

/** All that a link holds. */
export type Shared = Pick<Reading, "layout" | "version" | "byteOrder" | "precision">;

/**
 * The part of a link after `#`, which a browser never sends to a server. The layout's comments are left out, since
 * those of a guess can quote the file.
 */
export async function toFragment({ layout, version, byteOrder, precision }: Shared): Promise<string> {
  const deflated = new Blob([withoutComments(layout)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const packed = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return String(new URLSearchParams({ version: String(version), byteOrder, precision, layout: packed }));
}

/** The layout in the part of a link after `#`, if it has one. */
export async function fromFragment(fragment: string): Promise<Shared | undefined> {
  const fields = new URLSearchParams(fragment);
  const packed = fields.get("layout");
  if (packed === null) return undefined;
  const version = Object.values(Version).find((known) => String(known) === fields.get("version"));
  const [byteOrder, precision] = [fields.get("byteOrder"), fields.get("precision")];
  if (
    !version ||
    (byteOrder !== "big" && byteOrder !== "little") ||
    (precision !== "double" && precision !== "single")
  )
    throw new SyntaxError(
      "Cannot open the link: its version, byte order or precision is not one that qio knows",
    );
  return { layout: await unpack(packed), version, byteOrder, precision };
}

async function unpack(packed: string): Promise<string> {
  const [decoder, texts] = [new TextDecoder(), [] as string[]];
  let size = 0;
  try {
    const bytes = Uint8Array.from(atob(packed.replaceAll("-", "+").replaceAll("_", "/")), (it) =>
      it.charCodeAt(0),
    );
    const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
    while (size <= MAX_LAYOUT_BYTES) {
      const { done, value } = await reader.read();
      if (done) return texts.join("");
      size += value.length;
      texts.push(decoder.decode(value, { stream: true }));
    }
  } catch (cause) {
    throw new SyntaxError("Cannot open the link: its layout is cut off or damaged; copy the whole link", {
      cause,
    });
  }
  throw new RangeError("Cannot open the link: its layout is larger than 1 MB");
}
