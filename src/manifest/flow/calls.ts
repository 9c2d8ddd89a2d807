import { ACCOUNT } from "../../native/account.js";
import type { PublishedCall } from "../../native/packageInterfaces.js";
import type { Callable } from "../../native/signature.js";
import { holds, mayHold } from "../../sbor/containers.js";
import { isEntity } from "../../values/entity.js";
import type { ReadableNode } from "../language/ast.js";
import type { CallNode } from "../language/callees.js";
import { declaredTargetsOf } from "../language/project.js";
import { forEachLeafNode } from "../language/walk.js";
import { constrain } from "./assertions.js";
import type { Balances } from "./balances.js";
import { award, claimantOf } from "./locker.js";
import type { Call, Entity, Place, Step } from "./model.js";
import { type NativeCall, outputOf, provenBy } from "./natives.js";
import { mayHoldObjects } from "./operands.js";
import { type State, WORKTOP } from "./state.js";

export type Remarks = Pick<Step, "call" | "unknown" | "proof" | "awards">;

/** A method with such a name probably returns no resources. */
const RETURNS_NOTHING =
  /^(?:set|update|change|lock|enable|disable|pause|unpause|toggle|deposit|is|has|check|show|print|view|read|list)(?:_|$)/;

/** Such a method probably returns no resources unless it is given some, as `add_liquidity` is. */
const KEEPS_RECORDS =
  /^(?:add|amend|approve|assert|calculate|compute|configure|disapprove|emit|endorse|find|log|open|post|query|reject|review|start|stop|verify|vote)(?:_|$)|^get_(?:\w+_)?(?:address|balance|config|count|data|details|info|name|price|rate|reserves|state|status|supply|time|value)s?$/;

export function call(state: State, node: CallNode): Remarks {
  const callee = state.callees.get(node);
  const callable = callee?.certain || !state.strict ? callee?.callable : undefined;
  const [receiver, method] = "function" in node ? [node.package, node.function] : [node.address, node.method];
  const onAccount = callable?.blueprint.package === ACCOUNT.id.package && callable.receiver !== "none";
  const facts: Call = {
    target: state.entity(receiver),
    name: method.kind === "String" ? method.value : undefined,
    onAccount,
    ownerOnly: onAccount && callable.access.kind === "roles",
  };
  const kind = onAccount ? "account" : node.kind === "CALL_DIRECT_VAULT_METHOD" ? "vault" : "component";
  const place: Place = { kind, entity: facts.target };
  if (callable) {
    const native = { state, target: facts.target, callable, args: node.args };
    const remarks = callNative(node, native, place);
    if (facts.ownerOnly) checkSignature(state, node, facts.target, callable);
    const proof = isProof(callable) ? { holding: provenBy(native), source: place } : undefined;
    if (proof) state.proofs.receive(proof);
    else if (holds(callable.output.type, "Proof")) state.proofs.receiveUnknown();
    return { ...remarks, call: { ...facts, claimant: claimantOf(native) }, proof };
  }
  const declared = declaredTargetsOf(state.manifest).get(node);
  if (declared?.call) return callDeclared(state, node, declared.call, place, facts);
  const sent = send(state, node, place, { takesObjects: true, destroys: false });
  receive(state, place, state.anything);
  state.proofs.receiveUnknown();
  const isMisnamed = callee?.certain === true || (declared !== undefined && method.kind === "String");
  const isMistake = isMisnamed || receiver.kind === "Invalid" || method.kind === "Invalid";
  if (isMistake) state.resetWorktop();
  else if (mayReturnResources(facts, sent) && state.worktop.open) state.unclaimed = state.index;
  return { call: facts, unknown: "call" };
}

/**
 * Follows a call to the project's own code, whose types tell what can go in and come out, but not how much.
 */
function callDeclared(
  state: State,
  node: CallNode,
  { input, output }: PublishedCall,
  place: Place,
  facts: Call,
): Remarks {
  const takesObjects = mayHold(input, "Bucket") || mayHold(input, "Proof");
  const returnsNoResources = !mayHold(output, "Bucket");
  send(state, node, place, { takesObjects, destroys: false });
  receive(state, place, returnsNoResources ? state.nothing : state.anything);
  if (mayHold(output, "Proof")) state.proofs.receiveUnknown();
  if (!returnsNoResources && state.worktop.open) state.unclaimed = state.index;
  return { call: { ...facts, returnsNoResources }, unknown: "call" };
}

function mayReturnResources({ name = "" }: Call, { contents }: Balances): boolean {
  const isPaid = contents.open || contents.holdings.length > 0;
  return !RETURNS_NOTHING.test(name) && (isPaid || !KEEPS_RECORDS.test(name));
}

function isProof({ output: { type } }: Callable): boolean {
  return type.kind === "Own" && holds(type, "Proof") && !holds(type, "Bucket");
}

function callNative(node: CallNode, native: NativeCall, place: Place): Remarks {
  const { state, callable } = native;
  const refunds = place.kind === "account" && callable.name.endsWith("_or_refund");
  const burns = callable.name === "burn" && place.kind === "component";
  const sent = send(state, node, burns ? { kind: "burn" } : place, {
    takesObjects: holds(callable.input.type, "Bucket") || holds(callable.input.type, "Proof"),
    destroys: burns || (place.kind === "account" && !refunds),
  });
  if (refunds) {
    receive(state, place, sent.orLess());
    return { unknown: "refund" };
  }
  const awards = award(native, place, sent);
  const output = outputOf(native);
  if (!output && holds(callable.output.type, "Bucket")) {
    receive(state, place, state.anything);
    if (state.worktop.open) state.unclaimed = state.index;
    return { unknown: "call", awards };
  }
  const balances = output ? state.balancesOf(output.resource, output.quantity) : state.nothing;
  if (output?.to) state.move(place, output.to, balances);
  receive(state, output?.from ?? place, output?.to ? state.nothing : balances);
  if (callable.name.endsWith("claim_royalties")) state.unclaimed = state.index;
  return { awards };
}

/**
 * An account made from a key is owned by that key or, once securified, by a badge. Any other account may be
 * open to all, so there the call is not certain to fail.
 */
function checkSignature(state: State, node: CallNode, account: Entity, callable: Callable): void {
  const { signaturesDroppedAt, zoneIsEmpty } = state.proofs;
  if (signaturesDroppedAt === undefined || !zoneIsEmpty) return;
  if (state.strict && (account.kind !== "address" || isEntity(account.address, "GlobalAccount"))) return;
  const { span } = "method" in node ? node.method : node.function;
  state.report(span, { kind: "unsigned", account, method: callable.name }, signaturesDroppedAt);
  // The calls after it fail for the same reason.
  state.proofs.signaturesDroppedAt = undefined;
}

export function yieldTo(state: State, node: ReadableNode<"YIELD_TO_PARENT" | "YIELD_TO_CHILD">): Remarks {
  const place: Place =
    "child" in node ? { kind: "child", name: state.nameOf(node.child) } : { kind: "parent" };
  send(state, node, place, { takesObjects: true, destroys: false });
  // Nothing comes back from the last yield of a subintent.
  if (place.kind === "parent" && state.index === state.manifest.instructions.length - 1) return {};
  receive(state, place, state.anything);
  return { unknown: "yield" };
}

interface Recipient {
  readonly takesObjects: boolean;
  /** It empties and drops the buckets, which a proof prevents. Others may hand a locked bucket back. */
  readonly destroys: boolean;
}

/** Hands over the buckets and proofs among the arguments, and returns what the buckets held. */
function send(state: State, node: ReadableNode, to: Place, { takesObjects, destroys }: Recipient): Balances {
  const { proofs, index } = state;
  let sent = state.nothing;
  forEachLeafNode(node, (leaf, operand) => {
    if (operand !== "arguments") return;
    const checksLocks = destroys || !state.strict;
    if (leaf.kind === "Bucket") {
      if (checksLocks) state.reportLock(leaf.span, state.bucket(leaf));
      sent = sent.plus(state.emptyBucket(leaf, to), index);
    } else if (leaf.kind === "Proof") {
      state.handovers.push({ to, proof: proofs.factsOf(leaf.value), withZone: false });
      proofs.drop(leaf.value);
    } else if (leaf.kind === "Expression" && leaf.value === "ENTIRE_WORKTOP") {
      if (checksLocks) state.reportLock(leaf.span, state.lockedOnWorktop);
      sent = sent.plus(state.worktop, index);
      state.move(WORKTOP, to, state.worktop);
      state.resetWorktop(state.worktop.drained(index));
    } else if (leaf.kind === "Expression") {
      const zone = proofs.factsInZone;
      for (const proof of zone.length > 0 ? zone : [undefined])
        state.handovers.push({ to, proof, withZone: true });
      proofs.dropZone();
    } else if (takesObjects && mayHoldObjects(leaf)) {
      sent = sent.plus(state.anything, index);
      state.move(WORKTOP, to, state.worktop.orLess());
      state.resetWorktop(state.worktop.orLess());
      proofs.forget();
    }
  });
  return sent;
}

export function receive(state: State, from: Place, returned: Balances): void {
  const { expectation } = state;
  state.expectation = undefined;
  const balances = expectation ? constrain(state, returned, expectation, "returns") : returned;
  state.move(from, WORKTOP, balances ?? returned);
  if (balances) state.worktop = state.worktop.plus(balances, state.index);
  else state.resetWorktop();
}
