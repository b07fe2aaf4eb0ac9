import type { Source } from "./source.ts";

/**
 * One attempt for each `index` below `count`. Attempts that succeed follow one another in an inner loop, which calls
 * nothing and stores no state, so that V8 can keep everything in registers. `start` and `spare` are
 * what `at` and `left` were before the attempt.
 */
export function attemptEach(
  source: Source,
  count: string,
  usual: string,
  keep: string,
  otherwise: string,
): string {
  return `for (let index = 0; index < ${count}; index++) {
    ${source.load}
    let start = at, spare = left;
    miss: for (const end = ${count}; index < end; index++) { ${source.checked(usual)} ${keep} start = at; spare = left; }
    ${source.commit("start", "spare")}
    if (index < ${count}) { ${otherwise} }
  }`;
}
