import type { IODevice } from "../io-device.ts";
import { type FileErrorKind, IOError } from "../io-error.ts";
import type { Explanation } from "../support/qio-error.ts";

/** Records on `device`, and gives, the error `Cannot <action> <the device>: <cause>`. */
export function textError(
  device: IODevice,
  kind: FileErrorKind,
  action: string,
  cause: string | Explanation,
  code: string,
): IOError {
  // biome-ignore lint/complexity/useLiteralKeys: brackets reach a member that is protected from users
  const path = device["errorPath"];
  const thing = path === undefined ? "the device" : `"${path}"`;
  const error = new IOError(
    { action: `${action} ${thing}`, ...(typeof cause === "string" ? { reason: cause } : cause) },
    { kind, code, path },
  );
  device.setError(error);
  return error;
}
