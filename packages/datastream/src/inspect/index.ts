export type { Field } from "./field.ts";
export { type Inspection, type InspectOptions, inspect } from "./inspect.ts";
