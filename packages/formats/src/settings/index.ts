export { type DialectGuess, dialectOf } from "./dialect.ts";
