export type { DeviceStreamOptions } from "../stream/pipe.ts";
export { toNodeReadable, toNodeWritable } from "./device-streams.ts";
export { type StartTlsOptions, startCompression, startTls, toNodeDuplex } from "./switching.ts";
