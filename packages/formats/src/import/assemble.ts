import { LayoutError, parseLayout } from "@qio/datastream/layout";
import type { Finding } from "./gap.ts";
import { type Declaration, fieldsIn, typesIn } from "./layout/item.ts";
import { printDeclaration, printItems } from "./layout/print.ts";
import { countLines } from "./source/text.ts";

/** The declarations that a declaration names. */
function needsOf({ type }: Declaration): string[] {
  return type
    ? [...typesIn(type)].flatMap((part) => (part.kind === "declared" ? part.declaration.name : []))
    : [];
}

/** `roots` and all that they need, in the order of `all`. */
export function withNeeds(roots: readonly Declaration[], all: readonly Declaration[]): Declaration[] {
  const byName = new Map(all.map((declaration) => [declaration.name, declaration]));
  const kept = new Set(roots);
  for (const declaration of kept)
    for (const name of needsOf(declaration)) kept.add(byName.get(name) as Declaration);
  return all.filter((declaration) => kept.has(declaration));
}

/** Whether a function turned out to do nothing with its stream. */
export function isIdle({ type, source }: Declaration): boolean {
  return source === "function" && type?.kind === "struct" && fieldsIn(type.items).length === 0;
}

/** A file's name or a piece of its code must not end the comment that it stands in. */
const comment = (text: string): string =>
  `// ${text.replace(/[\p{Cc}\u2028\u2029]/gu, " ").replace(/\\$/, "\\ .")}`;
const at = ({ file, line, reason }: Finding): string => `${file}:${line}: ${reason}`;

function print(declaration: Declaration, isStart: boolean): string {
  const { name, file, line, gap, type, notes, source } = declaration;
  if (gap) return comment(`Left out: ${name}. ${at(gap)}.`);
  const head = source === "enum" ? [] : [comment(isStart ? `${name}, ${file}:${line}` : `${file}:${line}`)];
  const body = isStart && type?.kind === "struct" ? printItems(type.items) : [printDeclaration(declaration)];
  return [...head, ...notes.map((note) => comment(`Note: ${at(note)}.`)), ...body].join("\n");
}

/**
 * The text of the layout, which is sure to parse. A declaration that does not parse gets a gap, and so does each that
 * needs one with a gap.
 */
export function assemble(declarations: readonly Declaration[], start: Declaration | undefined): string {
  const all = start ? [...declarations, start] : declarations;
  for (;;) {
    const missing = new Set(declarations.filter(({ gap }) => gap).map(({ name }) => name));
    const broken = all.filter(
      (declaration) => !declaration.gap && needsOf(declaration).some((name) => missing.has(name)),
    );
    for (const declaration of broken) {
      const { file, line } = declaration;
      declaration.gap = {
        file,
        line,
        reason: `it needs ${needsOf(declaration).find((name) => missing.has(name))}, which is left out`,
      };
    }
    if (broken.length > 0) continue;

    const needed = new Set(all.flatMap((declaration) => (declaration.gap ? [] : needsOf(declaration))));
    const shown = all.filter(
      (declaration) =>
        declaration.source !== "enum" || declaration.isRegistered || needed.has(declaration.name),
    );
    const parts = shown.map((declaration) => `${print(declaration, declaration === start)}\n`);
    const text = parts.join("\n");
    if (shown.every(({ gap }) => gap)) return text;
    try {
      parseLayout(text);
      return text;
    } catch (error) {
      if (!(error instanceof LayoutError)) throw error;
      let line = 0;
      const culprit =
        shown.find((declaration, index) => {
          line += countLines(parts[index]) + 1;
          return line >= error.line && !declaration.gap;
        }) ?? (shown.findLast(({ gap }) => !gap) as Declaration);
      const [reason] = error.reason.split("\n");
      culprit.gap = {
        file: culprit.file,
        line: culprit.line,
        reason: `a layout cannot express it: ${reason}`,
      };
    }
  }
}
