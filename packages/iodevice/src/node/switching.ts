import { once } from "node:events";
import { Duplex, Writable } from "node:stream";
import { finished } from "node:stream/promises";
import type { ConnectionOptions, TLSSocketOptions } from "node:tls";
import { constants, createDeflate, createInflate } from "node:zlib";
import { IOError } from "../io-error.ts";
import { readChunk, writeChunk } from "../stream/pipe.ts";
import { StreamDevice, type StreamDeviceOptions } from "../stream/stream-device.ts";
import type { WaitOptions } from "../stream/waiting.ts";
import { explanationOf, quietly } from "../support/failures.ts";

/**
 * The rest of a connection as a Node duplex, for a layer of your own such as a cipher. It starts with the bytes that
 * `device` has received and not yet given out, and takes the device over: ending the duplex closes the device's write
 * channel, and destroying it closes the device.
 */
export function toNodeDuplex(device: StreamDevice): Duplex {
  const stop = new AbortController();
  return new Duplex({
    read() {
      readChunk(device, stop).then(
        (chunk) => this.push(chunk ?? null),
        (error) => this.destroy(error),
      );
    },
    write(chunk, _encoding, done) {
      writeChunk(device, chunk, stop).then(() => done(), done);
    },
    final(done) {
      device.closeWriteChannel().then(() => done(), done);
    },
    destroy(error, done) {
      stop.abort();
      if (this.writableFinished) quietly(() => device.close());
      else device.abort();
      done(error);
    },
  });
}

/**
 * Goes on with zlib compression in both directions, as Quassel does after its probe. Each flush of the new device
 * reaches the peer whole. It takes `device` over, along with what that has received and not yet given out.
 *
 * @example
 * ```ts
 * import { connect } from "node:net";
 * import { StreamDevice } from "@qio/iodevice";
 * import { startCompression } from "@qio/iodevice/node";
 *
 * const plain = new StreamDevice(connect(4242, "127.0.0.1"));
 * plain.write("COMPRESS\n");
 * using device = startCompression(plain);
 * device.write("This goes out compressed.");
 * ```
 */
export function startCompression(device: StreamDevice, options: StreamDeviceOptions = {}): StreamDevice {
  const lower = toNodeDuplex(device);
  // Peers commonly hang up without ending their zlib stream, which is no error.
  const inflate = createInflate({ finishFlush: constants.Z_SYNC_FLUSH });
  const deflate = createDeflate({ flush: constants.Z_SYNC_FLUSH });
  const writable = new Writable({
    // The two sides end on their own, and only the new device decides when to let go of both.
    autoDestroy: false,
    write(chunk, _encoding, done) {
      deflate.write(chunk, () => lower.write(new Uint8Array(0), done));
    },
    final(done) {
      deflate.end();
      finished(lower, { readable: false }).then(() => done(), done);
    },
    destroy(error, done) {
      for (const stream of [deflate, lower]) stream.destroy();
      done(error);
    },
  });
  lower.on("error", (error) => {
    for (const stream of [inflate, writable]) stream.destroy(error);
  });
  lower.pipe(inflate);
  // Whatever follows the end of the peer's zlib stream is dropped, so that its hanging up is still seen.
  inflate.on("close", () => lower.resume());
  deflate.pipe(lower);
  return new StreamDevice({ readable: inflate, writable }, options);
}

/** Settings of {@link startTls}: those of `tls.connect` or, with `isServer`, of a `TLSSocket`, and the new device's. */
export interface StartTlsOptions
  extends ConnectionOptions,
    TLSSocketOptions,
    StreamDeviceOptions,
    WaitOptions {}

/**
 * Goes on with TLS on the same connection, and gives the new device once the handshake is done. It takes `device`
 * over, along with what that has received and not yet given out. A client names the host whose certificate it expects
 * in `servername` or `host`.
 *
 * @throws An `IOError` with Node's `code` if the handshake fails, or the signal's reason. Either closes the connection.
 * @example
 * ```ts
 * import { connect } from "node:net";
 * import { StreamDevice } from "@qio/iodevice";
 * import { startTls } from "@qio/iodevice/node";
 *
 * const plain = new StreamDevice(connect(4000, "localhost"));
 * plain.write("STARTTLS\n");
 * using device = await startTls(plain, { servername: "localhost" });
 * device.write("This goes out encrypted.");
 * ```
 */
export async function startTls(device: StreamDevice, options: StartTlsOptions = {}): Promise<StreamDevice> {
  const { signal, bufferSize, highWaterMark, closeTimeout, ...settings } = options;
  const { connect, TLSSocket } = await import("node:tls");
  const socket = toNodeDuplex(device);
  try {
    const secure = settings.isServer ? new TLSSocket(socket, settings) : connect({ ...settings, socket });
    const result = new StreamDevice(secure, { bufferSize, highWaterMark, closeTimeout });
    const hungUp = once(secure, "end").then(() => {
      throw Object.assign(new Error("the peer hung up during the handshake"), { code: "ECONNRESET" });
    });
    await Promise.race([once(secure, settings.isServer ? "secure" : "secureConnect", { signal }), hungUp]);
    return result;
  } catch (cause) {
    socket.destroy();
    signal?.throwIfAborted();
    throw new IOError({ action: "start TLS", ...explanationOf(cause) }, { kind: "OpenError", cause });
  }
}
