/** Makes the names that count as the same name equal. */
export type Fold = (name: string) => string;

/** A group of keys. Both maps are by folded name, and in the order of insertion. */
export interface Group<Value> {
  readonly name: string;
  readonly parent: Group<Value> | undefined;
  readonly groups: Map<string, Group<Value>>;
  readonly values: Map<string, Value>;
}

/**
 * Values by a path such as `window/size`. Each operation costs only the length of its path and the size of its
 * result, and none recurses, so a path may have any depth.
 */
export class KeyTree<Value> {
  readonly root: Group<Value> = { name: "", parent: undefined, groups: new Map(), values: new Map() };
  readonly #fold: Fold;

  constructor(fold: Fold) {
    this.#fold = fold;
  }

  /** The group that holds `path`, which is everything before its last slash. */
  groupOf(path: string, from: Group<Value> = this.root): Group<Value> | undefined {
    let group: Group<Value> | undefined = from;
    for (const name of groupNames(path)) group = group?.groups.get(this.#fold(name));
    return group;
  }

  /** As {@link groupOf}, but makes the groups that are missing. */
  makeGroupOf(path: string, from: Group<Value> = this.root): Group<Value> {
    let parent = from;
    for (const name of groupNames(path)) {
      const group = parent.groups.get(this.#fold(name)) ?? {
        name,
        parent,
        groups: new Map(),
        values: new Map(),
      };
      parent.groups.set(this.#fold(name), group);
      parent = group;
    }
    return parent;
  }

  get(path: string, from?: Group<Value>): Value | undefined {
    return this.groupOf(path, from)?.values.get(this.#fold(lastName(path)));
  }

  set(path: string, value: Value, from?: Group<Value>): void {
    this.makeGroupOf(path, from).values.set(this.#fold(lastName(path)), value);
  }

  /** Removes a value, and the groups that this leaves empty. */
  delete(path: string, from?: Group<Value>): void {
    const group = this.groupOf(path, from);
    group?.values.delete(this.#fold(lastName(path)));
    this.#prune(group);
  }

  /** Removes a group with all that is below it. */
  deleteGroup(group: Group<Value>): void {
    group.groups.clear();
    group.values.clear();
    this.#prune(group);
  }

  #prune(from: Group<Value> | undefined): void {
    for (let group = from; group?.parent && group.groups.size + group.values.size === 0; group = group.parent)
      group.parent.groups.delete(this.#fold(group.name));
  }
}

/** The values in `group` and below it. */
export function valuesBelow<Value>(group: Group<Value> | undefined): Value[] {
  const groups = group ? [group] : [];
  const values: Value[] = [];
  for (const each of groups) {
    for (const value of each.values.values()) values.push(value);
    for (const inner of each.groups.values()) groups.push(inner);
  }
  return values;
}

export function groupNames(path: string): string[] {
  return path.includes("/") ? path.split("/").slice(0, -1) : [];
}

export function lastName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** A key as QSettings files it: with no slash at either end, and none doubled. */
export function normalizeKey(key: string): string {
  return key.split("/").filter(Boolean).join("/");
}
