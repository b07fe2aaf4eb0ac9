import { parseSettings, type Settings, type SettingsDialect } from "@qio/datastream/settings";
import { dialectOf } from "@qio/formats/settings";
import { race } from "./measure.ts";
import { within } from "./report.ts";
import { times } from "./workloads.ts";

/** Work that is linear takes about ten times as long, and quadratic work a hundred times. */
const ALLOWED = 20;

/** A file, and its keys. */
interface Sample {
  readonly bytes: Uint8Array;
  readonly keys: readonly string[];
  readonly groups: readonly string[];
}

type Operation = (settings: Settings, sample: Sample) => unknown;

const operations: Readonly<Record<string, Operation>> = {
  "parsed, listed and saved": (settings, { bytes }) => [
    dialectOf(bytes),
    settings.entries(),
    settings.toBytes(),
  ],
  "each read": (settings, { keys }) => keys.map((key) => settings.get(settings.keyFor(key))),
  "each changed, and as many added": (settings, { keys }) => {
    for (const key of keys) for (const each of [key, `${key}-new`]) settings.set(each, "changed");
  },
  "each deleted": (settings, { keys }) => keys.map((key) => settings.delete(key)),
  "each group listed": (settings, { groups }) =>
    groups.map((group) => [settings.childKeys(group), settings.childGroups(group), settings.allKeys(group)]),
};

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

async function tenfold(title: string, dialect: SettingsDialect, small: Sample, large: Sample): Promise<void> {
  for (const [name, operation] of Object.entries(operations)) {
    const on = (sample: Sample) => () => operation(parseSettings(sample.bytes, { dialect }), sample);
    const time = await race({ small: on(small), large: on(large) }, { rounds: 3 });
    within(`${title} (${dialect}), ${name}`, time.large, "a tenth", time.small, ALLOWED);
  }
}

/** Every figure includes parsing the file. */
export async function settings(): Promise<void> {
  const [small, large] = [manyKeys(10_000), manyKeys(100_000)];
  for (const dialect of ["qt", "kde"] as const) {
    await tenfold("100,000 settings", dialect, small, large);
    await tenfold(
      "Ten keys of 50,000 characters",
      dialect,
      longKeys(5000, dialect),
      longKeys(50_000, dialect),
    );
  }
}
