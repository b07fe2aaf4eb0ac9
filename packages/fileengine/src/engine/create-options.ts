import { type Permission, permissionsToMode } from "./flags.ts";

/** How a file or folder is made. Give `mode` or `permissions`, and not both. */
export interface CreateOptions {
  /** The POSIX mode that it has from the start, less the umask. Default: `0o666`, or `0o777` for a folder. */
  mode?: number | undefined;
  /** The same as Qt's `Permission` flags. An engine's own methods never see them: they are given `mode`. */
  permissions?: Permission | undefined;
}

/** Turns `permissions` into `mode`. */
export function settleMode(options: CreateOptions): CreateOptions {
  if (options.permissions === undefined) return options;
  if (options.mode !== undefined)
    throw new TypeError("Cannot use both mode and permissions: give one of them");
  return { ...options, mode: permissionsToMode(options.permissions), permissions: undefined };
}
