import { codeOf } from "@qio/iodevice/support";
import { fault } from "../async/faults.ts";

/** A failure that may pass, so that its request is worth repeating. */
export interface Transient extends Error {
  /** How many milliseconds the server has asked to be left alone for, or 0. */
  readonly retryAfterMs: number;
}

const codesByStatus: Readonly<Record<number, string>> = {
  401: "EACCES",
  403: "EACCES",
  404: "ENOENT",
  410: "ENOENT",
  413: "EFBIG",
  414: "ENAMETOOLONG",
  429: "EAGAIN",
  503: "EAGAIN",
  507: "ENOSPC",
};

const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];
const PASSING_CODES = /^(ECONN|EPIPE|ETIMEDOUT|EAI_AGAIN|E(NET|HOST)UNREACH)/;

/** Whether a request that failed with `error` is worth repeating. */
export function isTransient(error: unknown): error is Transient {
  return error instanceof Error && "retryAfterMs" in error;
}

/** The fault for an HTTP status. The server's own words are left out, as they may quote the request's credentials. */
export function statusFault(status: number, retryAfter?: string | null, name?: string): Error {
  const code = codesByStatus[status] ?? "EIO";
  const error = fault(code, `the server answered ${status}${name ? ` ${name}` : ""} (${code})`);
  if (!PASSING_STATUSES.includes(status)) return error;
  // Retry-After holds either seconds or a date.
  const wait = /^\d+$/.test(retryAfter ?? "")
    ? Number(retryAfter) * 1000
    : Date.parse(retryAfter ?? "") - Date.now();
  return Object.assign(error, { retryAfterMs: Math.max(0, wait || 0) });
}

/** The fault for a connection that failed. Only the cause's code is kept, as its message may quote the URL. */
export function connectionFault(error?: unknown): Error {
  const given = codeOf((error as Error | undefined)?.cause) ?? codeOf(error);
  // Browsers give no code at all, and Node's fetch has names of its own for a connection that was dropped.
  const isUnnamed = typeof given !== "string" || given.startsWith("UND_ERR");
  const name = isUnnamed ? (/TIMEOUT$/.test(String(given)) ? "ETIMEDOUT" : "ECONNRESET") : given;
  const failure = fault(/^E[A-Z_]+$/.test(name) ? name : "EIO", `the connection failed (${name})`);
  return PASSING_CODES.test(name) ? Object.assign(failure, { retryAfterMs: 0 }) : failure;
}
