import { describe, expect, it } from "vitest";
import { tryMigration } from "../../../scripts/migration/properties.js";
import { MIGRATION_REFERENCE } from "../../../src/manifest/check/reference/migration.js";
import { TARGETS } from "../../../src/manifest/migrate/target.js";
import { SLIPS_0_4, SLIPS_0_5 } from "../../support/oldManifests.js";
import { TRANSFERS } from "../../support/oldTransfers.js";

const MANIFESTS = Object.entries({
  ...TRANSFERS,
  "the slips of 0.4": SLIPS_0_4,
  "the slips of 0.5": SLIPS_0_5,
  ...Object.fromEntries(Object.entries(MIGRATION_REFERENCE).map(([code, { example }]) => [code, example])),
});

/** Leaving out an instruction takes away marks of the dialect, and breaks the flow of buckets. */
function variantsOf(text: string) {
  const instructions = text.split(/(?<=;)/);
  return [text, ...instructions.map((_, index) => instructions.toSpliced(index, 1).join(""))];
}

describe.each(TARGETS)("a migration to %s", (to) => {
  it.each(MANIFESTS)("of %s passes check if it says so, is final, and tells of its guesses", (_, old) => {
    for (const text of variantsOf(old))
      for (const fee of [{}, "wallet"] as const)
        expect(tryMigration(text, { to, fee }).violations, text).toEqual([]);
  });
});

it.each(Object.entries(TRANSFERS).filter(([dialect]) => dialect !== "0.12"))(
  "calls the transfer of %s migrated",
  (_, text) => {
    expect(tryMigration(text).migration.status).toBe("migrated");
  },
);
