import "../local/install.ts";

export * from "./index.ts";
