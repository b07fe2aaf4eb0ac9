// What the layers above the engines need too, so that none has a copy of its own.
export { hostNames, PlatformNames, type WorkingDirectory } from "../names/platform-names.ts";
