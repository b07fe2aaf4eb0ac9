export type { DeviceStreamOptions } from "../stream/pipe.ts";
export { StreamDevice, type StreamDeviceOptions } from "../stream/stream-device.ts";
export { toWebReadable, toWebWritable } from "./device-streams.ts";
