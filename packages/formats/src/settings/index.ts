export { type DialectGuess, dialectOf } from "./dialect.ts";
export { settingsToJson, tryGet, valuesToJson } from "./json.ts";
