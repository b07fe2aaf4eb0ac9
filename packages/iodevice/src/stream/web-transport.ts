import type { Transport } from "./transport.ts";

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
          write(bytes: unknown): Promise<void>;
          close(): Promise<void>;
          abort(): Promise<void>;
        };
      }
    | null
    | undefined;
}

export function webTransport({ readable, writable }: WebStreams): Transport {
  const reader = readable?.getReader?.();
  const writer = writable?.getWriter?.();
  return {
    read: reader && (() => reader.read()),
    write: writer && ((bytes) => writer.write(bytes)),
    end: async () => writer?.close(),
    destroy: () => void Promise.allSettled([reader?.cancel(), writer?.abort()]),
  };
}
