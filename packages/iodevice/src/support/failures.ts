/** Runs a clean-up that nobody asked for by name, and whose failure must not hide another. */
export function quietly(cleanUp: () => void): void {
  try {
    cleanUp();
  } catch {
    // An explicit `remove` is the way to hear of it.
  }
}
