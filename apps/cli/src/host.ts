/** Standard output or standard error. */
export interface Channel {
  /** The width of the terminal that it goes to. It is `undefined` for a pipe or a file. */
  readonly columns: number | undefined;
  write(data: Uint8Array | string): void;
}

/** The standard streams of one run. */
export interface Host {
  readInput(): Uint8Array;
  readonly output: Channel;
  readonly errors: Channel;
}
