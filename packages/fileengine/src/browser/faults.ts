import { fault } from "../async/faults.ts";

/** What each `DOMException` of the File System standard means. */
const meanings: Readonly<Record<string, readonly [code: string, reason: string]>> = {
  NotFoundError: ["ENOENT", "no such file or folder"],
  NotAllowedError: ["EACCES", "the user has not given permission"],
  SecurityError: ["EACCES", "the browser does not allow it"],
  QuotaExceededError: ["ENOSPC", "the browser's storage quota is used up"],
  InvalidModificationError: ["ENOTEMPTY", "the folder is not empty"],
  NoModificationAllowedError: ["EBUSY", "it is open for writing, or for blocking access, elsewhere"],
  NotReadableError: ["ESTALE", "it has changed since it was opened"],
};

/** The fault for what a browser has thrown. `wrongType` is the code for a file in a folder's place, or the reverse. */
export function browserFault(error: unknown, wrongType: "EISDIR" | "ENOTDIR" = "EISDIR"): Error {
  const { name, message } = error as Error;
  if (name === "TypeMismatchError") {
    return fault(
      wrongType,
      `${wrongType === "EISDIR" ? "it is a folder" : "not a folder"} (${wrongType})`,
      error,
    );
  }
  // A name that the browser does not allow is a TypeError.
  const [code, reason] = meanings[name] ?? [name === "TypeError" ? "EINVAL" : "EIO", message];
  return fault(code, `${reason} (${code})`, error);
}

/** Settles as a call of the browser's does, but with a fault in the place of its error. */
export function asked<T>(call: Promise<T>, wrongType?: "EISDIR" | "ENOTDIR"): Promise<T> {
  return call.catch((error) => Promise.reject(browserFault(error, wrongType)));
}
