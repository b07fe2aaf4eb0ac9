export { type ContractOptions, type ContractTest, checkEngine, engineContract } from "./contract.ts";
export type { ContractFiles, ContractFolder, ContractLinks, EngineCapabilities } from "./subject.ts";
