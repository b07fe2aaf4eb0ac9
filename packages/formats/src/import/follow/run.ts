import type { Catalogue } from "../catalogue.ts";
import { attempt, type Finding, Gap, type Place, quote } from "../gap.ts";
import type { Field, Item } from "../layout/item.ts";
import {
  FALSE,
  not,
  openQuestionIn,
  operandsOf,
  substitute,
  type Term,
  TRUE,
  unknown,
  unknownIn,
} from "../layout/term.ts";
import { type CppType, resolveType } from "../source/cpp-type.ts";
import type { Expression } from "../source/expression.ts";
import type { Program } from "../source/program.ts";
import type { CppFunction } from "../source/scope.ts";
import type { Statement } from "../source/statement.ts";
import { addTo } from "../source/text.ts";
import type { Site } from "./operands.ts";
import {
  type Channel,
  type Frame,
  type Held,
  heldBy,
  newStretch,
  type Stretch,
  type Value,
} from "./value.ts";

/** Thrown where the bytes may depend on a condition that is not in them. The function is then run for both answers. */
export class OpenQuestion extends Error {
  readonly question: Term;
  readonly place: Place;

  constructor(question: Term, place: Place) {
    super(question.key);
    this.question = question;
    this.place = place;
  }
}

/** The parts of the interpreter that call each other. */
export interface Interpreter {
  evaluate(run: Run, expression: Expression): Value;
  execute(run: Run, statement: Statement): void;
  construct(run: Run, object: Value, args: readonly Value[], site: Site): Value;
}

/** What is taken as given in one run. */
export interface World {
  /** The conditions that hold. */
  readonly facts: readonly Term[];
  /** Whether to describe what other streams read from the byte arrays in this one. */
  readonly opensBlocks: boolean;
  /** The work that is left for all runs of one function, in expressions. Paths can multiply without bound. */
  readonly budget: { steps: number };
}

/** What a stretch of code did. */
export interface Outcome<Result> {
  readonly result: Result;
  readonly stretch: Stretch;
  readonly store: Map<string, Held>;
}

/**
 * One pass through a function, with terms in place of values. Each operand of a stream adds a field to a channel, and
 * a variable that was read holds that field, so that a later condition or count on it becomes one in the layout.
 */
export class Run {
  readonly catalogue: Catalogue;
  readonly program: Program;
  readonly world: World;
  readonly notes: Finding[] = [];
  /** The channels of devices and byte arrays, by the key of their variable. */
  readonly devices: Map<string, Channel> = new Map();

  /** The streams that were opened on bytes whose outer stream has a version, which they do not inherit. */
  readonly freshStreams: (Place & { readonly channel: Channel; readonly after: number })[] = [];
  frame: Frame;
  stretch: Stretch = newStretch();
  /** What each variable holds. It also has the flags that `return` and `break` set, so that branches merge them too. */
  store: Map<string, Held> = new Map();
  /** The functions that were read as a part of the outermost one. */
  readonly followed: Set<CppFunction> = new Set();
  /** The lists that were written with no count, each with what to report unless something else is found to end it. */
  readonly uncounted: Map<Field, Gap> = new Map();
  hasOpenedBlock = false;
  /** Whether the object that is described got a call which a subclass overrides. */
  isPolymorphic = false;
  readonly #interpreter: Interpreter;
  readonly #outerStretches: Stretch[] = [];
  /** The keys of the variables whose parts have been assigned. */
  readonly #wholes = new Set<string>();
  #facts = new Map<string, Term>();

  constructor(catalogue: Catalogue, interpreter: Interpreter, world: World, frame: Frame) {
    this.catalogue = catalogue;
    this.program = catalogue.program;
    this.#interpreter = interpreter;
    this.world = world;
    this.frame = frame;
    for (const fact of world.facts) this.#learn(fact);
  }

  evaluate(expression: Expression): Value {
    if (--this.world.budget.steps < 0)
      throw new Gap(expression, "this function has too many paths to follow");
    return this.#interpreter.evaluate(this, expression);
  }

  execute(statement: Statement): void {
    this.#interpreter.execute(this, statement);
  }

  /** Runs the constructor of `object`. */
  construct(object: Value, args: readonly Value[], site: Site): Value {
    return this.#interpreter.construct(this, object, args, site);
  }

  /** The type that `text` names here, unless the name has several meanings. */
  type(text: string, context = this.frame.context): CppType | undefined {
    const known = context.bindings?.size
      ? undefined
      : this.catalogue.once(context.scope, new Map<string, CppType | undefined>());
    const key = `${context.file}\n${text}`;
    if (known?.has(key)) return known.get(key);
    const found = attempt(() => resolveType(this.program, text, context));
    const type = found instanceof Gap ? undefined : found;
    known?.set(key, type);
    return type;
  }

  /** Runs `step` in another function. */
  inFrame<Result>(frame: Frame, step: () => Result): Result {
    const outer = this.frame;
    this.frame = frame;
    try {
      return step();
    } finally {
      this.frame = outer;
    }
  }

  /** Runs `step` as if `condition` held, and leaves the run as it was. */
  aside<Result>(condition: Term, step: () => Result): Outcome<Result> {
    const { stretch, store } = this;
    const facts = this.#facts;
    [this.stretch, this.store, this.#facts] = [newStretch(), new Map(store), new Map(facts)];
    this.#learn(condition);
    this.#outerStretches.push(stretch);
    this.world.budget.steps -= store.size >> 4;
    try {
      const result = step();

      return { result, stretch: this.stretch, store: this.store };
    } finally {
      [this.stretch, this.store, this.#facts] = [stretch, store, facts];
      this.#outerStretches.pop();
    }
  }

  /** A term in the light of the conditions that hold here, and of the values that have been written to a stream. */
  settle(term: Term): Term {
    const settled = substitute(
      term,
      (part) =>
        this.#facts.get(part.key) ??
        this.store.get(part.kind === "unknown" ? part.key : `?${part.key}`)?.term,
    );
    // Simplifying can bring out another condition that is known.
    return settled.key === term.key ? term : this.settle(settled);
  }

  /** A term that a layout is to have, so that it must be in the bytes. `what` is its role, such as "the count". */
  require(term: Term, what: string, place: Place): Term {
    const settled = this.settle(term);
    const missing = unknownIn(settled);
    if (missing === undefined) return settled;
    const question = openQuestionIn(settled);
    if (question) throw new OpenQuestion(question, place);
    throw new Gap(place, `${what} depends on ${quote(missing.text)}, which is not in the bytes`, {
      option: "assume",
      value: `${missing.text}=NUMBER`,
    });
  }

  /** A variable with what it holds now. */
  load(variable: Value): Value {
    const held = variable.key === undefined ? undefined : this.store.get(variable.key);
    if (held === undefined) return variable;
    const { type, key, name, isMember, within } = variable;
    return { ...held, type, key, name, isMember, within };
  }

  assign({ key }: Value, value: Value): void {
    if (key === undefined) return;
    for (const [other, { term }] of this.#wholes.has(key) ? this.store : []) {
      const isPart = other.startsWith(key) && ".[".includes(other[key.length] ?? " ");
      if (isPart)
        this.store.set(other, {
          term: unknown(
            `${value.term.key}${other.slice(key.length)}`,
            term.kind === "unknown" ? term.text : other.replace(/.*\./, ""),
          ),
        });
    }
    this.store.set(key, heldBy(value));
    for (const { index } of key.matchAll(/[.[]/g)) this.#wholes.add(key.slice(0, index));
  }

  flag(key: string | undefined): Term {
    return (key && this.store.get(key)?.term) || FALSE;
  }

  open(id: string, { file, line }: Place): Channel {
    const channel = {
      id,
      file,
      line,
      items: [],
      home: this.stretch,

      hasStream: false,
      isBlock: false,
      isPacked: false,
    };
    this.stretch.opened.push(channel);
    return channel;
  }

  /** Whether the stretch that opened a channel is still running. */
  isOpen({ home }: Channel): boolean {
    return home === this.stretch || this.#outerStretches.includes(home);
  }

  emit(channel: Channel, item: Item): void {
    if (channel.home === this.stretch) channel.items.push(item);
    else addTo(this.stretch.emitted, channel, item);
    if (item.kind !== "field") return;
    this.store.set(`${channel.id}:position`, { term: unknown(item.id, "the position") });
    this.stretch.fields.add(item);
  }

  /** What stands for the last field on the way here, if there is one. It tells one test for the end from another. */
  positionOf(channel: Channel): string | undefined {
    return this.store.get(`${channel.id}:position`)?.term.key;
  }

  /** What the current stretch has added to a channel. */
  itemsOf(channel: Channel): Item[] {
    return channel.home === this.stretch ? channel.items : (this.stretch.emitted.get(channel) ?? []);
  }

  note({ file, line }: Place, reason: string): void {
    if (!this.notes.some((note) => note.line === line && note.reason === reason))
      this.notes.push({ file, line, reason });
  }

  #learn(condition: Term): void {
    if (condition.kind === "integer") return;
    for (const fact of [condition, ...operandsOf("&&", condition)]) {
      this.#facts.set(fact.key, TRUE);
      this.#facts.set(not(fact).key, FALSE);
    }
  }
}
