import type { Codec } from "../../codec.ts";
import { QByteArray } from "../string.ts";
import { struct } from "../struct.ts";

/** A colour space, of which Qt writes only the ICC profile. */
export interface QColorSpace {
  /** The bytes of an `.icc` file, or `null` for an invalid colour space. */
  iccProfile: Uint8Array | null;
}

/** A colour space. */
export const QColorSpace: Codec<QColorSpace> = struct({ iccProfile: QByteArray }, "QColorSpace");
