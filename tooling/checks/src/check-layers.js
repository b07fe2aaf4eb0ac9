import { root } from "../../config/workspace.js";
import { findLayerBreaches } from "./layers.js";

const breaches = findLayerBreaches(process.argv[2] ?? root);
console.log(breaches.join("\n") || "Every import keeps to the layers.");
process.exitCode = breaches.length > 0 ? 1 : 0;
