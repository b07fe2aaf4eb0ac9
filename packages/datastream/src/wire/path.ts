/** One step into a value: a field's name, an index, or what {@link mapStep} gives. */
export type PathStep = string | number;

/** Puts `step` in front of `path`, as in `rooms` + `[12].name`. */
export function prependStep(step: PathStep, path: string): string {
  const head = typeof step === "number" ? `[${step}]` : step;
  return path === "" || path[0] === "[" ? head + path : `${head}.${path}`;
}

/** The step to a map's value: its key where that is short to print, and else its index. */
export function mapStep(key: unknown, index: number): PathStep {
  return typeof key === "object" ? index : `[${typeof key === "string" ? describeValue(key) : key}]`;
}

/** A value as a message shows it: short, and with no control characters. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === "bigint") return `${value}n`;
  if (Array.isArray(value)) return `an array of ${value.length}`;
  return Object(value) === value
    ? `an object (${Object(value).constructor?.name ?? "plain"})`
    : String(value);
}
