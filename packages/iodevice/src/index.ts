export { BufferDevice } from "./buffer-device.ts";
export type { ByteWindow } from "./byte-window.ts";
export type { DeviceOptions } from "./device-core.ts";
export { IODevice } from "./io-device.ts";
export { FileError, type FileErrorKind, IOError, type IOErrorOptions } from "./io-error.ts";
export { OpenMode } from "./open-mode.ts";
export type { WaitOptions } from "./stream/waiting.ts";
export { type TextLines, TextStream, type TextStreamOptions } from "./text/text-stream.ts";
