import type { Address } from "../../protocol.ts";
import type { Node } from "./node.ts";

/** A child by its index and its name, which finds it again in another tree of the same data. */
export interface Step {
  index: number;
  name: string;
}

/** An expanded child, and what is expanded in it. */
export interface Opening extends Step {
  inside: Opening[];
}

export function hasChild(node: Node, { index, name }: Step): boolean {
  return index < node.childCount && node.child(index).name === name;
}

/** An expanded node. Only these are kept, so a list of a million items costs nothing until it is looked at. */
export class Branch {
  readonly node: Node;
  readonly expanded = new Map<number, Branch>();

  constructor(node: Node) {
    this.node = node;
  }

  /** How many rows are below it. */
  get size(): number {
    return this.rowOf(this.node.childCount);
  }

  /** The row of a child, counted from that of the first. */
  rowOf(index: number): number {
    let row = index;
    for (const [other, branch] of this.expanded) if (other < index) row += branch.size;
    return row;
  }

  addressOf(row: number): Address {
    let index = row;
    for (const [other, branch] of [...this.expanded].sort(([a], [b]) => a - b)) {
      if (index <= other) break;
      const { size } = branch;
      if (index <= other + size) return [other, ...branch.addressOf(index - other - 1)];
      index -= size;
    }
    return [index];
  }

  expand(index: number): Branch {
    const branch = this.expanded.get(index) ?? new Branch(this.node.child(index));
    this.expanded.set(index, branch);
    return branch;
  }

  get openings(): Opening[] {
    return Array.from(this.expanded, ([index, { node, openings }]) => ({
      index,
      name: node.name,
      inside: openings,
    }));
  }

  /** Expands those of `openings` that this has. */
  follow(openings: readonly Opening[]): void {
    for (const opening of openings) {
      if (hasChild(this.node, opening)) this.expand(opening.index).follow(opening.inside);
    }
  }
}
