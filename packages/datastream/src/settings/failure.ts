import { type Explanation, explanationOf } from "@qio/iodevice/support";
import { DataStreamError } from "../wire/data-stream-error.ts";
import { Status } from "../wire/status.ts";

/** An error about one setting. */
export function failure(
  action: string,
  key: string,
  why: string | Explanation,
  status: Status = Status.ReadCorruptData,
): DataStreamError {
  return new DataStreamError(
    { action: `${action} the setting "${key}"`, ...(typeof why === "string" ? { reason: why } : why) },
    { status, path: key },
  );
}

/** Runs `task`, and puts the key into its errors. */
export function inKey<Result>(action: string, key: string, task: () => Result): Result {
  try {
    return task();
  } catch (cause) {
    if (!(cause instanceof DataStreamError)) throw cause;
    const place = cause.path && `in ${cause.path} at offset ${cause.offset}: `;
    const message = {
      action: `${action} the setting "${key}"`,
      ...explanationOf(cause),
      reason: `${place}${cause.reason}`,
    };
    throw new DataStreamError(message, { status: cause.status, offset: cause.offset, path: key, cause });
  }
}
