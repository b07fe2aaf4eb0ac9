interface NameCodec {
  encode?: ((name: string) => Uint8Array) | undefined;
  decode?: ((bytes: Uint8Array) => string) | undefined;
}

const key = Symbol.for("qio.fileNameCodec");
const shared = globalThis as { [key]?: NameCodec };

const loneSurrogate = /(\p{Surrogate})/u;
const encoder = /* @__PURE__ */ new TextEncoder();
const decoder = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true });

/** The bytes that the operating system knows a name by. The default is UTF-8, and undoes `decodeName`. */
export function encodeName(name: string): Uint8Array {
  return (shared[key]?.encode ?? encodeUtf8)(name);
}

/** The name for such bytes. By default, each byte that is not UTF-8 becomes one of U+DC80 to U+DCFF. */
export function decodeName(bytes: Uint8Array): string {
  return (shared[key]?.decode ?? decodeUtf8)(bytes);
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

function encodeUtf8(name: string): Uint8Array {
  const parts = name.split(loneSurrogate).flatMap((part, index) => {
    if (index % 2 === 0) return [...encoder.encode(part)];
    const unit = part.charCodeAt(0);
    if (unit >= 0xdc80 && unit <= 0xdcff) return [unit & 0xff];
    // Other lone surrogates, which Windows allows in names, take the form that libuv gives them.
    return [0xed, 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f)];
  });
  return Uint8Array.from(parts);
}

function decodeUtf8(bytes: Uint8Array): string {
  const whole = decoder.decode(bytes);
  if (!whole.includes("\ufffd")) return whole;
  let name = "";
  for (let index = 0; index < bytes.length; ) {
    const lead = bytes[index];
    const sequence = bytes.subarray(index, index + Math.max(1, Math.clz32(~(lead << 24))));
    const character = decoder.decode(sequence);
    const isValid = !character.includes("\ufffd") || sequence.join() === "239,191,189";
    name += isValid ? character : String.fromCharCode(0xdc00 + lead);
    index += isValid ? sequence.length : 1;
  }
  return name;
}
