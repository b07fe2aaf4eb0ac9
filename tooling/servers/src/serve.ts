import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { gzipSync } from "node:zlib";

/** A web server in this process. */
export interface Server extends AsyncDisposable {
  /** Its origin, with no slash at the end. */
  readonly url: string;
  /** Every request so far. */
  readonly requests: readonly IncomingMessage[];
}

/** Starts a server. `answer` is also told how many requests came before this one. */
export async function serve(answer: (response: ServerResponse, index: number) => unknown): Promise<Server> {
  const requests: IncomingMessage[] = [];
  const server = createServer((request, response) => answer(response, requests.push(request) - 1));
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    async [Symbol.asyncDispose]() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}

/** The ways in which {@link sendFile} can depart from what a good server does. */
export interface Faults {
  /** The ETag, or `null` for none. Default: `"1"`. */
  readonly etag?: string | null;
  /** Sends the whole file, whatever range is asked for. */
  readonly ignoresRange?: boolean;
  /** Sends no more than this of a range, and says so. */
  readonly maxRange?: number;
  /** Compresses the file whatever the client accepts, so that a range counts compressed bytes. */
  readonly compresses?: boolean;
  /** Does not state the body's length. */
  readonly isChunked?: boolean;
  /** Closes the connection after this much of the body. */
  readonly dropsAfter?: number;
  /** Falls silent after this much of the body. */
  readonly stallsAfter?: number;
}

/** Answers a GET with a file, or with the range of it that was asked for. Any other method is refused. */
export function sendFile(response: ServerResponse, file: Uint8Array, faults: Faults = {}): void {
  const { etag = '"1"', maxRange = Infinity, dropsAfter = Infinity, stallsAfter = Infinity } = faults;
  if (response.req.method !== "GET") return void response.writeHead(405).end();
  let body = faults.compresses ? gzipSync(file) : file;
  if (faults.compresses) response.setHeader("content-encoding", "gzip");
  if (etag) response.setHeader("etag", etag);
  const range = /^bytes=(\d+)-(\d+)$/.exec(response.req.headers.range ?? "");
  if (range && !faults.ignoresRange) {
    const start = Number(range[1]);
    const end = Math.min(Number(range[2]) + 1, start + maxRange, body.length);
    if (start >= end) return void response.writeHead(416).end();
    response.statusCode = 206;
    response.setHeader("content-range", `bytes ${start}-${end - 1}/${body.length}`);
    body = body.subarray(start, end);
  }
  if (!faults.isChunked) response.setHeader("content-length", body.length);
  response.flushHeaders();
  if (dropsAfter < body.length) response.write(body.subarray(0, dropsAfter), () => response.socket?.end());
  else if (stallsAfter < body.length) response.write(body.subarray(0, stallsAfter));
  else response.end(body);
}
