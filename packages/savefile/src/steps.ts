import type { AsyncOperation, FileEngine } from "@qio/fileengine";
import { codeOf, sleep } from "@qio/iodevice/support";

/** One thing that takes time, in its blocking and its non-blocking form. */
interface Step {
  block(): unknown;
  start(): Promise<unknown>;
}

/** Work that is written once, as a generator, and run by either `runSync` or `runAsync`. */
export type Steps<T = void> = Generator<Step, T, unknown>;

/**
 * Calls a method of an engine that changes or syncs something. Look-ups are made directly: the system answers
 * them from its cache, in less time than a trip to the thread pool takes.
 */
export function* call<K extends AsyncOperation>(
  engine: FileEngine,
  operation: K,
  ...args: Parameters<FileEngine[K]>
): Steps<ReturnType<FileEngine[K]>> {
  return (yield {
    block: () => Reflect.apply(engine[operation], engine, args),
    start: () => engine.runAsync(operation, ...args),
  }) as ReturnType<FileEngine[K]>;
}

/** Lets time pass. */
export function* pause(milliseconds: number): Steps {
  yield {
    block: () => sleep(milliseconds),
    start: () => new Promise((resolve) => setTimeout(resolve, milliseconds)),
  };
}

/** Runs `steps`, and says whether they worked. A failure with none of `codes` is thrown. */
export function* tolerate(codes: readonly unknown[], steps: Steps): Steps<boolean> {
  try {
    yield* steps;
    return true;
  } catch (error) {
    if (codes.includes(codeOf(error))) return false;
    throw error;
  }
}

/** Runs a clean-up whose failure must not hide the one that led to it. */
export function* quietly(steps: Steps): Steps {
  try {
    yield* steps;
  } catch {
    // The caller is about to report the first failure.
  }
}

/** Runs `steps` to their end, blocking. */
export function runSync<T>(steps: Steps<T>): T {
  let state = steps.next();
  while (!state.done) {
    let result: unknown;
    try {
      result = state.value.block();
    } catch (error) {
      state = steps.throw(error);
      continue;
    }
    state = steps.next(result);
  }
  return state.value;
}

/** Runs `steps` to their end, one at a time, without blocking. */
export async function runAsync<T>(steps: Steps<T>): Promise<T> {
  let state = steps.next();
  while (!state.done) {
    let result: unknown;
    try {
      result = await state.value.start();
    } catch (error) {
      state = steps.throw(error);
      continue;
    }
    state = steps.next(result);
  }
  return state.value;
}
