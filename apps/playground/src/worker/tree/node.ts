import type { Address, Form, Offer, Preview, Range } from "../../protocol.ts";
import { oneLine } from "../../text.ts";
import type { Change } from "../files/contents.ts";

/** A value in the tree, whether it comes from a stream or from a settings file. */
export interface Node extends Range {
  readonly name: string;
  readonly type: string;
  readonly isComplete: boolean;
  readonly preview: Preview;
  /** Its plain value, where that is at hand. */
  readonly value?: unknown;
  readonly childCount: number;
  /** The ways to edit it, or the reason why there is none. */
  readonly editors: Editor[] | string;
  /** Set if its children can be added, removed or moved. */
  readonly arranger?: Arranger | undefined;
  /** Set if it is a container, whose children are items and not fields. */
  readonly container?: "list" | "map" | undefined;
  child(index: number): Node;
  /**
   * A child's plain value, with its key if it has one. That costs far less than its node, so long walks use it to
   * pass over what cannot matter. It is `undefined` where the value is not at hand.
   */
  peek(index: number): unknown;
  /** The index of the child that holds the byte at `offset`, or -1. */
  indexAt(offset: number): number;
}

export interface Editor {
  readonly form: Form;
  /** Gives what stores the value that `text` stands for. Throws if that is not of the right type. */
  apply(text: string): Change;
}

/** Each method gives the change to the file, and keeps any count of the children in step. */
export interface Arranger {
  readonly noun: Offer["noun"];
  /** Adds a child at `index`, or as near to it as the container allows, and says where it went. */
  insert(index: number, key: string): Change & { index: number };
  remove(index: number): Change;
  /** Exchanges the child at `index` with the next. */
  swap(index: number): Change;
}

/** The path of a child, as errors give it: `rooms[12].name`. */
export function pathTo(path: string, name: string): string {
  return path === "" || name.startsWith("[") ? path + name : `${path}.${name}`;
}

export function pathOf(root: Node, address: Address): string {
  let [node, path] = [root, ""];
  for (const index of address) {
    node = node.child(index);
    path = pathTo(path, node.name);
  }
  return oneLine(path);
}

/** A name as a row shows it: a map's key loses its brackets and quotes. */
export function labelOf({ name }: Node): string {
  return oneLine(name.replace(/^\["(.+)"\]$/s, "$1"));
}

/** As much of `address` as the tree has. One that the page kept may be from before an edit. */
export function within(node: Node, [index, ...rest]: Address): Address {
  return index < node.childCount ? [index, ...within(node.child(index), rest)] : [];
}

export function nodeAt(root: Node, address: Address): Node {
  return address.reduce((node, index) => node.child(index), root);
}

/** The way to the innermost node that holds the byte at `offset`. */
export function addressOf(node: Node, offset: number): Address {
  const index = node.indexAt(offset);
  return index < 0 ? [] : [index, ...addressOf(node.child(index), offset)];
}

/** The way to where reading failed. */
export function addressOfFailure(node: Node): Address {
  const last = node.childCount - 1;
  return last < 0 || node.child(last).isComplete ? [] : [last, ...addressOfFailure(node.child(last))];
}
