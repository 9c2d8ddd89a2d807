import { applyPatch, createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import fc from "fast-check";
import { expect, it } from "vitest";
import { unifiedDiff } from "../../../src/apps/cli/unifiedDiff.js";
import { migrate } from "../../../src/manifest/migrate/migrate.js";

const OLD = "CLEAR_SIGNATURE_PROOFS;";
const PARTS = [
  OLD,
  "",
  "# A note.",
  'TAKE_FROM_WORKTOP_BY_AMOUNT\n  Decimal("1")\n  ResourceAddress("${a}")\n  Bucket("b");',
  'CALL_METHOD_WITH_ALL_RESOURCES ComponentAddress("${account}") "deposit_batch";',
];

it("gives a patch that turns the source into its migration", () => {
  const parts = fc.array(fc.constantFrom(...PARTS), { maxLength: 300, size: "max" });
  fc.assert(
    fc.property(parts, fc.constantFrom("\n", " "), fc.constantFrom("", "\n"), (chosen, between, end) => {
      const source = [OLD, ...chosen].join(between) + end;
      const migration = migrate(source);
      expect(applyPatch(source, unifiedDiff("a", source, migration))).toBe(migration.text);
    }),
    { numRuns: 25 },
  );
});

it("shows scattered changes in a long text as a comparison of the whole would", () => {
  const source = Array.from({ length: 500 }, (_, line) => (line % 31 && line % 50 ? `# ${line}` : OLD)).join(
    "\n",
  );
  const migration = migrate(source);
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  expect(unifiedDiff("a", source, migration)).toBe(
    createTwoFilesPatch("a", "a", source, migration.text, undefined, undefined, options),
  );
});
