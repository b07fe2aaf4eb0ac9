import { type IODevice, IOError } from "@qio/iodevice";
import { codeOf, explanationOf } from "@qio/iodevice/support";
import { fault } from "../async/faults.ts";
import { type AsyncSource, parseAsync } from "./async-source.ts";
import { type Source, sourceOf } from "./source.ts";

/** Settings that every kind of archive takes. */
export interface ArchiveOptions {
  /**
   * The most that is inflated into memory at once. Opening a larger entry gives `EFBIG`, except that `AsyncFile`
   * streams a zip's entry, and applies the limit to each `read`. Default: 256 MiB.
   */
  maxInflatedBytes?: number | undefined;
}

type Parser<T> = (source: Source, maxInflatedBytes: number) => T;

/** Checks what a constructor was given, and runs its parser. Whatever is wrong with the archive is an `IOError`. */
export function openArchive<T>(
  format: string,
  input: Uint8Array | ArrayBuffer | IODevice,
  options: ArchiveOptions,
  parse: Parser<T>,
): T {
  const limit = limitOf(options);
  try {
    return parse(sourceOf(input), limit);
  } catch (cause) {
    throw failure(format, input, cause);
  }
}

/** Like `openArchive`, for an async file. `expected` is the range that the parser will ask for first. */
export async function openArchiveAsync<T>(
  format: string,
  file: AsyncSource,
  options: ArchiveOptions,
  expected: readonly [start: number, length: number],
  parse: Parser<T>,
): Promise<T> {
  const limit = limitOf(options);
  if (typeof file?.chunks !== "function")
    throw failure(format, file, fault("EINVAL", "it must be given as an AsyncFile"));
  return parseAsync(file, expected, (source) => {
    try {
      return parse(source, limit);
    } catch (cause) {
      throw failure(format, file, cause);
    }
  }).catch((error) => {
    // The reason of the file's signal is passed on as it is.
    throw codeOf(error) === "EIO" ? failure(format, file, error) : error;
  });
}

function limitOf({ maxInflatedBytes = 2 ** 28 }: ArchiveOptions): number {
  if (typeof maxInflatedBytes === "number" && maxInflatedBytes >= 0) return maxInflatedBytes;
  throw new RangeError(`Cannot use ${maxInflatedBytes} as maxInflatedBytes: it must be a number, 0 or more`);
}

function failure(format: string, input: unknown, cause: unknown): IOError {
  if (cause instanceof IOError) return cause;
  const fileName = (input as { fileName?: unknown } | undefined)?.fileName;
  const path = typeof fileName === "string" ? fileName : undefined;
  const subject = path ? `the ${format} archive "${path}"` : `the ${format} archive`;
  return new IOError(
    { action: `open ${subject}`, ...explanationOf(cause) },
    { kind: "OpenError", path, cause },
  );
}
