import { type Dialect, DIALECTS, LATEST_DIALECT } from "../language/dialect.js";
import type { Span } from "../syntax/diagnostic.js";
import type { SyntaxTree, ValueSyntax } from "../syntax/tree.js";
import {
  between,
  dialectsIn,
  type DialectSet,
  type Evidence,
  only,
  since,
  type Strength,
} from "./evidence.js";
import { ACCOUNT_METHODS, INSTRUCTION_NAMES, TYPE_NAMES } from "./names.js";
import { operandEvidence } from "./operands.js";
import { formOf, UNIT } from "./values.js";

/** Something in a manifest that not every dialect has. */
export interface Mark {
  /** Where it is first seen. */
  readonly span: Span;
  /** The dialects that have it, oldest first. */
  readonly dialects: readonly Dialect[];
  /** A noun phrase, such as `the type Vec`. */
  readonly reason: string;
  /** It is `shape` if only the number or order of operands shows it. */
  readonly strength: Strength;
}

/**
 * `current`: nothing in it is old. `old`: an old dialect fits all of it, or was given. `mixed`: no one dialect fits.
 * `doubtful`: only the shape of operands is old, so it may be a current manifest with a mistake.
 */
export type Verdict = "current" | "old" | "mixed" | "doubtful";

export interface Detection {
  readonly verdict: Verdict;
  /**
   * The dialect that was given, or else the best fit. If the verdict is mixed or doubtful, it is the best old
   * one.
   */
  readonly dialect: Dialect;
  /** The oldest and the newest that fit as well as `dialect` does. */
  readonly range: { readonly from: Dialect; readonly to: Dialect };
  /** All the dialects that fit equally well, oldest first. The range can have holes. */
  readonly fitting: readonly Dialect[];
  /** The first mark of each sort, in source order. */
  readonly marks: readonly Mark[];
}

const ALL = since("0.3");
const TODAY = only(LATEST_DIALECT);
/** Whatever these dialects compile, today's compiler does too, with the same meaning. */
const COMPATIBLE = since("1.0");

/** Tells the dialect from the instructions alone. A dialect that is given overrules the marks. */
export function detectDialect(tree: SyntaxTree, given?: Dialect): Detection {
  const seen = gather(tree);
  const { verdict, dialect, fits } = given
    ? ({ verdict: only(given) & COMPATIBLE ? "current" : "old", dialect: given, fits: only(given) } as const)
    : judge([...seen.keys()]);
  const fitting = dialectsIn(fits);
  const marks: Mark[] = [];
  seen.forEach((span, { allows, reason, strength }) =>
    marks.push({ span, dialects: dialectsIn(allows), reason, strength }),
  );
  const range = { from: fitting[0] ?? dialect, to: fitting.at(-1) ?? dialect };
  return { verdict, dialect, range, fitting, marks };
}

/** The dialect to report. A doubtful manifest is not taken for an old one. */
export function reportedDialect({ verdict, dialect }: Detection): Dialect {
  return verdict === "doubtful" ? LATEST_DIALECT : dialect;
}

/** Whether it rules out today's dialect. */
export function isOldMark({ dialects, strength }: Mark): boolean {
  return strength !== "hint" && !dialects.includes(LATEST_DIALECT);
}

function gather(tree: SyntaxTree): Map<Evidence, Span> {
  const seen = new Map<Evidence, Span>();
  const note = (evidence: Evidence | undefined, span: Span): void => {
    if (evidence && !seen.has(evidence)) seen.set(evidence, span);
  };
  const visit = (value: ValueSyntax): void => {
    if (value.kind === "constructor") {
      note(TYPE_NAMES.get(value.name.text), value.name.span);
      for (const evidence of formOf(value)) note(evidence, value.span);
      value.types?.items.forEach(visit);
      value.values?.items.forEach(visit);
    } else if (value.kind === "group") {
      if (value.bracket === "(" && value.values.items.length === 0) note(UNIT, value.span);
      value.values.items.forEach(visit);
    } else if (value.kind === "pair") {
      visit(value.key);
      visit(value.value);
    }
  };
  for (const instruction of tree.instructions) {
    const { name, operands, span, damaged } = instruction;
    note(INSTRUCTION_NAMES.get(name.text), name.span);
    if (!damaged) for (const evidence of operandEvidence(instruction)) note(evidence, span);
    operands.forEach(visit);
  }
  return seen;
}

function judge(evidence: readonly Evidence[]): { verdict: Verdict; dialect: Dialect; fits: DialectSet } {
  const common = evidence.reduce(
    (set, { allows, strength }) => (strength === "hint" ? set : set & allows),
    ALL,
  );
  // Some names of 0.3 came back later. They do not extend a current manifest's range back to 0.3.
  if (common & TODAY) {
    const fits = common & only("0.4") ? common : common & ~only("0.3");
    return { verdict: "current", dialect: LATEST_DIALECT, fits };
  }

  const binding = evidence.filter(({ strength }) => strength !== "hint");
  const old = binding.filter(({ allows }) => !(allows & TODAY));
  const candidates = old.reduce((set, { allows }) => set | allows, 0);
  const fits = common || mostAllowed(mostAllowed(candidates, old), binding);
  let best = mostAllowed(fits, evidence);
  // From 0.5 on a fee must be locked, and until 0.7 there was no wallet to do it.
  const locksFee = evidence.some((item) => item === ACCOUNT_METHODS.get("lock_fee"));
  if (!locksFee && !(best & since("0.7"))) best = best & between("0.3", "0.4") || best;
  const isShapeOnly = old.every(({ strength }) => strength === "shape");
  const verdict = isShapeOnly ? "doubtful" : common ? "old" : "mixed";
  return { verdict, dialect: dialectsIn(best).at(-1) ?? LATEST_DIALECT, fits };
}

/** Returns the candidates that the most evidence allows. */
function mostAllowed(candidates: DialectSet, evidence: readonly Evidence[]): DialectSet {
  const votes = DIALECTS.map(only).map((bit) =>
    candidates & bit ? evidence.filter(({ allows }) => allows & bit).length : -1,
  );
  const most = Math.max(...votes);
  return votes.reduce((set, count, index) => (count === most ? set | (1 << index) : set), 0);
}
