/** A Node or web stream, as a `StreamDevice` sees it. A side that the stream lacks is left out. */
export interface Transport {
  /** Gives the next chunk. It is not called again before it has settled. */
  readonly read?: (() => Promise<{ done?: boolean; value?: unknown }>) | undefined;
  /** Queues `bytes`, which it may keep, and settles when they have been passed on. */
  readonly write?: ((bytes: Uint8Array) => Promise<void>) | undefined;
  /**
   * Whether it is known to be a connection to another program, such as a socket or a pair of pipes. Letting go of one
   * too early makes the peer fail, and lose what it has not read yet.
   */
  readonly isConnection?: boolean | undefined;
  /** Ends the writing side once the queued bytes have been passed on. */
  end(): Promise<void>;
  /** Lets go of both sides at once. It does not fail, and may be called again. */
  destroy(): void;
}

/** A stream's chunk as bytes, without a copy. */
export function chunkToBytes(chunk: unknown): Uint8Array {
  if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  if (Object.prototype.toString.call(chunk) === "[object ArrayBuffer]")
    return new Uint8Array(chunk as ArrayBuffer);
  throw new TypeError(
    `the stream gave a chunk of type ${typeof chunk}, not bytes; do not set an encoding on it`,
  );
}
