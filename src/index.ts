export type { Amount } from "./values/amount.js";
export { check, type CheckOptions, type CheckResult } from "./api/check.js";
export { compile, type CompileOptions, type CompileResult } from "./api/compile.js";
export { decompile, type DecompileOptions } from "./api/decompile.js";
export { explain, type ExplainOptions } from "./api/explain.js";
export { dryRun, Ledger, type LedgerOptions } from "./api/ledger.js";
export { Fork, type ForkOptions } from "./api/fork.js";
export { ForkError } from "./simulator/fork/errors.js";
export { migrate, type MigrateOptions, type MigrateResult } from "./api/migrate.js";
export { Project, type ProjectOptions } from "./api/project.js";
export type { ManifestInput } from "./api/manifestInput.js";
export type { DialectName, ManifestOptions } from "./api/manifestOptions.js";
export type { Snapshot } from "./api/snapshots.js";
export type { NetworkName } from "./values/network.js";
export type { RunOptions } from "./api/options.js";
export { format, type FormatResult } from "./api/format.js";
export { arg } from "./manifest/builder/arg.js";
export {
  type Argument,
  type Handle,
  handle,
  type Placeholder,
  placeholder,
} from "./manifest/builder/argument.js";
export { ManifestBuilder } from "./manifest/builder/builder.js";
export { knownAddresses } from "./manifest/builder/network.js";
export { roundAmount } from "./manifest/builder/roundAmount.js";
export { type AccessRule, rule } from "./manifest/builder/rule.js";
export type { DecompileResult } from "./manifest/compile/decompile.js";
export type { TransactionSummary } from "./manifest/compile/summary.js";
export type { Explanation } from "./manifest/explain/explanation.js";
export type { ManifestKind } from "./manifest/language/program.js";
export type {
  BalanceChange,
  Receipt,
  ReceiptError,
  ReceiptFee,
  WhatIf,
} from "./simulator/receipt/receipt.js";
export type { TraceStep } from "./simulator/receipt/trace.js";
export { OptionError } from "./values/optionError.js";
export type { Mocks } from "./simulator/setup/substitutes/mock.js";
export type { StartingState } from "./simulator/setup/state/format.js";
export type { LocatedDiagnostic as Diagnostic, Place } from "./manifest/syntax/locate.js";
export { parse, type ParseOptions } from "./api/parse.js";
export type {
  CommentNode,
  InstructionNode,
  ManifestTree,
  TreeNode,
  ValueNode,
} from "./manifest/tree/nodes.js";
export { print } from "./manifest/tree/print.js";
export { visit, type Visitor } from "./manifest/tree/visit.js";
export type { ManifestText } from "./manifest/builder/tag/manifestText.js";
export { type Interpolation, rtm } from "./manifest/builder/tag/rtm.js";
