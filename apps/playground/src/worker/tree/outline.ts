import type { Address, Row, Selection } from "../../protocol.ts";
import { oneLine } from "../../text.ts";
import { Branch, hasChild, type Opening, type Step } from "./branch.ts";
import { labelOf, type Node, nodeAt, pathOf } from "./node.ts";

/** About as many rows as a screen holds. */
const FIRST_ROWS = 20;
/** Expanding all stops here, since each expanded node is kept. */
const MANY_ROWS = 5000;

/** What is expanded and selected. It holds no node, so that a large tree can be freed before the next is built. */
export interface Place {
  openings: Opening[];
  selected: Step[];
}

/** A tree as a list of rows, with what is expanded and what is selected. The root has no row. */
export class Outline {
  readonly root: Node;
  readonly #top: Branch;
  #selected: Address = [];

  /** Starts at `place`, as far as the tree has it. */
  constructor(root: Node, place?: Place) {
    this.root = root;
    this.#top = new Branch(root);
    this.#top.follow(place?.openings ?? []);
    for (const step of place?.selected ?? []) {
      if (!hasChild(nodeAt(root, this.#selected), step)) break;
      this.select([...this.#selected, step.index]);
    }
  }

  get place(): Place {
    return { openings: this.#top.openings, selected: this.#steps };
  }

  get rowCount(): number {
    return this.#top.size;
  }

  get selected(): Address {
    return this.#selected;
  }

  get selectedNode(): Node | undefined {
    return this.#selected.length > 0 ? nodeAt(this.root, this.#selected) : undefined;
  }

  get selection(): Selection | undefined {
    const node = this.selectedNode;
    if (!node) return undefined;
    const { start, end, editors } = node;
    return {
      start,
      end,
      row: this.#row(this.#selected),
      path: pathOf(this.root, this.#selected),
      address: this.#selected,
      forms: typeof editors === "string" ? editors : editors.map(({ form }) => form),
    };
  }

  rows(first: number, count: number): Row[] {
    const length = Math.max(0, Math.min(count, this.rowCount - first));
    return Array.from({ length }, (_, at) => this.#row(this.#top.addressOf(first + at)));
  }

  /** Selects the node at `address`, and expands what hides it. */
  select(address: Address): void {
    this.#selected = address;
    this.#holderOf(address);
  }

  /** Selects the row that is nearest to `row`. */
  selectRow(row: number): void {
    if (this.rowCount > 0) this.select(this.#top.addressOf(Math.max(0, Math.min(row, this.rowCount - 1))));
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

  /** Shows about a screenful. */
  expandSome(): void {
    this.#expandTo(FIRST_ROWS);
  }

  expandAll(): void {
    this.#expandTo(MANY_ROWS);
  }

  collapseAll(): void {
    this.#top.expanded.clear();
    this.#selected = this.#selected.slice(0, 1);
  }

  get #steps(): Step[] {
    return this.#selected.map((index, at) => ({
      index,
      name: nodeAt(this.root, this.#selected.slice(0, at + 1)).name,
    }));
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
    const node = holder.node.child(index);
    const { type, preview, childCount, isComplete } = node;
    return {
      index: row + holder.rowOf(index),
      depth: address.length - 1,
      name: labelOf(node),
      type: oneLine(type),
      preview,
      isExpanded: childCount > 0 ? holder.expanded.has(index) : undefined,
      isComplete,
      position: index + 1,
      siblings: holder.node.childCount,
    };
  }

  /**
   * Level by level, expands the containers that fit, and one that is nearly all that there is to see. A value such as
   * a date or a colour reads better as one row.
   */
  #expandTo(maxRows: number): void {
    const branches = [this.#top];
    let { rowCount } = this;
    for (const branch of branches) {
      for (let index = 0; index < branch.node.childCount && rowCount < maxRows; index++) {
        const { childCount, preview } = branch.node.child(index);
        const more = branch.expanded.has(index) ? 0 : childCount;
        const fits = rowCount + more <= maxRows || rowCount <= 3;
        if (childCount === 0 || !fits || preview.tone !== "plain") continue;
        branches.push(branch.expand(index));
        rowCount += more;
      }
    }
  }
}
