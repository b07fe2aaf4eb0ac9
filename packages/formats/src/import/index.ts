export {
  type ImportOptions,
  type ImportProblem,
  type ImportResult,
  importLayout,
  type SourceFile,
} from "./import-layout.ts";
