export type { Signature } from "./outline.js";
export { type PreparedModule, prepareModule } from "./prepare.js";
export type { ImportSignatures } from "./rules.js";
export { type Guest, type Host, type HostFunction, runExport } from "./run.js";
