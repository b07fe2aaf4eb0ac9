export { type GenerateOptions, generateTypeScript, type ImportedType } from "./generate.ts";
