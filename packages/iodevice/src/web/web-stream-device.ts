import { StreamDevice, type StreamDeviceOptions } from "../stream/stream-device.ts";
import type { Transport } from "../stream/transport.ts";

/**
 * A `ReadableStream` of bytes, a `WritableStream`, or both. Only the methods in use are named, so that the
 * DOM's types and Node's both fit.
 */
export interface WebStreams {
  readonly readable?:
    | { getReader(): { read(): Promise<{ done: boolean; value?: unknown }>; cancel(): Promise<void> } }
    | null
    | undefined;
  readonly writable?:
    | {
        getWriter(): {
          write(bytes: Uint8Array): Promise<void>;
          close(): Promise<void>;
          abort(): Promise<void>;
        };
      }
    | null
    | undefined;
}

/** A device over web streams, which it takes over: it locks, closes and cancels them. */
export class WebStreamDevice extends StreamDevice {
  constructor(streams: WebStreams, options: StreamDeviceOptions = {}) {
    super(webTransport(streams), options);
  }
}

function webTransport(streams: WebStreams): Transport {
  const reader = streams?.readable?.getReader?.();
  const writer = streams?.writable?.getWriter?.();
  if (!reader && !writer) {
    throw new TypeError(
      "Cannot make a WebStreamDevice: it needs web streams, as { readable, writable } or one of them",
    );
  }
  return {
    read: reader && (() => reader.read()),
    write: writer && ((bytes) => writer.write(bytes)),
    end: async () => writer?.close(),
    destroy: () => void Promise.allSettled([reader?.cancel(), writer?.abort()]),
  };
}
