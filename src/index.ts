export type { Amount } from "./values/amount.js";
export {
  compile,
  type CompileOptions,
  type CompileResult,
  decompile,
  type DecompileOptions,
} from "./api/compile.js";
export { explain } from "./api/explain.js";
export { dryRun, Ledger } from "./api/ledger.js";
export { migrate, type MigrateOptions, type MigrateResult } from "./api/migrate.js";
export type { ManifestOptions, RunOptions } from "./api/options.js";
export { check, type CheckOptions, type CheckResult, format, type FormatResult } from "./api/text.js";
export { arg } from "./builder/arg.js";
export { type Argument, type Handle, handle, type Placeholder, placeholder } from "./builder/argument.js";
export { ManifestBuilder } from "./builder/builder.js";
export { knownAddresses, roundAmount } from "./builder/helpers.js";
export { type Rule, rule } from "./builder/rule.js";
export type { DecompileResult } from "./compile/decompile.js";
export type { TransactionSummary } from "./compile/summary.js";
export type { Explanation } from "./explain/explanation.js";
export type { BalanceChange, Receipt, ReceiptError, ReceiptFee } from "./ledger/receipt/receipt.js";
export type { TraceStep } from "./ledger/receipt/trace.js";
export { OptionError } from "./values/optionError.js";
export type { StartingState } from "./ledger/state/format.js";
export type { LocatedDiagnostic as Diagnostic } from "./syntax/locate.js";
