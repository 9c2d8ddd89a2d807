import { check } from "../../../api/check.js";
import { format } from "../../../api/format.js";
import { dryRun } from "../../../api/ledger.js";
import { migrate } from "../../../api/migrate.js";
import { analyse as asDocument } from "../../../manifest/editor/analysis.js";
import { complete, type Completions } from "../../../manifest/editor/completion.js";
import { type Hover, hover } from "../../../manifest/editor/hover.js";
import { bind } from "../../../manifest/language/bind.js";
import { hasErrors } from "../../../manifest/syntax/diagnostic.js";
import { firstDiagnostics } from "../../../manifest/syntax/limits.js";
import type { LocatedDiagnostic } from "../../../manifest/syntax/locate.js";
import { parse } from "../../../manifest/syntax/parse.js";
import type { Receipt } from "../../../simulator/receipt/receipt.js";
import { problemsOf } from "../../../simulator/receipt/wording.js";
import { plural } from "../../../values/text.js";
import type { Draft } from "../link.js";
import { receiptWithoutFlags, withoutFlags } from "./withoutFlags.js";

export interface Analysis {
  readonly diagnostics: readonly LocatedDiagnostic[];
  readonly errorCount: number;
  readonly placeholders: readonly string[];
  /** The value that a what-if tried for a placeholder that has none. */
  readonly samples: ReadonlyMap<string, string>;
  /** If so, `placeholders` may be incomplete, since those of a broken instruction cannot be found. */
  readonly hasSyntaxErrors: boolean;
  /** The version of Scrypto, if the manifest is in an old dialect. */
  readonly oldDialect?: string;
  /** A text with errors has a receipt only if that shows how the run fails. */
  readonly receipt?: Receipt;
}

export interface Rewrite {
  readonly text: string;
  readonly message: string;
}

function analyse({ text, variables: values }: Draft): Analysis {
  const variables = Object.fromEntries(values);
  const parsed = parse(text);
  const checked = check(text, { variables });
  const ran = receiptWithoutFlags(dryRun(text, { variables, trace: true }));
  const found = problemsOf(ran);
  // A run also refuses what a check lets pass, such as an amount for which no sample would do.
  const diagnostics =
    !hasErrors(checked.diagnostics) && hasErrors(found) ? found : checked.diagnostics.map(withoutFlags);
  const errorCount = diagnostics.filter(({ severity }) => severity === "error").length;
  const receipt = errorCount === 0 || (ran.whatIf ?? ran).status === "failure" ? ran : undefined;
  const isOld = checked.detection.verdict === "old";
  // A migration makes a placeholder for each value that today's form needs and the old one lacked.
  const trees = [parsed.tree, ...(isOld ? [parse(migrate(text).text).tree] : [])];
  const samples = (ran.whatIf?.assumptions ?? []).flatMap(({ variable }) => variable ?? []);
  const unbound = trees.flatMap((tree) => bind(tree, () => undefined).unbound);
  return {
    diagnostics: firstDiagnostics(diagnostics),
    errorCount,
    placeholders: [...new Set([...unbound, ...samples].map(({ name }) => name))],
    samples: new Map(samples.map(({ name, value }) => [name, value])),
    hasSyntaxErrors: hasErrors(parsed.diagnostics),
    oldDialect: isOld ? checked.dialect : undefined,
    receipt,
  };
}

function formatDraft(draft: Draft): Rewrite {
  const { text, diagnostics } = format(draft.text);
  if (hasErrors(diagnostics)) return { text, message: "Not formatted: fix the syntax errors first." };
  return { text, message: text === draft.text ? "Already formatted." : "Formatted." };
}

function migrateDraft(draft: Draft): Rewrite {
  const { text, dialect, diagnostics } = migrate(draft.text);
  const unchanged = hasErrors(diagnostics) ? "Not migrated." : "Nothing to migrate.";
  const notes = firstDiagnostics(diagnostics)
    .map(withoutFlags)
    .map(({ line, message }) => `Line ${line}: ${message}`);
  const changed = `Migrated from Scrypto ${dialect}${notes.length > 0 ? `, with ${plural(diagnostics.length, "note")} on the old text` : ""}.`;
  return { text, message: [text === draft.text ? unchanged : changed, ...notes].join("\n") };
}

/** All that the page asks of the toolchain. */
export const JOBS = {
  analyse,
  format: formatDraft,
  migrate: migrateDraft,
  complete: ({ text }: Draft, offset: number): Completions => complete(asDocument(text), offset),
  hover: ({ text }: Draft, offset: number): Hover | undefined => hover(asDocument(text), offset),
};

export type Job = keyof typeof JOBS;

export interface Question {
  readonly job: Job;
  readonly draft: Draft;
  /** The place in the text, for a job that is about one. */
  readonly offset: number;
}

export type Reply<Name extends Job = Job> =
  | { readonly value: ReturnType<(typeof JOBS)[Name]>; readonly problem?: never }
  | { readonly value?: never; readonly problem: string };
