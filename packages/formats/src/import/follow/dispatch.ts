import { ternary } from "../layout/term.ts";
import { branch } from "./branches.ts";
import type { Site } from "./operands.ts";
import type { Run } from "./run.ts";
import { type Held, opaque, pointeeOf, type Value } from "./value.ts";

/**
 * Makes a virtual call once for each class that an earlier condition may have given to `pointer`, each under that
 * condition. This follows the common reader that makes an object by its tag, and then lets it read itself.
 */
export function forEachClass(
  run: Run,
  pointer: Value,
  site: Site,
  call: (pointer: Value, site: Site) => Value,
): Value {
  const isLocal = pointeeOf(pointer.type) !== undefined && /\/\d+:\w+$/.test(pointer.key ?? "");
  let calls = 0;
  function visit(held: Held): Value | undefined {
    const { either, term } = held;
    if (either) {
      const [yes, no] = branch(
        run,
        either.test,
        site,
        () => visit(either.yes),
        () => visit(either.no),
      );
      return yes && no ? { ...yes, term: ternary(either.test, yes.term, no.term) } : (yes ?? no);
    }
    // A program that works never calls through a pointer that is null, or that was given no value.
    if (term.key === "0" || (isLocal && term.key === `?${pointer.key}`)) return undefined;
    const own = { ...pointer, ...held, exactType: held.exactType, either: undefined };
    run.assign(pointer, own);
    // Each class gets a site of its own, since fields are told apart by the calls that lead to them.
    return call(own, { ...site, id: -(site.id * 1000 + ++calls) });
  }
  return visit(pointer) ?? opaque(run.frame, site);
}
