// Migrates each manifest of a folder in memory, and lists those on which a promise of the migration does not hold.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { prepareAddresses } from "../src/manifest/migrate/prepareAddresses.js";
import { TARGETS } from "../src/manifest/migrate/target.js";
import { AddressBook } from "../src/manifest/migrate/values/addressBook.js";
import { tryMigration } from "./migration/properties.js";

const [folder = "", target = "latest"] = process.argv.slice(2);
const to = TARGETS.find((each) => each === target);
if (!to || !statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
  console.error(`Usage: npm run check:migration -- FOLDER [${TARGETS.join("|")}]`);
  process.exit(2);
}

const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".rtm"))
  .sort()
  .map((name) => ({ name, text: readFileSync(join(folder, name), "utf8") }));
const options = { to, addresses: new AddressBook() };
prepareAddresses(
  files.map(({ text }) => text),
  options,
);

const counts = { migrated: 0, "needs-input": 0, unchanged: 0, violations: 0 };
for (const { name, text } of files) {
  const { migration, violations } = tryMigration(text, options);
  counts[migration.status]++;
  counts.violations += violations.length;
  for (const violation of violations) console.log(`${name}: ${violation}`);
}
const summary = Object.entries(counts).map(([what, count]) => `${count} ${what}`);
console.log(`${files.length} files: ${summary.join(", ")}.`);
process.exitCode = files.length === 0 || counts.violations > 0 ? 1 : 0;
