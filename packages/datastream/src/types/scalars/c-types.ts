import { type Codec, defineCodec } from "../../codec/codec.ts";
import { renamed } from "../combinators/renamed.ts";
import { double, qint8, qint16, qint32, qint64, quint8, quint16, quint32, quint64 } from "./numbers.ts";

/** A `char`, as a signed number. */
export const char: Codec<number> = renamed("char", qint8);

/** A `quint8`. */
export const uchar: Codec<number> = renamed("uchar", quint8);

/** A `qint16`. */
export const short: Codec<number> = renamed("short", qint16);

/** A `quint16`. */
export const ushort: Codec<number> = renamed("ushort", quint16);

/** A `qint32`. */
export const int: Codec<number> = renamed("int", qint32);

/** A `quint32`. */
export const uint: Codec<number> = renamed("uint", quint32);

/** A `long` as a variant holds it: 64 bits on every platform. */
export const long: Codec<bigint, bigint | number> = renamed("long", qint64);

/** An `unsigned long` as a variant holds it: 64 bits on every platform. */
export const ulong: Codec<bigint, bigint | number> = renamed("ulong", quint64);

/** A `qint64`. */
export const qlonglong: Codec<bigint, bigint | number> = renamed("qlonglong", qint64);

/** A `quint64`. */
export const qulonglong: Codec<bigint, bigint | number> = renamed("qulonglong", quint64);

/** A `double`, as it is in all but some embedded builds of Qt. */
export const qreal: Codec<number> = renamed("qreal", double);

/** A UTF-16 code unit, as a number. */
export const char16_t: Codec<number> = renamed("char16_t", quint16);

/** A code point, as a number. */
export const char32_t: Codec<number> = renamed("char32_t", quint32);

/** A `std::nullptr_t`: `null`, in no bytes. */
export const nullptr_t: Codec<null> = defineCodec<null>({
  name: "std::nullptr_t",
  shape: { kind: "null" },
  read: () => null,
  write(output, value) {
    if (value !== null) output.reject(value, "null");
  },
});
