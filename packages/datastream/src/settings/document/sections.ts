import { type Fold, groupNames } from "./key-tree.ts";
import type { LineNode } from "./line.ts";

/** How a key spells a slash that is part of a name, which KDE allows. */
export const SLASH = "\\x2f";

/** All the parts of a file that have the same header. */
export interface Section {
  /** What it puts before its keys, such as `window/`. It is empty for the root. */
  readonly prefix: string;
  /** Its last statement, after which a new key goes. */
  end: LineNode;
  /** Whether the name of one of its keys has a slash that starts no group. */
  hasSlashes?: boolean;
}

interface Branch {
  section?: Section;
  /** The section that has this prefix once each {@link SLASH} in it is a plain slash. */
  alias?: Section;
  readonly children: Map<string, Branch>;
  /** The child that sorts first, with a slash after its name. */
  least?: string;
}

/** The sections of a file by their prefix. Looking one up costs only the length of the key. */
export class Sections {
  readonly #root: Branch = { children: new Map() };
  readonly #fold: Fold;

  constructor(fold: Fold) {
    this.#fold = fold;
  }

  add(section: Section): Section {
    const { prefix } = section;
    this.#makeBranch(prefix).section = section;
    if (prefix.includes(SLASH)) this.#makeBranch(prefix.replaceAll(SLASH, "/")).alias = section;
    return section;
  }

  get(prefix: string): Section | undefined {
    return this.#branchesTo(prefix)[groupNames(prefix).length]?.section;
  }

  /** The section with the longest prefix that `key` starts with, and the rest of the key. */
  longest(
    key: string,
    { plainSlashes = false }: { plainSlashes?: boolean } = {},
  ): { section: Section | undefined; rest: string } {
    const found = this.#branchesTo(key).map(
      ({ section, alias }) => section ?? (plainSlashes ? alias : undefined),
    );
    const depth = Math.max(0, found.findLastIndex(Boolean));
    return { section: found[depth], rest: key.split("/").slice(depth).join("/") };
  }

  /** Whether another section's prefix sorts after `prefix`, but not after `key`, which starts with it. */
  hasBetween(prefix: string, key: string): boolean {
    const names = this.#fold(key).split("/");
    const depth = groupNames(prefix).length;
    return this.#branchesTo(key).some(({ section, least }, index) => {
      if (index < depth) return false;
      const next = index < names.length - 1 ? `${names[index]}/` : names[index];
      return (index > depth && section !== undefined) || (least !== undefined && least < next);
    });
  }

  #makeBranch(prefix: string): Branch {
    let branch = this.#root;
    for (const name of groupNames(this.#fold(prefix))) {
      const child = branch.children.get(name) ?? { children: new Map() };
      branch.children.set(name, child);
      if (branch.least === undefined || `${name}/` < branch.least) branch.least = `${name}/`;
      branch = child;
    }
    return branch;
  }

  /** The root, and the branches below it for as long as they follow the groups of `key`. */
  #branchesTo(key: string): Branch[] {
    const branches = [this.#root];
    for (const name of groupNames(this.#fold(key))) {
      const child = branches[branches.length - 1].children.get(name);
      if (child === undefined) break;
      branches.push(child);
    }
    return branches;
  }
}
