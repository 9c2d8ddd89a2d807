import { listed } from "../../../values/text.js";
import { type Detection, isOldMark, type Mark } from "../../dialect/detect.js";
import { versionsOf } from "../../dialect/versions.js";
import { type Dialect, DIALECTS, LATEST_DIALECT } from "../../language/dialect.js";
import type { MigrationCode } from "../../migrate/codes.js";
import { contains, type Diagnostic, hintFor, type Severity, type Span } from "../../syntax/diagnostic.js";

const START: Span = { start: 0, end: 0 };

/** These codes of a migration are about the source manifest, not about its new form. */
export const REMARKS_ON_SOURCE: ReadonlySet<string> = new Set<MigrationCode>([
  "corrected-slip",
  "cannot-migrate",
]);

/** The single diagnostic for a manifest that is clearly old. */
export function oldDialect({ range, marks }: Detection, severity: Severity): Diagnostic {
  const old = marks.filter(isOldMark);
  const reasons = old.slice(0, 3).map(({ reason }) => reason);
  const versions = range.from === range.to ? range.to : `${range.from} to ${range.to}`;
  const consequence =
    old.length > 0
      ? `Today's network would refuse it: it has ${listed(reasons)}`
      : "It may mean something else today";
  return {
    code: "old-dialect",
    severity,
    message: `This manifest is written for Scrypto ${versions}. ${consequence}.`,
    span: old[0]?.span ?? START,
    hint: "Bring it up to date with `rtm migrate`.",
  };
}

/** The error for a manifest that no one dialect fits. */
export function mixedDialects({ dialect, marks }: Detection): Diagnostic {
  // Finds a smallest set of conflicting marks, preferring the earliest. It is usually two, but can be three.
  const conflict = marks.reduceRight<readonly Mark[]>((kept, mark) => {
    const rest = kept.filter((other) => other !== mark);
    return disagree(rest) ? rest : kept;
  }, marks);
  const culprit = conflict.find(isOldMark);
  const others = conflict.filter((mark) => mark !== culprit);
  const message =
    culprit && !others.some(isOldMark)
      ? `Today's network refuses ${culprit.reason}, which is from Scrypto ${versionsOf(culprit.dialects)}. Other parts are newer: ${others.map(belongs).join("; ")}.`
      : `No one dialect fits this manifest: ${conflict.map(belongs).join("; ")}.`;
  return {
    code: "mixed-dialects",
    severity: "error",
    message,
    span: culprit?.span ?? START,
    labels: others.map(({ span, dialects }) => ({ span, message: `this is from ${versionsOf(dialects)}` })),
    hint:
      `If it is old and partly migrated, finish with \`rtm migrate\`, or pass --dialect ${dialect}. ` +
      `If it is current, --dialect ${LATEST_DIALECT} lists its mistakes.`,
  };
}

/** Today's findings about a doubtful manifest, in which each old shape is one error that offers both readings. */
export function withBothReadings({ dialect, marks }: Detection, today: readonly Diagnostic[]): Diagnostic[] {
  const old = marks.filter(isOldMark);
  const isAbout = ({ span }: Mark, diagnostic: Diagnostic): boolean =>
    (diagnostic.severity === "error" || diagnostic.code === "doubtful-call") &&
    contains(span, diagnostic.span);
  const doubts = old.map((mark): Diagnostic => {
    const found = today.filter((diagnostic) => isAbout(mark, diagnostic));
    const mistake = found.find(({ severity }) => severity === "error") ?? found[0];
    const reading = mark.dialects.includes(dialect) ? dialect : mark.dialects.at(-1);
    // A missing optional argument is mended alike under both readings.
    if (mistake?.code === "wrong-arguments" && mistake.fix) {
      return { ...mistake, hint: `If the manifest is old, use \`rtm migrate --from ${reading}\` instead.` };
    }
    const doubt = { code: "doubtful-dialect", severity: "error" } as const;
    const ifOld = `pass --dialect ${reading}, or use \`rtm migrate --from ${reading}\``;
    if (mistake) {
      const { message, span, labels } = mistake;
      const hint = hintFor(mistake);
      const otherwise = `Or the manifest is old, since ${belongs(mark)}: then ${ifOld}.`;
      return { ...doubt, message, span, labels, hint: hint ? `${hint} ${otherwise}` : otherwise };
    }
    return {
      ...doubt,
      message: `This is either a mistake or an old manifest: ${belongs(mark)}, and nothing but the shape of operands is old here.`,
      span: mark.span,
      hint: `If it is old, ${ifOld}. If it is current, correct the operands, or pass --dialect ${LATEST_DIALECT}.`,
    };
  });
  return [...doubts, ...today.filter((diagnostic) => !old.some((mark) => isAbout(mark, diagnostic)))];
}

/**
 * Reports forms that the given dialect did not have. They are only warnings if the manifest looks partly
 * migrated.
 */
export function foreignMarks({ dialect, marks }: Detection): Diagnostic[] {
  const isMixed = disagree(marks);
  return marks
    .filter((mark) => !allows(mark, dialect))
    .map((mark) => ({
      code: "not-in-dialect",
      severity: isOldMark(mark) && !isMixed ? "error" : "warning",
      message: `This is read as Scrypto ${dialect}, and ${belongs(mark)}.`,
      span: mark.span,
    }));
}

function allows({ strength, dialects }: Mark, dialect: Dialect): boolean {
  return strength === "hint" || dialects.includes(dialect);
}

function disagree(marks: readonly Mark[]): boolean {
  return !DIALECTS.some((dialect) => marks.every((mark) => allows(mark, dialect)));
}

function belongs({ reason, dialects }: Mark): string {
  return `${reason} is from ${versionsOf(dialects)}`;
}
