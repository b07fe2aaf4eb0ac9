export type { DeviceStreamOptions } from "../stream/pipe.ts";
export { toNodeReadable, toNodeWritable } from "./device-streams.ts";
