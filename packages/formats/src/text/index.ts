export { decodeText } from "./decode-text.ts";
export { readSpelled, type SpelledBytes, type Spelling, spellingsOf } from "./spelling.ts";
