import { check } from "../../src/manifest/check/check.js";
import { type CheckedMigration, migrateAndCheck } from "../../src/manifest/check/old/checkedMigration.js";
import type { MigrateOptions } from "../../src/manifest/migrate/context.js";
import { migrate } from "../../src/manifest/migrate/migrate.js";
import { hasErrors } from "../../src/manifest/syntax/diagnostic.js";

export interface Trial {
  readonly migration: CheckedMigration;
  /** A sentence for each promise of docs/guide/migrating.md that the migration does not keep. */
  readonly violations: readonly string[];
}

export function tryMigration(text: string, options: MigrateOptions = {}): Trial {
  const migration = migrateAndCheck(text, options);
  const violations: string[] = [];
  if (migration.status === "migrated" && hasErrors(check(migration.text).diagnostics))
    violations.push("It is called migrated, and does not pass check.");
  if (migrate(migration.text, options).changed) violations.push("A second migration changes it.");
  if (isSilentGuess(text, migration, options))
    violations.push("Another dialect that fits migrates it differently, and nothing says so.");
  return { migration, violations };
}

function isSilentGuess(source: string, migration: CheckedMigration, options: MigrateOptions): boolean {
  const { text, detection, diagnostics } = migration;
  if (detection.verdict === "current" || hasErrors(diagnostics)) return false;
  if (diagnostics.some(({ code }) => code === "ambiguous-dialect")) return false;
  const { fitting } = detection;
  return fitting.length > 1 && fitting.some((from) => migrate(source, { ...options, from }).text !== text);
}
