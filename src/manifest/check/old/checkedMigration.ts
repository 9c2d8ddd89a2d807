import { byPosition } from "../../language/codes.js";
import { MIGRATION_CODES, type MigrationCode } from "../../migrate/codes.js";
import type { MigrateOptions } from "../../migrate/context.js";
import { migrate, type Migration } from "../../migrate/migrate.js";
import { type Diagnostic, hasErrors, hintFor } from "../../syntax/diagnostic.js";
import type { ParseResult } from "../../syntax/tree.js";
import { check } from "../check.js";

export interface CheckedMigration extends Migration {
  /** Only a text in which `check` finds no error is `migrated`. */
  readonly status: "migrated" | "needs-input" | "unchanged";
}

/** Migrates a manifest, and reports the errors that `check` finds in the result at their places in the source. */
export function migrateAndCheck(
  text: string,
  options: MigrateOptions = {},
  parsed?: ParseResult,
): CheckedMigration {
  const migration = migrate(text, options, parsed);
  // An instruction that was left as it was would only draw its error again.
  const isComplete = migration.changed && !hasErrors(migration.diagnostics);
  const left = isComplete ? errorsInResult(migration, options) : [];
  const diagnostics = [...migration.diagnostics, ...left].sort(byPosition);
  const needsValue = diagnostics.some(({ code }) => code === ("needs-value" satisfies MigrationCode));
  const status =
    needsValue || hasErrors(diagnostics) ? "needs-input" : migration.changed ? "migrated" : "unchanged";
  return { ...migration, diagnostics, status };
}

function errorsInResult({ text, sourceSpan }: Migration, { network }: MigrateOptions): Diagnostic[] {
  return check(text, { network })
    .diagnostics.filter(({ severity }) => severity === "error")
    .map((error) => ({
      code: "invalid-result",
      severity: MIGRATION_CODES["invalid-result"],
      message: `The migrated manifest still has an error (${error.code}). ${error.message}`,
      span: sourceSpan(error.span),
      hint: hintFor(error),
    }));
}
