import { type CheckedMigration, migrateAndCheck } from "../check/old/checkedMigration.js";
import { byPosition } from "../language/codes.js";
import type { Dialect } from "../language/dialect.js";
import type { MigrateOptions } from "../migrate/context.js";
import { hasErrors } from "../syntax/diagnostic.js";
import { inHost, moved, withoutPrefix } from "./diagnostics.js";
import type { EmbeddedManifest, Host } from "./find.js";
import { contextOf, dialectFinder, withoutExcused } from "./fragments.js";
import { CANNOT_WRITE, leftAlone, rewrite, spanBefore } from "./rewrite.js";

/** The text and the spans are the host's. */
export interface HostMigration extends Omit<CheckedMigration, "detection"> {
  /** The dialect of each manifest. */
  readonly dialects: readonly Dialect[];
}

const NAMES = /\b(?:Bucket|BucketRef|Proof|AddressReservation|NamedAddress)\s*\(\s*("[^"]*"|\d+u32)/g;

export async function migrateHost(host: Host, options: MigrateOptions): Promise<HostMigration> {
  const diagnostics = host.error ? [host.error] : [];
  const changes = new Map<EmbeddedManifest, string>();
  const dialectOf = dialectFinder(host);
  const dialects = host.manifests.map((manifest) => {
    const { before, after } = contextOf(manifest, manifest.text);
    const migration = migrateAndCheck(before + manifest.text + after, {
      ...options,
      from: options.from ?? dialectOf(manifest),
    });
    const text = migration.text.slice(before.length, migration.text.length - after.length);
    const all = migration.diagnostics.map((found) => moved(found, withoutPrefix(before, manifest.text)));
    const found = withoutExcused(all, manifest, manifest.text);
    const isOld = migration.changed || migration.detection.verdict !== "current";
    const reason =
      isOld && hasErrors(all.filter((each) => !found.includes(each)))
        ? "it does not parse without the text that the code puts in or after it"
        : manifest.extent === "part" && addsName(manifest.text, text)
          ? "it needs a new bucket or proof, whose name the other parts may have taken"
          : undefined;
    if (reason) diagnostics.push(leftAlone(manifest, reason));
    else {
      diagnostics.push(...found.map((diagnostic) => inHost(host, manifest, diagnostic)));
      changes.set(manifest, text);
    }
    return migration.detection.dialect;
  });
  const rewritten = await rewrite(host, changes);
  diagnostics.push(...rewritten.refused.map((manifest) => leftAlone(manifest, CANNOT_WRITE)));
  const isOpen =
    hasErrors(diagnostics) || diagnostics.some(({ code }) => code === "needs-value" || code === "left-alone");
  const changed = rewritten.edits.length > 0;
  return {
    text: rewritten.host.text,
    sourceSpan: spanBefore(rewritten.edits),
    changed,
    status: isOpen ? "needs-input" : changed ? "migrated" : "unchanged",
    diagnostics: diagnostics.sort(byPosition),
    dialects,
  };
}

function addsName(before: string, after: string): boolean {
  const namesIn = (text: string): string[] => Array.from(text.matchAll(NAMES), ([, name = ""]) => name);
  const known = new Set(namesIn(before));
  return namesIn(after).some((name) => !known.has(name));
}
