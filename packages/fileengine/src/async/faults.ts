import { type Explanation, QioError } from "@qio/iodevice/support";

/** A cause for an `IOError`. Code that knows no file name throws these, and whoever knows the name wraps them. */
export function fault(code: string, why: string | Explanation, cause?: unknown): Error {
  return Object.assign(
    new QioError({ action: "use the file", ...(typeof why === "string" ? { reason: why } : why) }, cause),
    { code },
  );
}

/** The fault of a file that is no longer the version that was opened. */
export function changed(): Error {
  return fault("ESTALE", { reason: "it has changed since it was opened (ESTALE)", advice: "open it again" });
}

/** The fault of a conditional write that another writer has got ahead of. */
export function overtaken(): Error {
  return fault("ESTALE", "another writer has changed it since it was read (ESTALE)");
}
