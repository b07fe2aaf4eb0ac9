import type { IODevice } from "@qio/iodevice";

/** Standard output or standard error. */
export interface Channel {
  /** The width of the terminal that it goes to. It is `undefined` for a pipe or a file. */
  readonly columns: number | undefined;
  write(data: Uint8Array | string): void;
}

/** The standard streams of one run. */
export interface Host {
  /** Opens standard input for reading. */
  openInput(): IODevice;
  readonly output: Channel;
  readonly errors: Channel;
}
