export {
  type AsyncContractOptions,
  asyncFileSystemContract,
  checkAsyncFileSystem,
} from "./async-contract.ts";
export type { AsyncCapabilities } from "./async-subject.ts";
export { type ContractOptions, type ContractTest, checkEngine, engineContract } from "./contract.ts";
export type { ContractFiles, ContractFolder, ContractLinks, EngineCapabilities } from "./subject.ts";
