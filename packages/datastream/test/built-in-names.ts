export { builtInNames } from "../src/layout/built-in-types.ts";
