import { macroAt } from "./macros.ts";
import type { Program } from "./program.ts";
import { type Enum, type Located, newScope, qualified, type Scope } from "./scope.ts";
import { addTo, countLines, endOfAngles, endOfBrackets, literal, splitOutside } from "./text.ts";

const filler = /(?:[\s;]|(?:public|protected|private|signals|Q_SIGNALS)(?:\s+(?:slots|Q_SLOTS))?\s*:(?!:))*/y;
const firstWord = /(\w+)[ \t]*/y;
const macroName = /^(?:[A-Z][A-Z0-9]*_[A-Z0-9_]*\b|[A-Z]{3,}\()/;
const constantMacro = /\bQ_(?:DECL_)?(?:RELAXED_)?CONSTEXPR\b/g;
const stops = new RegExp(`${literal}|[(){};]`, "g");
const decoration =
  /\b(?:Q_DECL_\w+|Q_(?:INVOKABLE|REQUIRED_RESULT|ALWAYS_INLINE)|[A-Z0-9_]*(?:EXPORT|_API|_DLL|_DEPRECATED)\w*)\b|\b(?:__attribute__|__declspec|alignas)\s*\((?:[^()]|\([^()]*\))*\)|\[\[.*?\]\]/g;
const classHead =
  /^(typedef\s+)?(?:(?:static|const)\s+)*(?:class|struct|union)\b\s*(?:\w+\s+(?!final\b)(?=\w))*([\w:]*\w(?:<.*>)?)?\s*(?:final\s*)?(?::(?!:)([\s\S]*))?$/;
const enumHead = /^(typedef\s+)?enum\b\s*(class\b|struct\b)?\s*([\w:]*\w)?\s*(?::([\s\S]*))?$/;
const functionName =
  /(?<![\w:])((?:(?:\w+(?:<[^()]*>)?\s*)?::\s*)*)(operator(?:\s*(?:\(\)|[^\s\w(]+)|\s+\w[^()]*)|~?\w+)\s*\(/;

/**
 * Splits a file into its declarations and enters them in `program` by name. It looks only at brackets and at the
 * first words of each, which is many times faster than parsing, and keeps a parse error within one declaration.
 */
export function outline(
  program: Program,
  text: string,
  { file, line: firstLine, scope: outermost }: Located,
): void {
  let [counted, line] = [0, firstLine];
  const lineAt = (index: number): number => {
    line += index < counted ? -countLines(text, index, counted) : countLines(text, counted, index);
    counted = index;
    return line;
  };

  /** Enters the declarations from `start` to the end of their scope, and gives the index after it. */
  function declarations(scope: Scope, start: number, depth: number): number {
    for (let at = start; ; ) {
      filler.lastIndex = at;
      filler.test(text);
      at = filler.lastIndex;
      if (at >= text.length || (text[at] === "}" && depth > 0)) return Math.min(at + 1, text.length);
      const place = { file, line: lineAt(at), scope };
      at = text[at] === "}" ? at + 1 : (macroUse(at, place) ?? declaration(at, place, depth));
    }
  }

  function macroUse(start: number, place: Located): number | undefined {
    firstWord.lastIndex = start;
    const name = firstWord.exec(text)?.[1];
    if (name === undefined || place.scope.name.endsWith(name)) return undefined;
    const open = firstWord.lastIndex;
    const known = macroAt(program, name, place);
    const declares =
      known?.body.includes(";") &&
      !name.startsWith("Q_") &&
      (text[open] === "(") === Boolean(known.parameters);
    if (!declares && !macroName.test(text.slice(start, start + name.length + 1))) return undefined;
    const end = text[open] === "(" ? endOfBrackets(text, open) : open;
    const after = text.slice(end, end + 80);
    if (
      /^\s*[{:]/.test(after) ||
      !(
        declares ||
        /^[ \t]*[\n;]/.test(after) ||
        /^\s*(?:$|[A-Z][A-Z\d]*_[A-Z\d_]*\s*\()/.test(after) ||
        /^QT?_/.test(name)
      )
    )
      return undefined;
    const argument = text.slice(open + 1, Math.max(open + 1, end - 1)).trim();
    if (name === "Q_DECLARE_FLAGS") {
      const [flags, values] = splitOutside(argument, ",");
      addTo(place.scope.entities, flags, {
        ...place,
        kind: "alias",
        type: `QFlags<${values}>`,
        templateParameters: [],
      });
    } else if (argument || declares) program.macroUses.push({ ...place, name, argument });
    return end;
  }

  function declaration(start: number, place: Located, depth: number): number {
    for (let at = start; ; ) {
      stops.lastIndex = at;
      const stop = stops.exec(text);
      if (stop === null) return text.length;
      at = stop[0] === "(" ? endOfBrackets(text, stop.index) : stops.lastIndex;
      if (!"{};".includes(stop[0])) continue;
      if (stop[0] === "}") return stop.index;
      const whole = text
        .slice(start, stop.index)
        .replace(constantMacro, "constexpr")
        .replace(decoration, "")
        .trim();
      const [head, templateParameters] = withoutTemplate(whole);
      if (stop[0] === ";") {
        if (!addFunction(whole, "", place, place.line) || /\bconst(expr)?\b[^(]*\(/.test(head))
          addStatement(head, templateParameters, place);
        return at;
      }
      const space = /^(?:inline\s+)?namespace\b\s*([\w:]*)|^extern\s*"C/.exec(head);
      if (space && depth < 64) return declarations(namespaceIn(place, space[1]), at, depth + 1);
      at = endOfBrackets(text, stop.index);
      const trailer = /^[^;{}()]*(?:\{[^;]*)?(?=;)/.exec(text.slice(at, at + 400))?.[0].trim() ?? "";
      const type = classHead.exec(head) ?? enumHead.exec(head);
      if (type && depth < 64) {
        const isEnum = type.length === 5;
        const isTypedef = type[1] !== undefined;
        const name =
          type[isEnum ? 3 : 2] ??
          (isTypedef ? /\w+/.exec(trailer)?.[0] : undefined) ??
          `Unnamed${place.line}`;
        if (isEnum) addEnum(name, type, text.slice(stop.index, at), place);
        // The members of a union or a struct that has no name are those of the class around it.
        else if (!type[2] && !trailer && !isTypedef) declarations(place.scope, stop.index + 1, depth + 1);
        else declarations(addClass(name, type[3], templateParameters, place), stop.index + 1, depth + 1);
        const others = splitOutside(trailer, ",")
          .filter((declarator) => declarator !== name)
          .join(", ");
        if (others) addStatement(`${type[1] ?? ""}${name} ${others}`, [], place);
        return trailer ? text.indexOf(";", at) : at;
      }
      // Braces after a name in a constructor's list of initialisers are not yet its body.
      const isInitialiser = /\)\s*(?:noexcept\s*)?:(?!:)[\s\S]*[\w>]$/.test(head);
      const body = text.slice(stop.index, at);
      if (isInitialiser) continue;
      // A body ends its declaration even if the head is not understood, so that it cannot swallow those that follow.
      if (addFunction(whole, body, place, lineAt(stop.index)) || !/^\s*[;,()]/.test(text.slice(at, at + 80)))
        return at;
    }
  }

  function addFunction(whole: string, body: string, place: Located, bodyLine: number): boolean {
    const [head, templateParameters] = withoutTemplate(whole);
    const match = head.includes("(") ? functionName.exec(head) : null;
    const prefix = head.slice(0, match?.index);
    if (match === null || /[={]|^(?:typedef|using)\b/.test(prefix)) return false;
    const open = match.index + match[0].length - 1;
    const close = endOfBrackets(head, open);
    const suffix = head.slice(close);
    program.addFunction({
      ...place,
      name: match[2].replace(/\s/g, ""),
      qualifier: match[1].replace(/\s*::\s*$/, ""),
      prefix,
      parameters: head.slice(open + 1, close - 1),
      templateParameters,
      constraints: whole.slice(0, whole.length - head.length + open),
      rest: suffix + body,
      restLine: bodyLine - countLines(suffix),
      isDefinition: body !== "",
    });
    return true;
  }

  function addStatement(head: string, templateParameters: string[], place: Located): void {
    const { entities } = place.scope;
    const [, isSpace, name, type] =
      /^(?:using|namespace)\s+(namespace\s+)?([\w:]+)\s*(?:=([\s\S]*))?$/.exec(head) ?? [];
    if (isSpace) addTo(program.usedNamespaces, file, name);
    else if (name) {
      const alias = { ...place, kind: "alias", type: type ?? name, templateParameters } as const;
      addTo(entities, name.replace(/.*::/, ""), alias);
    } else if (!/^(?:friend\b|(?:class|struct|union|enum(?:\s+class)?)\s+\w+\s*(?::[^:]*)?$)/.test(head)) {
      const statement = {
        ...place,
        kind: head.startsWith("typedef") ? "typedef" : "variable",
        text: head,
      } as const;
      const names = head.slice(0, 2000).replace(/<[^<>]*>/g, " ");
      for (const [, owner, word] of names.matchAll(
        /(?<=[\w*&>,]\s+|[*&,])((?:\w+::)*)([A-Za-z_]\w*)\s*(?=[,=[{(]|:(?!:)|$)/g,
      ))
        addTo(owner ? program.outsideValues : entities, word, statement);
    }
  }

  function addEnum(name: string, head: RegExpExecArray, body: string, place: Located): void {
    const owner: Enum = {
      ...place,
      kind: "enum",
      name: qualified(place.scope, name),
      base: head[4]?.trim(),
      body,
    };
    addTo(place.scope.entities, name, owner);
    if (head[2]) return;
    for (const [, word] of body.matchAll(/[{,]\s*(\w+)/g))
      addTo(place.scope.entities, word, { ...place, kind: "enumerator", owner });
  }

  function addClass(
    name: string,
    bases: string | undefined,
    templateParameters: string[],
    place: Located,
  ): Scope {
    const cut = name.includes("<") ? -1 : name.lastIndexOf("::");
    const parent = cut < 0 ? place.scope : (program.scopeNamed(name.slice(0, cut), place) ?? place.scope);
    const own = parent === place.scope ? name : name.slice(cut + 2);
    const list = bases
      ? splitOutside(bases.replace(/\b(?:public|protected|private|virtual)\b/g, ""), ",")
      : [];
    const scope = { ...newScope("class", own, parent, place), bases: list, templateParameters };
    addTo(parent.entities, own, scope);
    program.classes.push(scope);
    return scope;
  }

  declarations(outermost, 0, 0);
}

function namespaceIn(place: Located, path = ""): Scope {
  let { scope } = place;
  for (const name of path.split("::").filter(Boolean)) {
    let inner = scope.entities.get(name)?.find((entity) => entity.kind === "namespace") as Scope | undefined;
    if (inner === undefined) {
      inner = newScope("namespace", name, scope, place);
      addTo(scope.entities, name, inner);
    }
    scope = inner;
  }
  return scope;
}

/** Takes `template <…>` off the front of a declaration, and gives the names of its parameters too. */
function withoutTemplate(head: string): [string, string[]] {
  if (!/^template\s*</.test(head)) return [head, []];
  const open = head.indexOf("<");
  const close = endOfAngles(head, open);
  const [rest, inner] = withoutTemplate(head.slice(close + 1).trim());
  const names = splitOutside(head.slice(open + 1, close), ",").map(
    (part) => /(\w*)\s*(?:=|$)/.exec(part)?.[1] ?? "",
  );
  return [rest, [...names.filter(Boolean), ...inner]];
}
