import { type IODevice, IOError } from "@qio/iodevice";
import { explanationOf } from "@qio/iodevice/support";
import { type Source, sourceOf } from "./source.ts";

/** Settings that every kind of archive takes. */
export interface ArchiveOptions {
  /** The most that one compressed entry may inflate to. Opening a larger one gives `EFBIG`. Default: 256 MiB. */
  maxInflatedBytes?: number | undefined;
}

/** Checks what a constructor was given, and runs its parser. Whatever is wrong with the archive is an `IOError`. */
export function openArchive<T>(
  format: string,
  input: Uint8Array | ArrayBuffer | IODevice,
  { maxInflatedBytes = 2 ** 28 }: ArchiveOptions,
  parse: (source: Source, maxInflatedBytes: number) => T,
): T {
  if (!(typeof maxInflatedBytes === "number" && maxInflatedBytes >= 0)) {
    throw new RangeError(
      `Cannot use ${maxInflatedBytes} as maxInflatedBytes: it must be a number, 0 or more`,
    );
  }
  try {
    return parse(sourceOf(input), maxInflatedBytes);
  } catch (cause) {
    if (cause instanceof IOError) throw cause;
    const fileName = (input as { fileName?: unknown } | undefined)?.fileName;
    const path = typeof fileName === "string" ? fileName : undefined;
    const subject = path ? `the ${format} archive "${path}"` : `the ${format} archive`;
    throw new IOError(
      { action: `open ${subject}`, ...explanationOf(cause) },
      { kind: "OpenError", path, cause },
    );
  }
}
