import type { Catalogue } from "../catalogue.ts";
import { attempt, Gap, quote } from "../gap.ts";
import {
  builtIn,
  type Declaration,
  type Field,
  fieldsIn,
  flatten,
  type Item,
  typesIn,
} from "../layout/item.ts";
import { printItems } from "../layout/print.ts";
import { printTerm } from "../layout/print-term.ts";
import { fieldOf, not, type Term, unknown, unknownIn } from "../layout/term.ts";
import type { CppType } from "../source/cpp-type.ts";
import { contextOf, parametersOf } from "../source/functions.ts";
import type { CppFunction } from "../source/scope.ts";
import { construct } from "./calls.ts";
import { enter } from "./enter.ts";
import { evaluate } from "./expressions.ts";
import { OpenQuestion, Run, type World } from "./run.ts";
import { execute } from "./statements.ts";
import { type Channel, pointeeOf, SUBJECT, type Value } from "./value.ts";

/** A function to describe. */
export interface Task {
  readonly definition: CppFunction;
  readonly bindings?: ReadonlyMap<string, CppType> | undefined;
  /** The class of `this`. */
  readonly self?: CppType | undefined;
  /** The class of an operator's operand, if it is a subclass of the one that the operator takes. */
  readonly exactType?: CppType | undefined;
  /** Whether it reads or writes a whole file. It may then open the stream itself, or do nothing at all. */
  readonly isStart?: boolean;
}

/** What a function streams. */
export interface Description
  extends Pick<Declaration, "members" | "direction" | "result" | "notes" | "isPolymorphic"> {
  readonly items: readonly Item[];
  readonly followed: ReadonlySet<CppFunction>;
}

const MAX_WORLDS = { type: 10, start: 200 };
const MAX_STEPS = { type: 40_000, start: 600_000 };
const firstWorld = (steps: number): World => ({ facts: [], opensBlocks: true, budget: { steps } });

/** A run that stands before any function, which is enough to work out types and constants. */
export function newRun(
  catalogue: Catalogue,
  world: World = firstWorld(MAX_STEPS.type),
  isStart = false,
): Run {
  const context = { file: "", line: 0, scope: catalogue.program.global };
  return new Run(catalogue, { evaluate, execute, construct }, world, {
    id: "",
    context,
    scopes: [],
    exits: {},
    isStart,
  });
}

/**
 * Describes what a function streams. Where that may depend on a condition that is not in the bytes, the function is
 * run for both answers, and is described only if they lead to the same bytes.
 */
export function follow(catalogue: Catalogue, task: Task): Description {
  let worlds = 0;
  function explore(world: World): Description {
    const run = newRun(catalogue, world, task.isStart);
    try {
      return answered(run);
    } catch (error) {
      if (!(error instanceof Gap) || !run.hasOpenedBlock) throw error;
      const plain = attempt(() => explore({ ...world, opensBlocks: false }));
      if (plain instanceof Gap) throw plain;
      return {
        ...plain,
        notes: [
          ...plain.notes,
          { ...error.finding, reason: `a byte array is left as bytes, since ${error.finding.reason}` },
        ],
      };
    }
  }
  function answered(run: Run): Description {
    const { world } = run;
    try {
      return describe(run, task);
    } catch (error) {
      if (!(error instanceof OpenQuestion)) throw error;
      if (
        ++worlds > MAX_WORLDS[task.isStart ? "start" : "type"] ||
        world.facts.some(({ key }) => key === error.question.key)
      )
        throw notInBytes(error);
      const [yes, no] = [error.question, not(error.question)].map((fact) =>
        explore({ ...world, facts: [...world.facts, fact] }),
      );
      return agree(yes, no, error, task);
    }
  }
  return explore(firstWorld(task.isStart ? MAX_STEPS.start : MAX_STEPS.type));
}

const spelled = (term: Term): string =>
  printTerm(term, (path) => path.map(({ name }) => name).join(".")).replace(/\s+/g, " ");

function notInBytes({ question, place }: OpenQuestion): Gap {
  const text = (unknownIn(question)?.text ?? "").replace(/\s+/g, " ");
  if (question.key.includes("?exit@"))
    return new Gap(place, `${quote(text)} jumps in a way that is not followed`);
  const isFlag = question.kind === "binary" && question.left.kind === "unknown" && question.right.key === "0";
  const reason = `the condition on ${quote(text)} is not in the bytes`;
  return new Gap(place, reason, { option: "assume", value: `${text}=${isFlag ? "1" : "NUMBER"}` });
}

function agree(yes: Description, no: Description, open: OpenQuestion, { isStart }: Task): Description {
  const [first, second] = [yes, no].map(({ items }) =>
    printItems(items, false).filter((line) => !line.startsWith("//")),
  );
  if (first.join() === second.join())
    return { ...yes, result: yes.result?.key === no.result?.key ? yes.result : undefined };
  // A function that gives up before it reads anything has no file to describe.
  const [isFirstIdle, isSecondIdle] = [yes, no].map(({ items }) => fieldsIn(items).length === 0);
  const isNullTest = open.question.key.startsWith("(?set(?subject)");
  if ((isStart || isNullTest) && (isFirstIdle || isSecondIdle)) return isFirstIdle ? no : yes;
  const withoutVersion = (lines: string[]): string =>
    lines.filter((line) => !line.startsWith("setVersion(")).join();
  if (withoutVersion(first) !== withoutVersion(second) || first.length === second.length)
    throw notInBytes(open);
  const [chosen, condition] = first.length > second.length ? [yes, open.question] : [no, not(open.question)];
  const { file, line } = open.place;
  const reason = `the version is set only if ${quote(spelled(condition).replace(/ != 0$/, ""))}, which is taken to hold`;
  return {
    ...chosen,
    notes: [...chosen.notes.filter((note) => note.reason !== reason), { file, line, reason }],
  };
}

function describe(run: Run, { definition, bindings, self: selfType, exactType, isStart }: Task): Description {
  const context = contextOf(run.program, definition, bindings);
  const subject = (type: CppType | undefined, name?: string): Value => ({
    term: unknown(SUBJECT, name ?? "this"),
    key: SUBJECT,
    type,
    name,
    exactType: pointeeOf(type) ? undefined : (exactType ?? type),
  });
  const parameters = parametersOf(definition);
  let given: Channel | undefined;
  const args = parameters.map(({ name, type: text, isStream }): Value => {
    const type = run.type(text, context);
    if (!isStream)
      return !selfType && parameters.length === 2 && !isStart
        ? subject(type, name)
        : { term: unknown(name, name), key: `:${name}`, type, name };
    if (given) throw new Gap(definition, `${definition.name} takes several streams`);
    given = Object.assign(run.open("stream", definition), { hasStream: true });
    return { term: unknown(name, name), stream: given, type };
  });
  const site = { ...definition, id: 0, text: definition.name };
  const result = enter(run, definition, { args, bindings, self: selfType && subject(selfType) }, site);

  const used = run.stretch.opened.filter(
    ({ hasStream, isBlock, items }) => hasStream && !isBlock && fieldsIn(items).length > 0,
  );
  if (!given && used.length > 1)
    throw new Gap(
      used[1],
      `${definition.name} uses a second stream here, after the one at line ${used[0].line}`,
    );
  const channel: Channel | undefined = given ?? used[0];
  let items: readonly Item[] = channel?.items ?? [];
  checkFormats(items);
  const types = [...typesIn({ kind: "struct", items })];
  for (const [list, gap] of run.uncounted)
    if (types.includes(list.type) && !(isStart && list === items.at(-1))) throw gap;
  if (
    channel &&
    (channel.isPacked || (result.packed && run.devices.get(result.packed.key ?? "") === channel))
  ) {
    const type = builtIn("rawCompressed", { kind: "struct", items });
    items = [
      {
        kind: "field",
        id: "",
        name: "contents",
        isNamed: true,
        type,
        use: "none",
        file: channel.file,
        line: channel.line,
      },
    ];
  }
  for (const { channel: fresh, after, ...place } of run.freshStreams)
    if (
      !flatten(fresh.items.slice(after)).some(
        (item) => item.kind === "format" && item.setting === "setVersion",
      )
    )
      run.note(
        place,
        "this stream has the default version of the program's Qt, but the layout goes on in that of the stream around it",
      );

  const own = fieldsIn(items);
  const members = new Map<string, Field>();
  for (const [key, { term }] of run.store) {
    const field = fieldOf(run.settle(term));
    if (field && own.includes(field) && /^subject\.\w+$/.test(key))
      members.set(key.slice(SUBJECT.length + 1), field);
  }
  const { notes } = run;
  return {
    items,
    members,
    notes,
    followed: run.followed,
    direction: channel?.direction,
    isPolymorphic: run.isPolymorphic,
    result: result.term.kind === "integer" ? result.term : undefined,
  };
}

/** A layout cannot go back to the format that a stream came with, other than by ending the struct. */
function checkFormats(items: readonly Item[]): void {
  for (const struct of typesIn({ kind: "struct", items })) {
    const all = struct.kind === "struct" ? flatten(struct.items) : [];
    for (const [index, item] of all.entries())
      if (item.kind === "format" && !item.value && all.slice(index).some(({ kind }) => kind === "field"))
        throw new Gap(item, `${item.setting} goes back to a setting that is not in the bytes`);
  }
}
