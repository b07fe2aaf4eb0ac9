import { IOError } from "@qio/iodevice";

/** Throws unless two plain values, or arrays of them, are equal. */
export function same(what: string, actual: unknown, expected: unknown): void {
  const [got, wanted] = [actual, expected].map((value) => JSON.stringify(value));
  if (got !== wanted) throw new Error(`Expected ${what} to be ${wanted}, but got ${got}`);
}

/** Throws unless two runs of bytes are equal, and names the first difference. */
export function sameBytes(what: string, actual: Uint8Array, expected: Uint8Array): void {
  same(`the length of ${what}`, actual.length, expected.length);
  const index = actual.findIndex((byte, at) => byte !== expected[at]);
  if (index >= 0) same(`byte ${index} of ${what}`, actual[index], expected[index]);
}

/** Throws unless `action` throws an `IOError` with one of `codes`, and gives that error. */
export function fails(what: string, codes: readonly string[], action: () => unknown): IOError {
  let outcome = "it succeeded";
  try {
    action();
  } catch (error) {
    if (error instanceof IOError && codes.includes(error.code ?? "")) return error;
    outcome =
      error instanceof IOError ? `got ${error.code}: ${error.message}` : `got ${error}, which is no IOError`;
  }
  throw new Error(`Expected ${what} to fail with ${codes.join(" or ")}, but ${outcome}`);
}
