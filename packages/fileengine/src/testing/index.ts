export { type ContractOptions, type ContractTest, checkEngine, engineContract } from "./contract.ts";
export type { Capabilities, ContractFiles, ContractFolder } from "./subject.ts";
