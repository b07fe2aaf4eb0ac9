/** The state of a stream, with Qt's values. */
export const Status = {
  Ok: 0,
  /** The data ended inside a value. */
  ReadPastEnd: 1,
  /** The data cannot be a value of the type that was asked for. */
  ReadCorruptData: 2,
  /** The device failed, or a value does not fit its type. */
  WriteFailed: 3,
  /** A size is beyond the stream version, the `limits` or the JavaScript engine. */
  SizeLimitExceeded: 4,
} as const;

/** One of the {@link Status} values. */
export type Status = (typeof Status)[keyof typeof Status];
