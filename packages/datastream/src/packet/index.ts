export type { Framing, FramingOptions } from "./framing.ts";
export { Packet } from "./packet.ts";
export { PacketProtocol, type PacketProtocolOptions } from "./packet-protocol.ts";
