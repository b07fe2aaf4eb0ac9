import { Version } from "@qio/datastream";

const releases = Object.entries(Version).map(([name, version]) => {
  const [, major, minor] = name.split("_").map(Number);
  return { major, minor, version };
});
const newest = releases[releases.length - 1];

/** Every stream version, oldest first. */
export const allVersions: readonly Version[] = [...new Set(Object.values(Version))];

/** What {@link parseStreamVersion} takes, in words. */
export const versionSpellings: string = `a number from 1 to ${newest.version}, or a Qt release from 1.0 to ${newest.major}.${newest.minor}`;

/**
 * The stream version for a number (`18`) or a Qt release (`5.12`, `5.15.2`, `Qt_5_12`). It takes text, as 5.10 is
 * not 5.1. Throws a `RangeError` for anything else.
 */
export function parseStreamVersion(text: string): Version {
  const trimmed = text.trim();
  if (/^\d+$/.test(trimmed) && allVersions.includes(Number(trimmed))) return Number(trimmed);
  const release = /^(?:(?:QDataStream::)?Qt[ _]?)?(\d+)[._](\d+)(?:\.\d+)?$/i.exec(trimmed);
  const [major, minor] = [Number(release?.[1]), Number(release?.[2])];
  // Qt 1 to 3 have no name for a release that changed nothing.
  const found = releases.findLast(
    (each) =>
      each.major === major && (each.minor === minor || (major < 4 && each.minor < minor && minor < 5)),
  );
  if (found) return found.version;
  throw new RangeError(`Cannot use "${text}" as a stream version: it must be ${versionSpellings}`);
}

/** Of ascending `versions` that all fit some data, the one to read it in: the default, or the nearest to that. */
export function nearestToDefault(versions: readonly Version[]): Version {
  return versions.findLast((version) => version <= Version.Qt_6_0) ?? versions[0];
}

/** The releases that write the versions from `from` to `to` by default, such as `"Qt 5.13 to 5.15"`. */
export function releasesOf(from: Version, to: Version = from): string {
  const names = releases
    .filter(({ version }) => version >= from && version <= to)
    .map(({ major, minor }) => `${major}.${minor}`);
  return names.length > 1 ? `Qt ${names[0]} to ${names.at(-1)}` : `Qt ${names[0]}`;
}

/** Ascending versions in words, such as `"16 to 18 (Qt 5.4 to 5.12)"`. */
export function describeVersions(versions: readonly Version[]): string {
  const starts = versions.filter((version) => !versions.includes(version - 1));
  const ends = versions.filter((version) => !versions.includes(version + 1));
  const describe = (from: Version, to: Version): string =>
    `${from === to ? from : `${from} to ${to}`} (${releasesOf(from, to)})`;
  return starts.map((from, index) => describe(from, ends[index])).join(", or ");
}
