import type { Range } from "../protocol.ts";
import { masked } from "./comments.ts";

/** Where a field is declared in the text of a layout. `int x, y;` declares two in the same range. */
export interface Declaration extends Range {
  /** The struct that has it: its name, `struct` if it has none, or nothing at the top level. */
  owner: string;
  type: string;
  /** Each field's name with what follows it, such as `rest[]`. */
  declarators: string[];
  /** Whether it is all that an `if`, an `else` or an `optional` governs, with no braces. */
  isBare: boolean;
}

const lead =
  /^\s*(?:(?:else\b|optional\b|default\s*:|case\b(?:[^:]|::)*:|(?:public|private)\s*:|if\s*\(.*\)(?=\s*\w))\s*)*/s;
const field = /^([\w:\s*]+?(?:<.*>)?[\s*]*)(\b\w+\s*(?:\[[^\]]*\]\s*)*(?:[=,].*|until\b.*)?)$/s;

/** The plain declarations of fields. This only finds places, and leaves it to the parser to judge the text. */
export function declarationsIn(layout: string): Declaration[] {
  const declarations: Declaration[] = [];
  const owners = [""];
  for (const { 1: text, 2: mark, index } of masked(layout).matchAll(/([^;{}]*)([;{}])/gy)) {
    const owner = owners.at(-1) ?? "";
    if (mark === "{") {
      const opening = /\b(?:struct|class|union|enum)\b(?:\s+class)?\s*([\w:]*\w)?[^<>]*$/.exec(text);
      owners.push(opening ? (opening[1] ?? "struct") : owner);
    } else if (mark === "}") owners.pop();
    else {
      const [before] = lead.exec(text) as RegExpExecArray;
      const [, type, names] = field.exec(text.slice(before.length)) ?? [];
      if (!names) continue;
      const [start, end] = [index + before.length, index + text.length + 1];
      const declarators = layout.slice(start + type.length, end - 1).split(/,(?=\s*\w+\s*(?:[,[=]|$))/);
      const isBare = /(\)|else|optional)\s*$/.test(before);
      declarations.push({
        start,
        end,
        owner,
        type: type.trim(),
        declarators: declarators.map((it) => it.trim()),
        isBare,
      });
    }
  }
  return declarations;
}

export function nameIn(declarator: string): string {
  return /^\w+/.exec(declarator)?.[0] ?? "";
}
