// When a PUT fails with a 500 or a dropped connection, it may still have worked. To repeat an update that did would
// apply it twice, and to give up is no answer either, since Ceph answers 500 to some writers who have only lost a race.
// So each conditional write records, in the object's metadata, its own id and those of the writes that led up to it.
import type { HeadObjectCommandOutput } from "@aws-sdk/client-s3";

/** The name of the entry in the metadata. */
const SAVES = "qio-saves";
const MAX_SAVES = 64;
/** S3 allows 2 KB for all the names and values of an object's metadata. */
const MAX_METADATA = 2000;

/**
 * The ids of the last writes to an object, newest first and without gaps. A version that another program wrote goes by
 * its ETag, and a missing object by a word.
 */
export function historyOf(object: Pick<HeadObjectCommandOutput, "Metadata" | "ETag"> | undefined): string[] {
  return object?.Metadata?.[SAVES]?.split(",") ?? [object?.ETag?.replace(/\W/g, "").slice(0, 12) ?? "none"];
}

/** Gives `metadata` with as much of `history` as there is room for. */
export function withHistory(
  metadata: Record<string, string> = {},
  history: readonly string[],
): Record<string, string> {
  const { [SAVES]: _, ...own } = metadata;
  const room = MAX_METADATA - JSON.stringify(own).length;
  const kept = history.slice(0, MAX_SAVES);
  while (kept.length > 1 && kept.join().length > room) kept.pop();
  return { ...own, [SAVES]: kept.join() };
}

/** What became of a write, going by the history that it carried and the one that the object has now. */
export function fateOf(
  [id, before]: readonly string[],
  now: readonly string[],
): "stored" | "overtaken" | "unknown" {
  if (now.includes(id)) return "stored";
  // While the version before it is still the newest, the write may yet arrive.
  return now.indexOf(before) > 0 ? "overtaken" : "unknown";
}
