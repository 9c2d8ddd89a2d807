import { followFlow } from "../flow/follow.js";
import type { Problem } from "../flow/model.js";
import type { Manifest } from "../language/ast.js";
import type { Label } from "../syntax/diagnostic.js";
import type { Finding, Rule } from "./rule.js";

type Kind = Problem["kind"];
type ProblemOf<K extends Kind> = Problem & { readonly kind: K };

interface Wording {
  readonly message: string;
  readonly hint: string;
  /** The label for the instruction that caused the problem. */
  readonly cause?: string;
}

interface ProblemRule<K extends Kind> extends Pick<Rule, "code"> {
  readonly kind: K;
  readonly word: (problem: ProblemOf<K>, manifest: Manifest) => Wording;
}

/** Makes a rule that warns of each uncertain problem of one kind. */
export function flowWarning<K extends Kind>({ code, kind, word }: ProblemRule<K>): Rule {
  return { code, outcome: "suspect", find: ({ manifest }) => findings(manifest, kind, false, word) };
}

/** Makes two rules: an error for the problems that are certain, and a `likely-` warning for the rest. */
export function flowRules<K extends Kind>({ code, kind, word }: ProblemRule<K>): Rule[] {
  return [
    { code, outcome: "fails", find: ({ manifest }) => findings(manifest, kind, true, word) },
    flowWarning({ code: `likely-${code}`, kind, word }),
  ];
}

function findings<K extends Kind>(
  manifest: Manifest,
  kind: K,
  certain: boolean,
  word: ProblemRule<K>["word"],
): Finding[] {
  return followFlow(manifest)
    .problems.filter(
      (problem): problem is ProblemOf<K> => problem.kind === kind && problem.certain === certain,
    )
    .map((problem) => {
      const { message, hint, cause } = word(problem, manifest);
      const labels = problem.cause === problem.instruction ? [] : labelAt(manifest, problem.cause, cause);
      return { span: problem.span, message, hint, labels };
    });
}

function labelAt(
  { instructions }: Manifest,
  index: number | undefined,
  message: string | undefined,
): Label[] {
  const node = instructions[index ?? -1];
  return node && node.kind !== "UNREADABLE" && message ? [{ span: node.nameSpan, message }] : [];
}
