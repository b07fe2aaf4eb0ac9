export type { DeviceStreamOptions } from "../stream/pipe.ts";
export type { StreamDeviceOptions } from "../stream/stream-device.ts";
export { toWebReadable, toWebWritable } from "./device-streams.ts";
export { WebStreamDevice, type WebStreams } from "./web-stream-device.ts";
