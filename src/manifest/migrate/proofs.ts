import { isSignatureResource } from "../../values/keys.js";
import { quote } from "../../values/text.js";
import { isBefore } from "../language/dialect.js";
import type { InstructionSyntax, ValueSyntax } from "../syntax/tree.js";
import type { Analysis } from "./analysis.js";
import type { Context } from "./context.js";
import { addressText, forEachValue } from "./operands.js";
import { compose, reshape, sequence } from "./reshape.js";
import type { Rope } from "./rope.js";
import { mayBeWithin, readsAsBefore } from "./sourceDialect.js";
import { migrateValue } from "./values/value.js";
import { readOldAddress, wellKnownNode } from "./values/wellKnown.js";

const KEEP_SIGNATURES = ["DROP_NAMED_PROOFS;", "DROP_AUTH_ZONE_REGULAR_PROOFS;"];

/** Rewrites an instruction that drops many proofs. Whether signatures go too has changed twice. */
export function migrateDrop(
  context: Context,
  instruction: InstructionSyntax,
  analysis: Analysis,
): Rope | undefined {
  if (context.target !== "latest" || instruction.operands.length > 0) return undefined;
  const renamed = (name: string): Rope => reshape(context.text, instruction, name, []);
  switch (instruction.name.text) {
    case "CLEAR_SIGNATURE_PROOFS":
      return renamed("DROP_AUTH_ZONE_SIGNATURE_PROOFS");
    case "CLEAR_AUTH_ZONE":
      return renamed(
        `DROP_AUTH_ZONE${keepsSignatures(context, instruction, analysis) ? "_REGULAR" : ""}_PROOFS`,
      );
    case "DROP_ALL_PROOFS":
      return keepsSignatures(context, instruction, analysis)
        ? sequence(context.text, instruction, KEEP_SIGNATURES)
        : undefined;
    default:
      return undefined;
  }
}

/** What CALL_METHOD_WITH_ALL_RESOURCES did to proofs until 0.4. */
export function impliedDrops(context: Context, { span }: InstructionSyntax, analysis: Analysis): string[] {
  if (analysis.lastSignedCall < span.start) return ["DROP_ALL_PROOFS;"];
  const message = "Before 0.5 this call dropped the signatures too, yet a later call needs one";
  const isKept = context.target === "latest";
  context.report("changed-behaviour", span, isKept ? `${message}, so they are kept` : message);
  return isKept ? KEEP_SIGNATURES : ["DROP_ALL_PROOFS;"];
}

/**
 * An account no longer takes the signature badge of 0.3, so its clones are removed. Passing it elsewhere is
 * an error.
 */
export function migrateSignature(
  context: Context,
  instruction: InstructionSyntax,
  analysis: Analysis,
): Rope | undefined {
  const { signatures, strays } = analysis.handles;
  const { name, operands, span } = instruction;
  const last = operands.at(-1);
  const badge = last && signatures.get(last);
  if (badge && name.text.endsWith("_BUCKET_REF") && (!badge.escapes || name.text.startsWith("DROP")))
    return [];
  let isPassed = provesSignature(context, instruction);
  forEachValue(operands, (value) => {
    if (strays.has(value))
      context.report(
        "cannot-migrate",
        value.span,
        "No earlier instruction made a bucket or proof of this number",
      );
    isPassed ||= signatures.has(value) && !(value === last && analysis.isAccountCall(instruction));
  });
  if (!isPassed) return undefined;
  context.report("cannot-migrate", span, "A signature can no longer be passed to a blueprint as a proof", {
    hint: "Let the blueprint require the signature in an access rule, and remove the proof.",
  });
  return [span];
}

/** From 0.4 a signature was a proof in the auth zone. Today only an access rule can see it. */
function provesSignature(context: Context, { name, operands }: InstructionSyntax): boolean {
  if (context.target !== "latest" || !name.text.startsWith("CREATE_PROOF_FROM_AUTH_ZONE")) return false;
  return operands.some((operand) => {
    const old = readOldAddress(addressText(operand) ?? "");
    const node = old && wellKnownNode(context, old);
    return node !== undefined && isSignatureResource(node);
  });
}

/** Signatures outlived a drop in 0.7 and 0.8 only. It matters only if something later can ask for one. */
function keepsSignatures(context: Context, { span }: InstructionSyntax, analysis: Analysis): boolean {
  if (!readsAsBefore(context, "0.10") || !mayBeWithin(context, "0.7", "0.8")) return false;
  if (Math.max(analysis.lastSignedCall, analysis.lastOpaqueCall) < span.start) return false;
  const { from, to } = context.detection.range;
  if (isBefore(from, "0.7") || isBefore("0.8", to)) {
    const message = "Signatures are kept here, as in 0.7 and 0.8, since a later call may need one";
    const hint = "The other dialects dropped them. Name the dialect with --from.";
    context.report("changed-behaviour", span, message, { hint });
  }
  return true;
}

/**
 * Rewrites a call that used up a proof as its argument. The proof now goes into the auth zone, and is dropped
 * afterwards.
 */
export function spendingProof(
  context: Context,
  instruction: InstructionSyntax,
  call: Rope,
  proof: ValueSyntax,
  newName: string,
): Rope {
  const { text } = context;
  const spent = `Proof(${quote(newName)})`;
  return sequence(text, instruction, [
    compose(text, instruction, "PUSH_TO_AUTH_ZONE", [migrateValue(context, proof)]),
    call,
    compose(text, instruction, "POP_FROM_AUTH_ZONE", [spent]),
    compose(text, instruction, "DROP_PROOF", [spent]),
  ]);
}
