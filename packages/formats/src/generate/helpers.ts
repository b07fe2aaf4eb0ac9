/** Gives the code for one of JavaScript's globals, such as `Map`, even if the layout has a type of that name. */
type Global = (name: string) => string;

export type HelperName =
  | "numberOf"
  | "maskOf"
  | "bytesOf"
  | "textOf"
  | "sizeOf"
  | "ownField"
  | "nonZero"
  | "shiftCount"
  | "within64Bits"
  | "settingAt"
  | "required";

/** The functions that a module may need beside the codecs. It gets only those that it uses. */
export const helpers: Readonly<Record<HelperName, (global: Global) => string>> = {
  numberOf: (global) => `/** An enum's number, whether it is given by name or not. */
function numberOf<A, B>(values: ${global("Record")}<string, A>, value: string | B): A | B {
  return typeof value === "string" ? (values[value] as A) : value;
}`,

  maskOf: (global) => `/** The bits of a set of flags. */
function maskOf(
  values: ${global("Record")}<string, number | bigint>,
  flags: readonly (string | number | bigint)[],
  bits: number,
): bigint {
  let mask = 0n;
  for (const flag of flags) mask |= ${global("BigInt")}(typeof flag === "string" ? (values[flag] ?? 0) : flag);
  return ${global("BigInt")}.asUintN(bits, mask);
}`,

  bytesOf: (global) => `/** The bytes that have the codes of these characters. */
function bytesOf(text: string): ${global("Uint8Array")} {
  return ${global("Uint8Array")}.from(text, (character) => character.charCodeAt(0));
}`,

  textOf: (global) => `/** Bytes as a string that has one character for each. */
function textOf(bytes: ${global("Uint8Array")} | null | undefined): string {
  return (bytes ?? new ${global("Uint8Array")}()).reduce((text, byte) => text + ${global("String")}.fromCharCode(byte), "");
}`,

  sizeOf: () => `function sizeOf(value: { length: number } | { size: number } | null | undefined): number {
  const sized: { length?: number; size?: number } | null | undefined = value;
  return sized?.length ?? sized?.size ?? 0;
}`,

  ownField: () => `/** A field, but never the member of the same name that every object inherits. */
function ownField<T extends object, K extends keyof T>(fields: T | null | undefined, key: K): T[K] | undefined {
  return fields && Object.hasOwn(fields, key) ? fields[key] : undefined;
}`,

  nonZero: (global) => `function nonZero<Int extends number | bigint>(divisor: Int): Int {
  if (${global("Number")}(divisor) === 0) throw new ${global("Error")}("an expression divides by zero");
  return divisor;
}`,

  shiftCount: (global) => `function shiftCount(bits: bigint): bigint {
  if (bits < 0n || bits > 63n) throw new ${global("Error")}(\`an expression shifts by \${bits} bits\`);
  return bits;
}`,

  within64Bits: (global) => `function within64Bits(value: bigint): bigint {
  if (value >= -(2n ** 64n) && value < 2n ** 64n) return value;
  throw new ${global("Error")}(\`an expression gives \${value}, beyond 64 bits\`);
}`,

  settingAt: (global) => `/** The setting that has this number in Qt. */
function settingAt<Setting extends string>(number: number | bigint, ...settings: Setting[]): Setting {
  const setting = settings[${global("Number")}(number)];
  if (setting === undefined) throw new ${global("Error")}(\`\${number} stands for neither \${settings.join(" nor ")}\`);
  return setting;
}`,

  required: (
    global,
  ) => `/** A constant that writing may not leave out, since later fields depend on whether it is there. */
function required<Value, Input>(codec: qt.Codec<Value, Input | undefined>): qt.Codec<Value, Input> {
  return qt.transform(codec, {
    decode: (value) => value,
    encode(value: Input) {
      if (value === undefined) throw new ${global("Error")}("later fields depend on it, so it must be given");
      return value;
    },
  });
}`,
};
