import { type Contender, race } from "./measure.ts";
import { isChosen } from "./options.ts";

const round = (value: number): string => value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0);

export function printHeader(): void {
  console.log("| work | qio | beside | result | target | met |\n|---|---|---|---|---|---|");
}

function print(work: string, ours: string, peer: string, result: string, target = "", met = true): void {
  console.log(
    `| ${work} | ${ours} | ${peer} | ${result} | ${target} | ${met ? target && "yes" : "**no**"} |`,
  );
}

/** One row of the table, which compares two contenders. */
export interface Row<Name extends string> {
  readonly work: string;
  readonly ours: Name;
  readonly theirs: Name;
  /** What the table calls `theirs`. */
  readonly peer: string;
  /** Gives the result, the target if there is one, and whether that is met. */
  judge(ours: number, theirs: number): [result: string, target: string, met: boolean];
}

/** A row that says how many times as fast as a peer qio is: at least `target`, if there is one. */
export function faster<const Name extends string>(
  work: string,
  ours: Name,
  peer: string,
  theirs: Name,
  target = 0,
): Row<Name> {
  return {
    work,
    ours,
    peer,
    theirs,
    judge: (ours, theirs) => [
      `${round(theirs / ours)}× as fast`,
      target ? `≥ ${target}` : "",
      theirs / ours >= target,
    ],
  };
}

/** A row that says that qio should take at most `target` times a peer's time. */
export function within<const Name extends string>(
  work: string,
  ours: Name,
  peer: string,
  theirs: Name,
  target: number,
): Row<Name> {
  return {
    work,
    ours,
    peer,
    theirs,
    judge: (ours, theirs) => [`${round(ours / theirs)}× the time`, `≤ ${target}`, ours / theirs <= target],
  };
}

/** Races the contenders that the chosen rows need, and prints those rows. */
export async function compare<Name extends string>(
  contenders: Record<Name, Contender>,
  rows: readonly Row<NoInfer<Name>>[],
  options?: Parameters<typeof race>[1],
): Promise<void> {
  const chosen = rows.filter(({ work, peer }) => isChosen(`${work} | ${peer}`));
  const needed = new Set<string>(chosen.flatMap(({ ours, theirs }) => [ours, theirs]));
  const racing = Object.entries<Contender>(contenders).filter(([name]) => needed.has(name));
  const time = await race(Object.fromEntries(racing), options);
  for (const row of chosen) printRow<string>(row, time);
}

/** Prints a row, if it is chosen, from its contenders' times in milliseconds. */
export function printRow<Name extends string>(
  { work, ours, peer, theirs, judge }: Row<Name>,
  time: Record<Name, number>,
): void {
  if (!isChosen(`${work} | ${peer}`)) return;
  print(
    work,
    `${round(time[ours])} ms`,
    `${peer}, ${round(time[theirs])} ms`,
    ...judge(time[ours], time[theirs]),
  );
}

/** Prints an amount that should stay below `target`. */
export function below(work: string, amount: number, unit: string, target: number): void {
  if (isChosen(work))
    print(work, `${round(amount)} ${unit}`, "", "", `≤ ${target} ${unit}`, amount <= target);
}
