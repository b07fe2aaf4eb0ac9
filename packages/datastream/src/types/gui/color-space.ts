import type { Codec } from "../../codec/codec.ts";
import { struct } from "../combinators/struct.ts";
import { QByteArray } from "../scalars/string.ts";

/** A colour space, of which Qt writes only the ICC profile. */
export interface QColorSpace {
  /** The bytes of an `.icc` file, or `null` for an invalid colour space. */
  iccProfile: Uint8Array | null;
}

/** A colour space. */
export const QColorSpace: Codec<QColorSpace> = struct({ iccProfile: QByteArray }, "QColorSpace");
