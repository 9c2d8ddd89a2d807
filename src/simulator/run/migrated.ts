import { explainDoubts } from "../../manifest/check/check.js";
import type { OldReading } from "../../manifest/check/old/reading.js";
import { mixedDialects, oldDialect } from "../../manifest/check/old/verdicts.js";
import type { Detection } from "../../manifest/dialect/detect.js";
import type { Manifest } from "../../manifest/language/ast.js";
import { contains, type Diagnostic } from "../../manifest/syntax/diagnostic.js";
import { Lines } from "../../manifest/syntax/lines.js";
import { excerpt } from "../../values/text.js";
import type { Assumption } from "../setup/scratch/assumptions.js";
import type { Source } from "./assembly.js";

/** Why a manifest that is not migrated cannot run. `today` is what today's rules refuse in it. */
export function refusalsAsWritten(
  detection: Detection,
  manifest: Manifest,
  today: readonly Diagnostic[],
): Diagnostic[] {
  switch (detection.verdict) {
    case "current":
      return [...today];
    case "old":
      return [oldDialect(detection, "error")];
    case "mixed":
      return [mixedDialects(detection)];
    case "doubtful":
      return explainDoubts(detection, manifest, today);
  }
}

/** Why the migration of an old manifest cannot run. `today` is what today's rules refuse in it. */
export function refusalsOfOld(old: OldReading, today: readonly Diagnostic[]): Diagnostic[] {
  const questions = old.remarks.filter(({ code }) => code === "needs-value");
  // The source does not show a placeholder that the migration made, so its error must say what it is for.
  const explained = old.traceBack(today).map((refusal) => {
    const name = refusal.code === "unbound-placeholder" && /^\$\{.*?\}/.exec(refusal.message)?.[0];
    if (!name) return refusal;
    const question =
      questions.find(({ message }) => message.includes(name)) ??
      questions.find(({ span }) => contains(span, refusal.span));
    return question ? { ...refusal, hint: question.message } : refusal;
  });
  const refusals = [...old.mistakes, ...old.remarks, ...explained];
  return refusals.filter(({ severity }) => severity === "error");
}

/** Says that a manifest was migrated, and lists what the migration assumed. */
export function migrationAssumptions({ old, text, child }: Source): Assumption[] {
  if (!old) return [];
  const subject = child === undefined ? "the manifest" : `the child ${excerpt(child)}`;
  const version = `Scrypto ${old.migration.detection.dialect}`;
  const lines = new Lines(text);
  const said = new Set<string>();
  const remarks = old.remarks.flatMap(({ code, message, span }): Assumption[] => {
    if (said.has(message)) return [];
    said.add(message);
    const place = `line ${lines.positionOf(span.start).line}${child === undefined ? "" : ` of ${subject}`}`;
    return [{ code, explain: () => `${place}: ${message}` }];
  });
  const explain = (): string =>
    `${subject} is written for ${version}, and what ran is what \`rtm migrate\` makes of it`;
  return [{ code: "migrated", explain }, ...remarks];
}
