import { type Duplex, finished, type Readable, type Writable } from "node:stream";
import { StreamDevice, type StreamDeviceOptions } from "../stream/stream-device.ts";
import type { Transport } from "../stream/transport.ts";

/** A device over a Node socket or other stream, which it takes over: it reads, ends and destroys it. */
export class NodeStreamDevice extends StreamDevice {
  constructor(stream: Duplex | Readable | Writable, options: StreamDeviceOptions = {}) {
    super(nodeTransport(stream), options);
  }
}

function nodeTransport(stream: Duplex | Readable | Writable): Transport {
  if (typeof stream?.on !== "function" || typeof stream.destroy !== "function") {
    throw new TypeError("Cannot make a NodeStreamDevice: it needs a Node stream, such as a net.Socket");
  }
  // Errors reach the device through its reads and writes. With no listener, one would end the process.
  stream.on("error", () => {});
  // The plain iterator destroys a duplex when its reading side ends, which would cut off the reply.
  const chunks = "iterator" in stream ? stream.iterator({ destroyOnReturn: false }) : undefined;
  return {
    read: chunks && (() => chunks.next()),
    ...("write" in stream ? writingSide(stream) : { end: async () => {} }),
    destroy: () => stream.destroy(),
  };
}

function writingSide(stream: Writable | Duplex): Pick<Transport, "write" | "end"> {
  // A stream that is destroyed may never call back for the write that was under way.
  const unsettled = new Set<(error: Error) => void>();
  const ended = new Promise<Error | null | undefined>((resolve) => {
    finished(stream, { readable: false }, (error) => {
      if (error) for (const settle of unsettled) settle(error);
      resolve(error);
    });
  });
  return {
    write: (bytes) =>
      new Promise((resolve, reject) => {
        // Writing to an ended stream destroys it, along with what it has received and not yet handed over.
        if (!stream.writable)
          throw stream.errored ?? Object.assign(new Error("its stream has ended"), { code: "EPIPE" });
        const settle = (error?: Error | null): void => {
          unsettled.delete(settle);
          // A socket that is destroyed reports the write under way as done.
          if (error || stream.destroyed)
            reject(stream.errored ?? error ?? new Error("its stream was destroyed"));
          else resolve();
        };
        unsettled.add(settle);
        stream.write(bytes, settle);
      }),
    async end() {
      if (stream.writable) stream.end();
      const error = await ended;
      if (error) throw error;
    },
  };
}
