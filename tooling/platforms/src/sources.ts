// @ts-expect-error The shared configuration is plain JavaScript.
import { sourceEntries } from "../../config/workspace.js";

const entries: { specifier: string; node: string; portable?: string }[] = sourceEntries();

/** The source file behind one of the libraries' entries, in Node or in a browser. */
export function sourceOf(specifier: string, condition: "node" | "portable"): string | undefined {
  return entries.find((entry) => entry.specifier === specifier)?.[condition];
}
