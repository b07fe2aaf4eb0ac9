import type { Row, Selection } from "../protocol.ts";
import { oneLine } from "../text.ts";
import { type Address, type Node, nodeAt } from "./node.ts";

/** About as many rows as a screen holds. */
const FIRST_ROWS = 20;

/** An expanded node. Only these are kept, so a list of a million items costs nothing until it is looked at. */
class Branch {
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

  /** Expands what is expanded in `other`, where this still has it. */
  follow(other: Branch): void {
    for (const [index, branch] of other.expanded) {
      if (index < this.node.childCount && this.node.child(index).name === branch.node.name) {
        this.expand(index).follow(branch);
      }
    }
  }
}

/** A tree as a list of rows, with what is expanded and what is selected. The root has no row. */
export class Outline {
  readonly root: Node;
  readonly #top: Branch;
  #selected: Address = [];

  /** Looks like `previous` as far as it can, or else shows about a screenful. */
  constructor(root: Node, previous?: Outline) {
    this.root = root;
    this.#top = new Branch(root);
    if (previous) {
      this.#top.follow(previous.#top);
      this.select(previous.#selected);
    } else {
      this.#expandSome();
    }
  }

  get rowCount(): number {
    return this.#top.size;
  }

  get selectedNode(): Node | undefined {
    return this.#selected.length > 0 ? nodeAt(this.root, this.#selected) : undefined;
  }

  get selection(): Selection | undefined {
    const node = this.selectedNode;
    if (!node) return undefined;
    const names = this.#selected.map((_, at) => nodeAt(this.root, this.#selected.slice(0, at + 1)).name);
    const { start, end, editors } = node;
    return {
      start,
      end,
      row: this.#row(this.#selected),
      path: oneLine(names.reduce((path, name) => (name.startsWith("[") ? path + name : `${path}.${name}`))),
      forms: typeof editors === "string" ? editors : editors.map(({ form }) => form),
    };
  }

  rows(first: number, count: number): Row[] {
    const length = Math.max(0, Math.min(count, this.rowCount - first));
    return Array.from({ length }, (_, at) => this.#row(this.#top.addressOf(first + at)));
  }

  /** Selects as much of `address` as there is, and expands what hides it. */
  select(address: Address): void {
    const found: number[] = [];
    let node = this.root;
    for (const index of address) {
      if (index >= node.childCount) break;
      found.push(index);
      node = node.child(index);
    }
    this.#selected = found;
    this.#holderOf(found);
  }

  /** Selects the row that is nearest to `row`. */
  selectRow(row: number): void {
    this.select(this.#top.addressOf(Math.max(0, Math.min(row, this.rowCount - 1))));
  }

  move(rows: number): void {
    this.selectRow(
      this.#selected.length > 0 ? this.#row(this.#selected).index + rows : Math.max(0, rows - 1),
    );
  }

  /** Expands the selected row, or if it already is, goes to its first child. */
  stepIn(): void {
    if (!this.selectedNode?.childCount) return;
    if (this.#row(this.#selected).isExpanded) this.move(1);
    else this.toggle();
  }

  /** Collapses the selected row, or if it already is, goes to its parent. */
  stepOut(): void {
    if (this.selectedNode && this.#row(this.#selected).isExpanded) this.toggle();
    else if (this.#selected.length > 1) this.select(this.#selected.slice(0, -1));
  }

  toggle(): void {
    if (!this.selectedNode?.childCount) return;
    const holder = this.#holderOf(this.#selected);
    const index = this.#selected.at(-1) as number;
    if (!holder.expanded.delete(index)) holder.expand(index);
  }

  #holderOf(address: Address): Branch {
    return address.slice(0, -1).reduce((branch, index) => branch.expand(index), this.#top);
  }

  #row(address: Address): Row {
    let holder = this.#top;
    let row = 0;
    for (const index of address.slice(0, -1)) {
      row += holder.rowOf(index) + 1;
      holder = holder.expand(index);
    }
    const index = address.at(-1) as number;
    const { name, type, preview, childCount, isComplete } = holder.node.child(index);
    return {
      index: row + holder.rowOf(index),
      depth: address.length - 1,
      name: oneLine(name.replace(/^\["(.+)"\]$/s, "$1")),
      type: oneLine(type),
      preview,
      isExpanded: childCount > 0 ? holder.expanded.has(index) : undefined,
      isComplete,
      position: index + 1,
      siblings: holder.node.childCount,
    };
  }

  /** Level by level, expands the containers that fit, and one that is nearly all that there is to see. */
  #expandSome(): void {
    const branches = [this.#top];
    for (const branch of branches) {
      for (let index = 0; index < branch.node.childCount && this.rowCount < FIRST_ROWS; index++) {
        const { childCount, preview } = branch.node.child(index);
        const fits = this.rowCount + childCount <= FIRST_ROWS || this.rowCount <= 3;
        if (childCount > 0 && fits && preview.tone === "plain") branches.push(branch.expand(index));
      }
    }
  }
}
