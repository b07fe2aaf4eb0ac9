// Every entry imports this in Node, so that names which no handler takes reach the operating system's files.
import { setLocalFiles } from "../engine/handlers.ts";
import { AsyncLocalEngine } from "./async-local-engine.ts";
import { BorrowedEngine } from "./borrowed-engine.ts";
import { DenoEngine } from "./deno-engine.ts";
import { currentDirectory, isDeno, isWindows } from "./native-names.ts";
import { WindowsEngine } from "./windows-engine.ts";

const Engine = isWindows ? WindowsEngine : isDeno ? DenoEngine : AsyncLocalEngine;

setLocalFiles({
  createEngine: (name) => new Engine(name),
  adopt: (handle, autoClose) => new BorrowedEngine(handle, autoClose),
  workingDirectory: currentDirectory,
});
