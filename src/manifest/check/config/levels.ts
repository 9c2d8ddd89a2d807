import { excerpt, quote } from "../../../values/text.js";
import { LANGUAGE_CODES } from "../../language/codes.js";
import { didYouMean } from "../../language/suggest.js";
import { MIGRATION_CODES } from "../../migrate/codes.js";
import { SYNTAX_CODES } from "../../syntax/codes.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import { CHECK_CODES } from "../codes.js";
import { REMARKS_ON_SOURCE } from "../old/verdicts.js";
import { isRefusal } from "../rule.js";
import { RULES } from "../rules/index.js";

export const LEVELS = ["off", "warning", "error"] as const;

export type RuleLevel = (typeof LEVELS)[number];

/** The level of each rule, by its code. */
export type RuleLevels = Readonly<Record<string, RuleLevel>>;

/** Whether a code can be turned off or made a warning. What stops a manifest before it runs cannot. */
export function canBeLowered(code: string): boolean {
  if (Object.hasOwn(SYNTAX_CODES, code) || LANGUAGE_CODES.some((own) => own === code)) return false;
  return (
    REMARKS_ON_SOURCE.has(code) ||
    Object.entries(CHECK_CODES).some(([own, severity]) => own === code && severity === "warning") ||
    RULES.some((rule) => rule.code === code && !isRefusal(rule))
  );
}

/** Says, in whole sentences, why a code cannot be given this level. */
export function levelProblem(code: string, level: RuleLevel): string | undefined {
  const known = [
    ...RULES.map((rule) => rule.code),
    ...REMARKS_ON_SOURCE,
    ...Object.keys(CHECK_CODES),
    ...LANGUAGE_CODES,
    ...Object.keys(SYNTAX_CODES),
  ];
  if (!known.includes(code)) {
    const hint = Object.hasOwn(MIGRATION_CODES, code)
      ? "Only a migration says that."
      : didYouMean(code, known, quote);
    return `There is no rule ${excerpt(code)}.${hint ? ` ${hint}` : ""}`;
  }
  if (level === "error" || canBeLowered(code)) return undefined;
  return `${quote(code)} cannot be silenced or lowered, since the compiler or the network would not take the manifest as it reads.`;
}

/** The levels must have passed `levelProblem`. */
export function withLevels(diagnostics: readonly Diagnostic[], levels: RuleLevels): Diagnostic[] {
  return diagnostics.flatMap((diagnostic) => {
    const severity = levels[diagnostic.code] ?? diagnostic.severity;
    return severity === "off" ? [] : { ...diagnostic, severity };
  });
}
