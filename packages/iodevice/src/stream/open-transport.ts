import { isNodeStream, type NodeStream, type NodeStreams, nodeTransport } from "./node-transport.ts";
import type { Transport } from "./transport.ts";
import { type WebStreams, webTransport } from "./web-transport.ts";

/** Takes over whichever kind of stream it is given. */
export function openTransport(stream: NodeStream | NodeStreams | WebStreams): Transport {
  const sides = isNodeStream(stream) ? { readable: stream, writable: stream } : (stream ?? {});
  const given = [sides.readable, sides.writable].filter((side) => side);
  const nodeSides = given.filter(isNodeStream).length;
  const transport =
    nodeSides === 0
      ? webTransport(sides as WebStreams)
      : nodeSides === given.length && nodeTransport(sides as NodeStreams);
  if (transport && (transport.read || transport.write)) return transport;
  throw new TypeError(
    "Cannot make a StreamDevice: it needs a Node stream, or two Node streams or two web streams as { readable, writable }",
  );
}
