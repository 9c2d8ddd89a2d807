import { excerpt, listed } from "../../values/text.js";
import { XRD } from "../../values/wellKnown.js";
import { type CheckOptions, checkStrictly } from "../check/check.js";
import { readWithCode } from "../check/native/knownCode.js";
import { OldReading } from "../check/old/reading.js";
import { REMARKS_ON_SOURCE } from "../check/old/verdicts.js";
import { atAddress } from "../flow/entities.js";
import { followFlow } from "../flow/follow.js";
import type { Call, Flow, Unknown } from "../flow/model.js";
import { argument } from "../flow/natives.js";
import { amountOf } from "../flow/operands.js";
import type { InstructionNode, Manifest } from "../language/ast.js";
import { calleesOf } from "../language/callees.js";
import { byPosition } from "../language/codes.js";
import { type DeclaredTarget, declaredTargetsOf } from "../language/project.js";
import { type Diagnostic, hasErrors, type Span } from "../syntax/diagnostic.js";
import { Lines } from "../syntax/lines.js";
import { locate } from "../syntax/locate.js";
import { parse } from "../syntax/parse.js";
import { summariseAccounts } from "./accounts.js";
import { describeCall } from "./calls.js";
import { controlsOf } from "./controls.js";
import { descriptionOf } from "./descriptions.js";
import type { Explanation, FeeLock, OpenQuestion, ProofSummary, StepSummary } from "./explanation.js";
import { Phrases } from "./phrases.js";
import { warningsOf } from "./warnings.js";
import { withoutUnknownAmounts, Writer } from "./writer.js";

export type ExplainOptions = Omit<CheckOptions, "rules">;

type LineOf = (span: Span) => number;

type Analysis = Omit<Explanation, "readable" | "dialect" | "kind" | "network" | "diagnostics">;

const UNNAMED = "(unknown)";

const DOUBTS: Readonly<Record<Unknown, (step: StepSummary) => string>> = {
  call: ({ call, instruction }) =>
    `What ${call ? `${excerpt(call.name)} on ${call.target}` : instruction} does and returns is not known.`,
  refund: ({ call }) => `${call?.target ?? "The account"} may hand the deposit back.`,
  yield: () => "The other intent may send anything.",
  unreadable: () => "This instruction cannot be read until its placeholders have values.",
};

/** What a manifest does with resources and with control, for a reader who is about to sign it. */
export function explain(text: string, options: ExplainOptions = {}): Explanation {
  const parsed = parse(text);
  const { diagnostics, detection, dialect, kind, network } = checkStrictly(parsed, options);
  const fee = options.wallet ? "wallet" : undefined;
  const old =
    detection.verdict === "old"
      ? new OldReading(parsed, detection, { from: options.dialect, network: options.network, fee })
      : undefined;
  const { manifest } = old ? readWithCode(old.migration.text, options) : readWithCode(text, options, parsed);
  const isOneDialect =
    detection.verdict === "current" || (old && !hasErrors([...old.mistakes, ...old.remarks]));
  const readable = isOneDialect === true && !manifest.hasErrors;
  const lines = new Lines(text);
  const sourceLine: LineOf = ({ start }) => lines.positionOf(start).line;
  const lineOf: LineOf = (span) => sourceLine(old?.migration.sourceSpan(span) ?? span);
  const { unknowns, steps, ...summary }: Analysis = readable
    ? analyse(manifest, lineOf)
    : {
        controls: [],
        warnings: [],
        accounts: [],
        proofs: [],
        feeLocks: [],
        signers: [],
        unknowns: [],
        steps: [],
      };
  return {
    readable,
    dialect,
    kind,
    network: network.name,
    ...summary,
    unknowns: [...(old && readable ? migrationQuestions(old, sourceLine) : []), ...unknowns],
    diagnostics: locate(old ? withRefusals(diagnostics, old) : diagnostics, text),
    steps,
  };
}

/**
 * What cannot be migrated is only a warning to `check`, but is an error here, since nothing can then be
 * explained.
 */
function withRefusals(diagnostics: readonly Diagnostic[], old: OldReading): Diagnostic[] {
  const refusals = old.remarks.filter(({ severity }) => severity === "error");
  const others = diagnostics.filter(({ code }) => !refusals.some((refusal) => refusal.code === code));
  return [...others, ...refusals].sort(byPosition);
}

function migrationQuestions({ migration, remarks }: OldReading, lineOf: LineOf): OpenQuestion[] {
  const message = `This is written for Scrypto ${migration.detection.dialect}, and what is explained is what \`rtm migrate\` makes of it.`;
  return [
    { code: "migrated", message, line: 1 },
    ...remarks
      .filter(({ code }) => !REMARKS_ON_SOURCE.has(code))
      .map((remark) => ({ code: remark.code, message: remark.message, line: lineOf(remark.span) })),
  ];
}

function analyse(manifest: Manifest, lineOf: LineOf): Analysis {
  const flow = followFlow(manifest);
  const writer = new Writer(manifest.network);
  const phrases = new Phrases(manifest, writer);
  const calls = manifest.instructions.map((node) => describeCall(node, phrases));
  const lines = manifest.instructions.map(({ span }) => lineOf(span));
  const steps = manifest.instructions.flatMap((node, index): StepSummary[] => {
    const step = flow.steps[index];
    if (!step) return [];
    const { call, movements, worktop } = step;
    const description = calls[index]?.text;
    const transfers = movements.map(({ from, to, contents }) => ({
      from: writer.party(from),
      to: writer.party(to),
      resources: writer.portions(withoutUnknownAmounts(contents)),
    }));
    return [
      {
        line: lineOf(node.span),
        instruction: node.kind === "UNREADABLE" ? UNNAMED : (node.alias ?? node.kind),
        ...(call && { call: { target: writer.entity(call.target), name: call.name ?? UNNAMED } }),
        ...(description && { description }),
        movements: transfers.filter(({ resources }) => resources.length > 0),
        worktop: writer.portions(withoutUnknownAmounts(worktop)),
      },
    ];
  });
  const signers = flow.signers.map(({ account, instructions }) => ({
    account: writer.entity(account),
    calls: instructions
      .flatMap((index) => steps[index] ?? [])
      .map(({ call, instruction, line }) => ({
        method: instruction === "CALL_METHOD" && call ? call.name : instruction,
        line,
      })),
  }));
  const doubts = steps.flatMap((step, index): OpenQuestion[] => {
    const code = flow.steps[index]?.unknown;
    if (!code) return [];
    const declared = declaredTargetsOf(manifest).get(manifest.instructions[index] as InstructionNode);
    const message = declared?.call
      ? declaredDoubt(step, declared, flow.steps[index]?.call)
      : DOUBTS[code](step);
    return [{ code, message, line: step.line }];
  });
  const proofs = steps.flatMap(({ line }, index): ProofSummary[] => {
    const { source, holding } = flow.steps[index]?.proof ?? {};
    return source
      ? [{ source: writer.party(source), ...(holding && { of: writer.portion(holding) }), line }]
      : [];
  });
  return {
    controls: controlsOf(flow, calls, lines, phrases),
    warnings: warningsOf(flow, lines, phrases),
    accounts: summariseAccounts(flow, writer),
    proofs,
    feeLocks: feeLocksOf(manifest, flow, writer, lineOf),
    signers,
    unknowns: [...placeholderQuestions(manifest, lineOf), ...doubts],
    steps,
  };
}

/** The message says where the types come from, since the reader may not have written the settings. */
function declaredDoubt(
  { call }: StepSummary,
  { blueprint }: DeclaredTarget,
  facts: Call | undefined,
): string {
  const subject = `${excerpt(call?.name ?? "")} on ${call?.target}`;
  const source = `The project's settings say that its blueprint is ${blueprint?.name}`;
  return facts?.returnsNoResources
    ? `What ${subject} does is not known. ${source}, so it returns no resources.`
    : `What ${subject} does, and which resources it returns, is not known. ${source}.`;
}

/**
 * Only a built-in's locks count, since a component may have a method called `lock_fee` that does anything.
 */
function feeLocksOf(manifest: Manifest, { steps }: Flow, writer: Writer, lineOf: LineOf): FeeLock[] {
  return manifest.instructions.flatMap((node, index) => {
    const call = steps[index]?.call;
    const callable = calleesOf(manifest).get(node)?.callable;
    const parameter = callable && descriptionOf(callable)?.fee;
    if (node.kind !== "CALL_METHOD" || !call || !parameter) return [];
    const amount = argument({ callable, args: node.args }, parameter);
    const locked = writer.portion({ resource: atAddress(XRD), quantity: amountOf(amount) });
    return { payer: writer.entity(call.target), locked, line: lineOf(node.span) };
  });
}

function placeholderQuestions({ unbound }: Manifest, lineOf: LineOf): OpenQuestion[] {
  const [first] = unbound;
  if (!first) return [];
  const names = [...new Set(unbound.map(({ name }) => `\${${name}}`))];
  const message =
    names.length === 1
      ? `${listed(names)} has no value.`
      : `${listed(names)} have no values, and are taken to be different things.`;
  return [{ code: "placeholder", message, line: lineOf(first.span) }];
}
