import type { Place } from "../gap.ts";

/** A piece of source in a class or a namespace. It is parsed only when a name leads to it. */
export interface Located extends Place {
  readonly scope: Scope;
}

/** A namespace, or one definition of a class. */
export interface Scope extends Place {
  readonly kind: "namespace" | "class";
  /** With the names of the scopes around it. It is empty for the global namespace. */
  readonly name: string;
  readonly parent: Scope | undefined;
  readonly bases: readonly string[];
  readonly templateParameters: readonly string[];
  /** What each name may mean here. Files that do not include each other can give a name several meanings. */
  readonly entities: Map<string, Entity[]>;
  /** The functions that are declared or defined here under a name that is not qualified. */
  readonly functions: Map<string, CppFunction[]>;
}

export interface Enum extends Located {
  readonly kind: "enum";
  readonly name: string;
  readonly base: string | undefined;
  readonly body: string;
}

/** A declaration of variables or a typedef, under a name that it probably declares. */
export interface Variables extends Located {
  readonly kind: "variable" | "typedef";
  readonly text: string;
}

/** The name of a type in `using Name = type;`. */
export interface Alias extends Located {
  readonly kind: "alias";
  readonly type: string;
  readonly templateParameters: readonly string[];
}

export interface Enumerator extends Located {
  readonly kind: "enumerator";
  readonly owner: Enum;
}

export type Entity = Scope | Enum | Variables | Alias | Enumerator;

/** A declaration or a definition of a function. */
export interface CppFunction extends Located {
  readonly name: string;
  /** The class or namespace in front of its name, as it is written. */
  readonly qualifier: string;
  /** All that precedes the name: the return type, and words such as `virtual`. */
  readonly prefix: string;
  readonly parameters: string;
  readonly templateParameters: readonly string[];
  /** All that precedes its parameters, with the head of a template. It tells which types a template is meant for. */
  readonly constraints?: string;
  /** All that follows the parameters, with the body if it has one. */
  readonly rest: string;
  readonly restLine: number;
  readonly isDefinition: boolean;
}

/** The use of a macro outside any function. */
export interface MacroUse extends Located {
  readonly name: string;
  readonly argument: string;
}

export function newScope(kind: Scope["kind"], name: string, parent: Scope | undefined, place: Place): Scope {
  const { file, line } = place;
  const empty = { bases: [], templateParameters: [], entities: new Map(), functions: new Map() };
  return { kind, name: qualified(parent, name), parent, file, line, ...empty };
}

export function qualified(scope: Scope | undefined, name: string): string {
  return scope?.name ? `${scope.name}::${name}` : name;
}

/** Whether a function is an `operator>>` whose stream is a template parameter with no constraint. */
export function readsAnyStream({
  name,
  parameters,
  templateParameters,
  constraints = "",
  rest,
}: CppFunction): boolean {
  if (
    name !== "operator>>" ||
    !templateParameters.includes(/^\s*(\w+)\s*&\s*\w*\s*,/.exec(parameters)?.[1] ?? "")
  )
    return false;
  return (
    /^template\s*<(?:\s*(?:class|typename)\s+\w+\s*[,>])+[\w\s&]*>>$/.test(constraints.trim()) &&
    !/\brequires\b/.test(constraints + rest)
  );
}
