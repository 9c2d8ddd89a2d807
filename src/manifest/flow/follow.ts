import type { InstructionNode, Manifest } from "../language/ast.js";
import { assertBucket, assertContains, assertWorktop } from "./assertions.js";
import { call, receive, type Remarks, yieldTo } from "./calls.js";
import type { Flow, LiveBucket, Problem, ProofFacts, Step } from "./model.js";
import { amountOf, idsOf } from "./operands.js";
import { ANY } from "./quantity.js";
import { signersOf } from "./signers.js";
import { numberOf, State, WORKTOP } from "./state.js";
import { close, putBack, take } from "./worktop.js";

const flows = new WeakMap<Manifest, Flow>();

/** Follows resources through a manifest, which may have placeholders and mistakes. The result is cached. */
export function followFlow(manifest: Manifest): Flow {
  const flow = flows.get(manifest) ?? follow(manifest);
  flows.set(manifest, flow);
  return flow;
}

function follow(manifest: Manifest): Flow {
  const state = new State(manifest, false);
  const steps = walk(state);
  const strict = new State(manifest, true);
  walk(strict);
  const placeOf = ({ kind, instruction }: Problem): string => `${kind} ${instruction}`;
  const certain = new Set(strict.problems.map(placeOf));
  const likely = state.problems.filter((problem) => !certain.has(placeOf(problem)));
  return {
    steps,
    bucketsAfter: (instruction) => bucketsAfter(state, instruction),
    signers: signersOf(manifest, steps),
    problems: [...strict.problems, ...likely].sort((a, b) => a.instruction - b.instruction),
  };
}

function walk(state: State): Step[] {
  const { instructions } = state.manifest;
  const steps = instructions.map((node, index) => {
    state.index = index;
    state.movements = [];
    state.handovers = [];
    const remarks = step(state, node);
    return {
      ...remarks,
      worktop: state.worktop.contents,
      movements: state.movements,
      handovers: state.handovers,
    };
  });
  const last = instructions.at(-1);
  if (last && last.kind !== "UNREADABLE") close(state, last);
  return steps;
}

function step(state: State, node: InstructionNode): Remarks {
  if (node.kind === "UNREADABLE") {
    state.resetWorktop();
    state.proofs.forget();
    if (node.placeholder !== undefined) state.forgetBuckets();
    state.expectation = undefined;
    return { unknown: "unreadable" };
  }
  if (node.kind === "YIELD_TO_PARENT" || node.kind === "YIELD_TO_CHILD") return yieldTo(state, node);
  if ("args" in node) return call(state, node);
  moveResources(state, node);
  const proof = proofMadeBy(state, node);
  moveProofs(state, node, proof);
  return proof?.source ? { proof } : {};
}

function proofMadeBy(state: State, node: InstructionNode): ProofFacts | undefined {
  if (!("newProof" in node)) return undefined;
  const part =
    "amount" in node ? amountOf(node.amount) : "ids" in node ? idsOf(node.ids, state.strict) : undefined;
  if ("resource" in node)
    return { holding: { resource: state.entity(node.resource), quantity: part ?? ANY } };
  const bucket = "bucket" in node ? state.bucket(node.bucket) : undefined;
  if (!bucket) return undefined;
  const { name, resource, quantity } = bucket;
  return { holding: { resource, quantity: part ?? quantity }, source: { kind: "bucket", name } };
}

function moveResources(state: State, node: InstructionNode): void {
  if ("newBucket" in node) return take(state, node);
  if ("newReservation" in node && node.newReservation.kind === "AddressReservation") {
    state.reserved.set(
      node.newReservation.value,
      state.entity("address" in node ? node.address : node.newAddress),
    );
  }
  switch (node.kind) {
    case "RETURN_TO_WORKTOP":
      return putBack(state, node.bucket);
    case "BURN_RESOURCE":
      state.reportLock(node.bucket.span, state.bucket(node.bucket));
      state.emptyBucket(node.bucket, { kind: "burn" });
      return receive(state, WORKTOP, state.nothing);
    case "ASSERT_WORKTOP_CONTAINS":
    case "ASSERT_WORKTOP_CONTAINS_ANY":
    case "ASSERT_WORKTOP_CONTAINS_NON_FUNGIBLES":
      return assertContains(state, node);
    case "ASSERT_WORKTOP_RESOURCES_ONLY":
    case "ASSERT_WORKTOP_RESOURCES_INCLUDE":
      return assertWorktop(state, node.constraints, node.kind.endsWith("ONLY"));
    case "ASSERT_NEXT_CALL_RETURNS_ONLY":
    case "ASSERT_NEXT_CALL_RETURNS_INCLUDE":
      state.expectation = { constraints: node.constraints, only: node.kind.endsWith("ONLY") };
      return;
    case "ASSERT_BUCKET_CONTENTS":
      return assertBucket(state, node);
  }
}

function moveProofs(state: State, node: InstructionNode, made: ProofFacts | undefined): void {
  const { proofs, index } = state;
  if (node.kind === "CLONE_PROOF") return proofs.clone(numberOf(node.proof), numberOf(node.newProof));
  if (node.kind === "POP_FROM_AUTH_ZONE") return proofs.pop(numberOf(node.newProof));
  if (node.kind === "PUSH_TO_AUTH_ZONE") return proofs.push(numberOf(node.proof), index);
  if (node.kind === "DROP_PROOF") return proofs.drop(numberOf(node.proof));
  if ("newProof" in node) {
    return proofs.make(
      numberOf(node.newProof),
      "bucket" in node ? state.bucket(node.bucket)?.locks : undefined,
      made,
    );
  }
  const drops = DROPS[node.kind];
  if (drops?.includes("named")) proofs.dropNamed();
  if (drops?.includes("zone")) proofs.dropZone();
  if (drops?.includes("signatures")) proofs.signaturesDroppedAt ??= index;
}

const DROPS: Partial<Record<InstructionNode["kind"], readonly ("named" | "zone" | "signatures")[]>> = {
  DROP_ALL_PROOFS: ["named", "zone", "signatures"],
  DROP_NAMED_PROOFS: ["named"],
  DROP_AUTH_ZONE_PROOFS: ["zone", "signatures"],
  DROP_AUTH_ZONE_REGULAR_PROOFS: ["zone"],
  DROP_AUTH_ZONE_SIGNATURE_PROOFS: ["signatures"],
};

function bucketsAfter(state: State, instruction: number): LiveBucket[] {
  return state.periods
    .filter(({ from, until }) => from <= instruction && instruction < until)
    .map(({ bucket: { name, resource, quantity } }) => ({
      name,
      contents: state.balancesOf(resource, quantity).contents,
    }));
}
