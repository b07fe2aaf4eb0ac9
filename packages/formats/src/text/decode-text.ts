import { BufferDevice, OpenMode, TextStream } from "@qio/iodevice";

/**
 * The text of a file as an editor or a shell saved it: UTF-8, or UTF-16 or UTF-32 with or without a byte order mark.
 * The mark is dropped and line ends become LF.
 *
 * @throws An `IOError` for bytes that are not valid in the encoding, unless `lenient` is set.
 * @example
 * ```ts
 * import { decodeText } from "@qio/formats/support";
 *
 * console.log(decodeText(Uint8Array.of(0xff, 0xfe, 0x48, 0, 0x69, 0))); // Hi
 * ```
 */
export function decodeText(bytes: Uint8Array, { lenient = false }: { lenient?: boolean } = {}): string {
  const device = new BufferDevice(bytes);
  device.open(OpenMode.ReadOnly);
  const stream = new TextStream(device, { encoding: unmarkedEncoding(bytes), replaceInvalid: lenient });
  return stream.readAll().replace(/\r\n?/g, "\n");
}

/** JSON, layouts and settings all start with an ASCII character, so the zeros around it tell the encoding. */
function unmarkedEncoding([first, second, third, fourth]: Uint8Array): string {
  if (first === 0) return second === 0 ? "utf-32be" : "utf-16be";
  if (second === 0) return third === 0 && fourth === 0 ? "utf-32le" : "utf-16le";
  return "utf-8";
}
