import { setTimeout } from "node:timers/promises";
import { usesCpuTime } from "./options.ts";

/** How many timed runs each figure is taken from. */
const ROUNDS = 11;
/** Untimed runs before them, in which the engine optimises. */
const WARM_UPS = 3;
/** The collector goes on sweeping in the background, on a core that the next contender may share. */
const SETTLE_MS = 50;

/** Work to be timed. Whatever `prepare` does is not. Another process gives its own `time`. */
export type Contender = (() => unknown) | { prepare(): void; run(): unknown } | { time(): Promise<number> };

/** In milliseconds. CPU time includes that of the collector's threads. */
function now(): number {
  if (!usesCpuTime) return performance.now();
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

async function timeOnce(work: Contender, collect: boolean): Promise<number> {
  if ("prepare" in work) work.prepare();
  if (collect) {
    globalThis.gc?.();
    await setTimeout(SETTLE_MS);
  }
  if ("time" in work) return work.time();
  const start = now();
  await ("run" in work ? work.run() : work());
  return now() - start;
}

/** A busy machine only ever adds time, at moments nearly doubling it, and a median falls on either side of that. */
function lowerQuartile(times: readonly number[]): number {
  return times.toSorted((a, b) => a - b)[times.length >> 2];
}

/**
 * Gives each contender's time in milliseconds. They take turns, so that a busy moment of the machine
 * hits all alike, and unless `collect` is off each starts on a heap that has just been collected.
 */
export async function race<Name extends string>(
  contenders: Record<Name, Contender>,
  {
    rounds = ROUNDS,
    warmUps = WARM_UPS,
    collect = true,
  }: { rounds?: number; warmUps?: number; collect?: boolean } = {},
): Promise<Record<Name, number>> {
  const entries = Object.entries<Contender>(contenders).map(([name, work]) => ({
    name,
    work,
    times: [] as number[],
  }));
  for (let round = -warmUps; round < rounds; round++) {
    for (const { work, times } of entries) {
      const time = await timeOnce(work, collect);
      if (round >= 0) times.push(time);
    }
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, lowerQuartile(times)])) as Record<
    Name,
    number
  >;
}
