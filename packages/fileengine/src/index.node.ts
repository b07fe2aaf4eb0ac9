import { setLocalFiles } from "./engine/handlers.ts";
import { AsyncLocalEngine } from "./local/async-local-engine.ts";
import { BorrowedEngine } from "./local/borrowed-engine.ts";
import { currentDirectory } from "./local/native-names.ts";

setLocalFiles({
  createEngine: (name) => new AsyncLocalEngine(name),
  adopt: (handle, autoClose) => new BorrowedEngine(handle, autoClose),
  workingDirectory: currentDirectory,
});

export * from "./index.ts";
