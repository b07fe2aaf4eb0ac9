/** A line of a source file. */
export interface Place {
  readonly file: string;
  readonly line: number;
}

/** Something to tell the user about a line. */
export interface Finding extends Place {
  readonly reason: string;
  /** The option of `importLayout` that would settle it, and the value to give. */
  readonly remedy?: { readonly option: "assume" | "defines"; readonly value: string } | undefined;
}

/** Thrown where the source cannot be followed. It ends the import of one type, and never leaves the package. */
export class Gap extends Error {
  readonly finding: Finding;

  constructor({ file, line }: Place, reason: string, remedy?: Finding["remedy"]) {
    super(reason);
    this.finding = { file, line, reason, remedy };
  }
}

/** Gives the result of `step`, or the gap that ended it. */
export function attempt<Result>(step: () => Result): Result | Gap {
  try {
    return step();
  } catch (error) {
    if (error instanceof Gap) return error;
    throw error;
  }
}

/** A piece of source as a message shows it: on one line, and not too long. */
export function quote(code: string): string {
  const line = code.trim().replace(/\s+/g, " ");
  return `\`${line.length > 100 ? `${line.slice(0, 97)}...` : line}\``;
}
