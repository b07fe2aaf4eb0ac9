/** Numbers `names` from 0, as a C++ enum does. */
export function counted<const Name extends string>(...names: Name[]): Record<Name, number> {
  return Object.fromEntries(names.map((name, index) => [name, index])) as Record<Name, number>;
}

/** A value of an enum: its name in Qt, or its number if it has none. */
export type Named<Values> = (keyof Values & string) | number;

/** The name that `number` has in `values`, or else the number. */
export function nameIn<Values extends Record<string, number>>(values: Values, number: number): Named<Values> {
  return Object.keys(values).find((name) => values[name] === number) ?? number;
}
