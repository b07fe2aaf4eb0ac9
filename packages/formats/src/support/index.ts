// An internal entry: it is for qio's own packages, and may change in any release.
// It holds what the command and the playground share, so that they read and print things alike.
export { settingsToJson, tryGet, valuesToJson } from "../settings/json.ts";
export { decodeText } from "../text/decode-text.ts";
export { readSpelled, type SpelledBytes, type Spelling, spellingsOf } from "../text/spelling.ts";
export {
  allVersions,
  describeVersions,
  nearestToDefault,
  parseStreamVersion,
  releasesOf,
  versionSpellings,
} from "../versions/versions.ts";
