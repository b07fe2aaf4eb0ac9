export type { DeviceStreamOptions } from "../stream/pipe.ts";
export type { StreamDeviceOptions } from "../stream/stream-device.ts";
export { toNodeReadable, toNodeWritable } from "./device-streams.ts";
export { NodeStreamDevice } from "./node-stream-device.ts";
