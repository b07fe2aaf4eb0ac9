import type { Transport } from "./transport.ts";

/** A Node `Readable`, `Writable` or `Duplex`, such as a socket. It is described here so that none is imported. */
export interface NodeStream {
  on(event: string, listener: (error?: Error) => void): unknown;
  destroy(): unknown;
  readonly destroyed: boolean;
}

interface Readable extends NodeStream {
  iterator(options: { destroyOnReturn: boolean }): AsyncIterator<unknown>;
}

interface Writable extends NodeStream {
  readonly writable: boolean;
  readonly writableFinished: boolean;
  readonly errored: Error | null;
  write(bytes: Uint8Array, done: (error?: Error | null) => void): unknown;
  end(): unknown;
}

/** Two Node streams that stand for one connection, such as a child's `stdout` and `stdin`. */
export interface NodeStreams {
  readonly readable?: NodeStream | null | undefined;
  readonly writable?: NodeStream | null | undefined;
}

export function isNodeStream(stream: unknown): stream is NodeStream {
  return typeof (stream as Partial<NodeStream> | null | undefined)?.on === "function";
}

/** The two sides may be the same duplex. */
export function nodeTransport({ readable, writable }: NodeStreams): Transport {
  const streams = [...new Set([readable, writable])].filter(isNodeStream);
  // Errors reach the device through its reads and writes. With no listener, one would end the process.
  for (const stream of streams) stream.on("error", () => {});
  // The plain iterator destroys a duplex when its reading side ends, which would cut off the reply.
  const chunks = (readable as Partial<Readable> | undefined)?.iterator?.({ destroyOnReturn: false });
  return {
    read: chunks && (() => chunks.next()),
    ...(writable && "write" in writable ? writingSide(writable as Writable) : { end: async () => {} }),
    isConnection: streams.length > 1 || "remoteAddress" in streams[0],
    destroy() {
      for (const stream of streams) stream.destroy();
    },
  };
}

function writingSide(stream: Writable): Pick<Transport, "write" | "end"> {
  const failure = (): Error =>
    stream.errored ?? Object.assign(new Error("its stream has ended"), { code: "EPIPE" });
  // A stream that is destroyed may never call back for the write that was under way.
  const unsettled = new Set<(error: Error) => void>();
  const done = new Promise<void>((resolve) => {
    const settle = (): void => {
      for (const reject of unsettled) reject(failure());
      resolve();
    };
    for (const event of ["finish", "error", "close"]) stream.on(event, settle);
    if (stream.destroyed || stream.writableFinished) settle();
  });
  return {
    write: (bytes) =>
      new Promise((resolve, reject) => {
        // Writing to an ended stream destroys it, along with what it has received and not yet handed over.
        if (!stream.writable) throw failure();
        unsettled.add(reject);
        stream.write(bytes, (error) => {
          unsettled.delete(reject);
          // A socket that is destroyed reports the write under way as done.
          if (error || stream.destroyed) reject(stream.errored ?? error ?? failure());
          else resolve();
        });
      }),
    async end() {
      if (stream.writable) stream.end();
      await done;
      if (!stream.writableFinished) throw failure();
    },
  };
}
