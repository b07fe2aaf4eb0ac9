export { buildOracle, type QtMajor, qtEnvironment, qtMajors, runOracle } from "./programs.ts";
