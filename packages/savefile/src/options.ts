/** How a file is saved. */
export interface SaveOptions {
  /**
   * Whether the file and its folder are synced to disk. Without that the save is quicker and survives a crash of
   * the program, but a power cut may leave the file empty or partly written. Default: true.
   */
  sync?: boolean | undefined;
  /**
   * Whether a target that cannot be replaced, such as a bind mount or a file in a read-only folder, is
   * overwritten in place. A failure or a crash while that lasts leaves it partly written. Default: false.
   */
  directWriteFallback?: boolean | undefined;
  /** The exact POSIX mode to give the file. Default: the target's, or for a new file `0o666` less the umask. */
  mode?: number | undefined;
  /** For how many milliseconds a rename is retried after `EPERM`, `EACCES` or `EBUSY`. Default: 1,000. */
  maxRetryMs?: number | undefined;
}

/** Checked options, copied so that the caller is free to change or reuse their object. */
export interface Settings {
  readonly sync: boolean;
  readonly directWriteFallback: boolean;
  readonly mode: number | undefined;
  readonly maxRetryMs: number;
}

/** Checks `options`, and fills in the defaults. */
export function settingsOf(options: SaveOptions): Settings {
  if (typeof options !== "object" || options === null) {
    throw new TypeError(`Cannot use ${String(options)} as the options of a save: they must be an object`);
  }
  const { sync = true, directWriteFallback = false, mode, maxRetryMs = 1000 } = options;
  if (typeof sync !== "boolean" || typeof directWriteFallback !== "boolean") {
    const name = typeof sync === "boolean" ? "directWriteFallback" : "sync";
    throw new TypeError(`Cannot use ${String(options[name])} as ${name}: it must be true or false`);
  }
  if (mode !== undefined && mode !== (mode & 0o7777)) {
    throw new RangeError(`Cannot use ${mode} as mode: it must be a POSIX mode, such as 0o600`);
  }
  if (!(Number.isFinite(maxRetryMs) && maxRetryMs >= 0)) {
    throw new RangeError(`Cannot use ${maxRetryMs} as maxRetryMs: it must be milliseconds, 0 or more`);
  }
  return { sync, directWriteFallback, mode, maxRetryMs };
}
