import { parseSettings, type SettingsDialect } from "@qio/datastream/settings";
import { dialectOf } from "@qio/formats/settings";
import { printRow, within } from "./report.ts";
import { times } from "./workloads.ts";

/** Linear work takes ten times as long, or twice that once it outgrows the caches. Quadratic work takes a hundred. */
const ALLOWED = 30;
const ROUNDS = 3;

/** A file, and its keys. */
interface Sample {
  readonly bytes: Uint8Array;
  readonly keys: readonly string[];
  readonly groups: readonly string[];
}

/** The milliseconds of each operation. They follow each other on one parsed file, which keeps the run short. */
function timeOperations({ bytes, keys, groups }: Sample, dialect: SettingsDialect): Map<string, number> {
  const spent = new Map<string, number>();
  const time = <Result>(name: string, work: () => Result): Result => {
    const start = performance.now();
    const result = work();
    spent.set(name, performance.now() - start);
    return result;
  };
  globalThis.gc?.();
  const file = time("parsed", () => parseSettings(bytes, { dialect }));
  time("listed and saved", () => [dialectOf(bytes), file.entries(), file.toBytes()]);
  time("each read", () => keys.map((key) => file.get(file.keyFor(key))));
  time("each group listed", () =>
    groups.map((name) => [file.childKeys(name), file.childGroups(name), file.allKeys(name)]),
  );
  time("each changed, and as many added", () => {
    for (const key of keys) for (const each of [key, `${key}-new`]) file.set(each, "changed");
  });
  time("each deleted", () => keys.map((key) => file.delete(key)));
  return spent;
}

/** Half of the keys are in one group, and each of the others in a group of its own. */
function manyKeys(size: number): Sample {
  const paths = times(size, (index) => [index < size / 2 ? "all" : `group${index}`, `key${index}`]);
  return sampleOf(
    paths.map((path) => path.join("/")),
    "qt",
  );
}

/** Ten keys, of which half have one long name and half have a great many groups. */
function longKeys(length: number, dialect: SettingsDialect): Sample {
  return sampleOf(
    times(10, (index) => `group${index}/${(index % 2 ? "a/" : "a ").repeat(length / 2)}key`),
    dialect,
  );
}

function sampleOf(keys: readonly string[], dialect: SettingsDialect): Sample {
  const settings = parseSettings("", { dialect });
  for (const key of keys) settings.set(key, "value");
  return { bytes: settings.toBytes(), keys, groups: settings.childGroups() };
}

function tenfold(title: string, dialect: SettingsDialect, small: Sample, large: Sample): void {
  const rounds = times(ROUNDS, () => [small, large].map((sample) => timeOperations(sample, dialect)));
  for (const name of rounds[0][0].keys()) {
    const best = (size: 0 | 1): number => Math.min(...rounds.map((round) => round[size].get(name) as number));
    printRow(within(`${title} (${dialect}), ${name}`, "large", "a tenth", "small", ALLOWED), {
      small: best(0),
      large: best(1),
    });
  }
}

export function settings(): void {
  const [small, large] = [manyKeys(10_000), manyKeys(100_000)];
  for (const dialect of ["qt", "kde"] as const) {
    tenfold("100,000 settings", dialect, small, large);
    tenfold("Ten keys of 50,000 characters", dialect, longKeys(5000, dialect), longKeys(50_000, dialect));
  }
}
