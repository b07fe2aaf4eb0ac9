import { type Declaration, declarationsIn, nameIn } from "../../layout/declarations.ts";
import type { AddedField, LikelyType } from "../../protocol.ts";
import { addressOf, type Node, nodeAt } from "../tree/node.ts";

/**
 * Declares a field for some bytes. It takes the place of the fields that have those bytes now, and what else they
 * held becomes raw bytes, so that every other field stays where it is.
 */
export function addField(
  layout: string,
  root: Node | undefined,
  size: number,
  field: LikelyType,
): AddedField {
  const freeName = (stem: string, from = 1): string =>
    new RegExp(`\\b${stem}${from}\\b`).test(layout) ? freeName(stem, from + 1) : stem + from;
  const name = freeName("field");
  const raw = (stem: string, length: number): string[] =>
    length > 0 ? [`char ${freeName(stem)}[${length}];`] : [];
  const own = field.type.replace(/(\[\d+\])?$/, ` ${name}$1;`);
  const result = (text: string): AddedField => {
    const start = text.search(new RegExp(`\\b${name}\\b`));
    return { layout: text, name: { start, end: start + name.length } };
  };

  if (!root || (root.isComplete && field.start >= root.end)) {
    const lines = [...raw("before", field.start - (root?.end ?? 0)), own];
    return result(`${layout.replace(/(?<=.)$/, "\n")}${lines.join("\n")}\n`);
  }

  const covered = coveredFields(declarationsIn(layout), root, field);
  const [first, last] = [covered[0].node, covered[covered.length - 1]];
  // An array that runs to the end still does, and a field that could not be read is tried again after the new one.
  const isKept =
    !last.node.isComplete || (last.declarator.endsWith("[]") && last.declaration.type === "char");
  const after = isKept && field.end < size ? [statement(last.declaration, last.declarator)] : [];
  const lines = [
    ...raw("before", field.start - first.start),
    own,
    ...(isKept ? after : raw("after", last.node.end - field.end)),
  ];
  let text = layout;
  for (const declaration of new Set(covered.map((it) => it.declaration).reverse())) {
    const statements = declaration.declarators.flatMap((declarator) => {
      const at = covered.findIndex((it) => it.declaration === declaration && it.declarator === declarator);
      return at < 0 ? statement(declaration, declarator) : at === 0 ? lines : [];
    });
    text = replace(text, declaration, statements);
  }
  return result(text);
}

const statement = ({ type }: Declaration, declarator: string): string => `${type} ${declarator};`;

/** The fields that have the bytes of `field`, in the innermost struct that the layout declares and that holds them all. */
function coveredFields(declarations: Declaration[], root: Node, field: LikelyType) {
  const address = addressOf(root, field.start);
  for (let depth = address.length - 1; depth >= 0; depth--) {
    const holder = nodeAt(root, address.slice(0, depth));
    if (holder.container || (depth > 0 && holder.isComplete && field.end > holder.end)) continue;
    const owner = depth === 0 ? "" : holder.type.replace(/^nested<(.*)>$/, "$1");
    const nodes: Node[] = [];
    for (
      let index = address[depth];
      index < holder.childCount && holder.child(index).start < field.end;
      index++
    )
      nodes.push(holder.child(index));
    const covered = nodes.flatMap((node) => {
      const matches = declarations.flatMap((declaration) => {
        const declarator = declaration.declarators.find((it) => nameIn(it) === node.name);
        return declaration.owner === owner && declarator ? { node, declaration, declarator } : [];
      });
      return matches.length === 1 ? matches : [];
    });
    if (covered.length > 0 && covered.length === nodes.length) return covered;
  }
  throw new TypeError(
    "Cannot add the field: no one place in the layout declares these bytes; write it in by hand",
  );
}

/** Puts `statements` in the place of a declaration. The comment beside it was about the old field, so it goes too. */
function replace(layout: string, { start, end, isBare }: Declaration, statements: string[]): string {
  const [before, after] = [layout.slice(0, start), layout.slice(end).replace(/^[ \t]*\/\/.*/, "")];
  if (isBare && statements.length !== 1) return `${before}{ ${statements.join(" ")} }${after}`;
  const indent = /(?<=^|\n)[ \t]*$/.exec(before)?.[0];
  if (indent === undefined) return before + statements.join(" ") + after;
  if (statements.length > 0) return before + statements.join(`\n${indent}`) + after;
  return after.startsWith("\n") ? before.slice(0, start - indent.length) + after.slice(1) : before + after;
}
