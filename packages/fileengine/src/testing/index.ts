export { type ContractOptions, type ContractTest, checkEngine, engineContract } from "./contract.ts";
export type { ContractFiles, ContractFolder, EngineCapabilities } from "./subject.ts";
