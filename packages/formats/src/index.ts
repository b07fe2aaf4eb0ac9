export { firstDifference } from "./difference.ts";
export { type Guess, type GuessOptions, guessLayout } from "./guess/guess.ts";
export { type FileKind, isWidgetState, recognise, type WidgetState, widgetStates } from "./recognise.ts";
export { settingsToJson, tryGet, valuesToJson } from "./settings-json.ts";
export {
  allVersions,
  describeVersions,
  nearestToDefault,
  parseStreamVersion,
  releasesOf,
} from "./stream-version.ts";
export { decodeText } from "./text.ts";
