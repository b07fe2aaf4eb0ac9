import { misspelled } from "./hex.ts";

/** The start of Python's `b'...'`, perhaps inside a call, or of a C string that has a numeric escape. */
export const literalStart: RegExp = /^(?:(?:[\w.]+\()?b["']|(?:QByteArray\()?["'][^"'\n]*\\[x0]|\\[x0])/;

const controls: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

/** The bytes of string literals as Python and `qDebug` print them. Those that follow each other are joined. */
export function bytesOfLiteral(text: string): Uint8Array {
  const body = text.replace(/^[\w.]+\((.*)\)$/s, "$1");
  const isQuoted = /^b?["']/.test(body);
  const bytes: number[] = [];
  let quote = "";
  for (const [token] of body.matchAll(/\\(?:x[\da-fA-F]{1,2}|[0-3]?[0-7]{1,2}|.)|./gs)) {
    if (isQuoted && !quote) {
      if (token === '"' || token === "'") quote = token;
      else if (!/^[b\s]$/.test(token)) refuse(`${JSON.stringify(token)} stands outside the quotes`);
    } else if (token === quote) quote = "";
    else if (token !== "\\\n") bytes.push(byteOf(token));
  }
  if (quote) refuse("its closing quote is missing", "give all of it");
  return Uint8Array.from(bytes);
}

function byteOf(token: string): number {
  if (/^[ -[\]-~]$|^\\["'\\?]$/.test(token)) return token.charCodeAt(token.length - 1);
  if (/^\\x./.test(token)) return Number.parseInt(token.slice(2), 16);
  if (/^\\[0-7]/.test(token)) return Number.parseInt(token.slice(1), 8);
  return controls[token[1]] ?? refuse(`${JSON.stringify(token)} is neither printable ASCII nor an escape`);
}

function refuse(reason: string, advice?: string): never {
  throw misspelled("the string literal", reason, advice);
}
