/** How a device is opened. The flags have Qt's values and combine with `|`. */
export const OpenMode = {
  NotOpen: 0,
  ReadOnly: 1,
  WriteOnly: 2,
  ReadWrite: 3,
  /** Every write goes to the end. Implies `WriteOnly`. */
  Append: 4,
  /** The contents are dropped on opening. */
  Truncate: 8,
  /** Reading drops carriage returns. On Windows, writing turns `\n` into `\r\n`. */
  Text: 0x10,
  /** Nothing is read ahead, and each write is passed on at once. */
  Unbuffered: 0x20,
  /** Fails if the file exists. Implies `WriteOnly`. */
  NewOnly: 0x40,
  /** Fails unless the file exists. */
  ExistingOnly: 0x80,
} as const;

/** One or more {@link OpenMode} flags. */
export type OpenMode = number;
