import { Gap, type Place, quote } from "../gap.ts";
import { jumps } from "../source/macros.ts";
import { wordsOf } from "../source/text.ts";
import { mentionsStream } from "./lookup.ts";
import type { Run } from "./run.ts";

/** Macros of Qt, KDE and the C library that never read or write, and others whose names say that they only check or log. */
const harmless =
  /^(?:QT?_|K_|Q[A-Z]+$|SIGNAL$|SLOT$|U?INT\d+_C$|M(?:IN|AX)$)|ASSERT|DEBUG|LOG|TRACE|WARN|UNUSED|CHECK|PROFIL/;

/** Fails if some code still has a macro that may read, write or jump, since what it does would be missed. */
export function checkMacros(run: Run, code: Place & { text: string }): void {
  const { macros, definitions } = run.program;
  const seen = new Set<string>();
  const streams = (word: string): boolean => {
    if (seen.has(word)) return false;
    seen.add(word);
    return (macros.get(word) ?? []).some(
      (macro) =>
        mentionsStream(run, macro.body) ||
        (/^(?!QT?_)[A-Z\d_]+$/.test(word) && jumps(macro)) ||
        wordsOf(macro.body).some(streams),
    );
  };
  const call = /^([A-Z][A-Z\d_]{2,})\s*(?:\([\s\S]*\))?\s*;?$/.exec(code.text)?.[1];
  const isUndefined =
    call && code.text.endsWith(";") && !macros.has(call) && !definitions.has(call) && !harmless.test(call);
  const name = isUndefined ? call : wordsOf(code.text).find(streams);
  if (name)
    throw new Gap(
      code,
      `the macro ${name} in ${quote(code.text)} may use the stream, and ${macros.has(name) ? "cannot be expanded" : "is not defined in these sources"}`,
    );
}
