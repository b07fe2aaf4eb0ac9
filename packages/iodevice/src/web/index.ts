export type { DeviceStreamOptions } from "../stream/pipe.ts";
export { toWebReadable, toWebWritable } from "./device-streams.ts";
