const CR = 0x0d;
const LF = 0x0a;

/** Removes the carriage returns from `bytes` in place, and gives the length of what is left. */
export function dropCarriageReturns(bytes: Uint8Array): number {
  let length = 0;
  for (const byte of bytes) if (byte !== CR) bytes[length++] = byte;
  return length;
}

/** Turns a final CRLF into LF, reusing `line`. */
export function endWithLineFeed(line: Uint8Array): Uint8Array {
  const last = line.length - 1;
  if (line[last] !== LF || line[last - 1] !== CR) return line;
  line[last - 1] = LF;
  return line.slice(0, last);
}

/** Text as this system stores it: with CRLF on Windows, and unchanged elsewhere. */
export function toNativeLineEndings(bytes: Uint8Array): Uint8Array {
  if (globalThis.process?.platform !== "win32") return bytes;
  const native = new Uint8Array(bytes.length * 2);
  let length = 0;
  for (const byte of bytes) {
    if (byte === LF) native[length++] = CR;
    native[length++] = byte;
  }
  return native.subarray(0, length);
}
