/** Such as `1,024 bytes` or `1 item`. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

export function formatSize(size: number): string {
  if (size < 10_000) return counted(size, "byte");
  return size < 1e6 ? `${Math.round(size / 1e3)} kB` : `${(size / 1e6).toFixed(1)} MB`;
}

export function hex(value: number, digits = 2): string {
  return value.toString(16).padStart(digits, "0");
}

/** Text from a file as one short line, with whatever would hide or reorder it spelled out. */
export function oneLine(text: string, maxLength = 200): string {
  const short = text.length > maxLength ? `${text.slice(0, maxLength)}…` : text;
  return short.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029\ufeff]/gu, (unit) =>
    unit < " " ? JSON.stringify(unit).slice(1, -1) : `\\u${hex(unit.charCodeAt(0), 4)}`,
  );
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
