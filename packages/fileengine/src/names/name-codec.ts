import { fromEscapedUtf8, toEscapedUtf8 } from "@qio/iodevice/support";

interface NameCodec {
  encode?: ((name: string) => Uint8Array) | undefined;
  decode?: ((bytes: Uint8Array) => string) | undefined;
}

const key = Symbol.for("qio.fileNameCodec");
const shared = globalThis as { [key]?: NameCodec };

const loneSurrogate = /\p{Surrogate}/u;

/** The bytes that the operating system knows a name by. The default is UTF-8, and undoes `decodeName`. */
export function encodeName(name: string): Uint8Array {
  return (shared[key]?.encode ?? toEscapedUtf8)(name);
}

/** The name for such bytes. By default, each byte that is not UTF-8 becomes one of U+DC80 to U+DCFF. */
export function decodeName(bytes: Uint8Array): string {
  return (shared[key]?.decode ?? fromEscapedUtf8)(bytes);
}

/** Replaces `encodeName` for the whole program. `undefined` brings back the default. */
export function setEncodingFunction(encode: ((name: string) => Uint8Array) | undefined): void {
  shared[key] = { ...shared[key], encode };
}

/** Replaces `decodeName` for the whole program. `undefined` brings back the default. */
export function setDecodingFunction(decode: ((bytes: Uint8Array) => string) | undefined): void {
  shared[key] = { ...shared[key], decode };
}

/** Whether `encodeName` would give this name's plain UTF-8. */
export function isPlainName(name: string): boolean {
  return !shared[key]?.encode && !loneSurrogate.test(name);
}
