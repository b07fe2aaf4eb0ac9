import { expect, test } from "vitest";
import { score } from "../../test/realistic.ts";

// The figure in docs/guessing.md. These seeds were not among those that the guesser was tuned on.
test("most generated layouts meet the target", { timeout: 600_000 }, () => {
  const scores = Array.from({ length: 100 }, (_, index) => score(1000 + index, 1500));
  expect(scores.filter(({ isMet }) => isMet).length).toBeGreaterThanOrEqual(85);
  expect(Math.max(...scores.map(({ lines }) => lines))).toBeLessThanOrEqual(200);
});
