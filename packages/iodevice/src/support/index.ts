// An internal entry: it is for qio's own packages, and may change in any release.
// It holds the helpers that several layers need, so that none has a copy of its own.
export { abortable, delay, forwardAbort, untilAborted } from "./abort.ts";
export { fromEscapedUtf8, toEscapedUtf8 } from "./escaped-utf8.ts";
export { codeOf, explanationOf, quietly } from "./failures.ts";
export { firstDifference } from "./first-difference.ts";
export { type Explanation, type FailureParts, QioError } from "./qio-error.ts";
export { randomCharacters } from "./random.ts";
export { sleep } from "./sleep.ts";
