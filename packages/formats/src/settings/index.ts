export { settingsToJson, tryGet, valuesToJson } from "./json.ts";
