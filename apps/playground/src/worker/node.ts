import type { Form, Preview, Range } from "../protocol.ts";

/** A value in the tree, whether it comes from a stream or from a settings file. */
export interface Node extends Range {
  readonly name: string;
  readonly type: string;
  readonly isComplete: boolean;
  readonly preview: Preview;
  readonly childCount: number;
  /** The ways to edit it, or the reason why there is none. */
  readonly editors: Editor[] | string;
  child(index: number): Node;
  /** The index of the child that holds the byte at `offset`, or -1. */
  indexAt(offset: number): number;
}

export interface Editor {
  readonly form: Form;
  /** Gives the whole file with the value that `text` stands for. Throws if that is not of the right type. */
  apply(text: string): Uint8Array;
}

/** The indices that lead from the root to a node. */
export type Address = readonly number[];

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
