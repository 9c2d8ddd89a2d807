export type { Amount } from "./api/amount.js";
export { dryRun, Ledger } from "./api/ledger.js";
export { migrate, type MigrateOptions, type MigrateResult } from "./api/migrate.js";
export type { ManifestOptions, RunOptions } from "./api/options.js";
export { check, type CheckResult, format, type FormatResult } from "./api/text.js";
export type { BalanceChange, Receipt, ReceiptError, ReceiptFee } from "./ledger/receipt/receipt.js";
export { OptionError } from "./ledger/request.js";
export type { LocatedDiagnostic as Diagnostic } from "./syntax/locate.js";
