import { ONE } from "../../values/decimal.js";
import { isFungibleResource } from "../../values/entity.js";
import type { ReadableNode, ValueNode } from "../language/ast.js";
import type { Balances } from "./balances.js";
import { mayBeSame } from "./entities.js";
import type { Entity, Quantity } from "./model.js";
import { amountOf, idsOf } from "./operands.js";
import { lockedSince } from "./proofs.js";
import { ANY, atMost, fallsShort, intersect, isPositive, subtract, ZERO } from "./quantity.js";
import { type State, WORKTOP } from "./state.js";

type Take = ReadableNode<"TAKE_FROM_WORKTOP" | "TAKE_NON_FUNGIBLES_FROM_WORKTOP" | "TAKE_ALL_FROM_WORKTOP">;

/**
 * Returns the resource that an operand means, or undefined if it could mean several. For example, if `${xrd}`
 * is asked for and only the address of XRD is there, the author means that one.
 */
export function meantIn(balances: Balances, resource: Entity, strict: boolean): Entity | undefined {
  if (strict || balances.get(resource).max !== 0n) return resource;
  const candidates = balances.contents.holdings.filter(
    (held) => held.resource.kind !== resource.kind && mayBeSame(held.resource, resource, true),
  );
  return candidates.length > 1 ? undefined : (candidates[0]?.resource ?? resource);
}

/** Whether other rules report that the resource cannot come in this quantity. */
export function isMalformed(resource: Entity, wanted: Quantity): boolean {
  if (resource.kind === "unknown" || wanted.min > (wanted.max ?? wanted.min)) return true;
  return resource.kind === "address" && isFungibleResource(resource.address) && wanted.ids.size > 0;
}

function isFraction(resource: Entity, { min }: Quantity): boolean {
  return resource.kind === "address" && !isFungibleResource(resource.address) && min % ONE !== 0n;
}

export function take(state: State, node: Take): void {
  const written = state.entity(node.resource);
  const meant = meantIn(state.worktop, written, state.strict);
  if (!meant) state.resetWorktop();
  const resource = meant ?? written;
  const locked = state.lockedOnWorktop;
  const isAll = node.kind === "TAKE_ALL_FROM_WORKTOP";
  const quantity = isAll ? takeAll(state, node, resource) : takeSome(state, node, resource);
  const locks = isAll && locked?.resource.key === resource.key ? locked.locks : new Set<never>();
  if (
    locked &&
    (locked.resource.key === resource.key || mayBeSame(locked.resource, resource, state.strict))
  ) {
    state.lockedOnWorktop = undefined;
  }
  state.unclaimed = undefined;
  const name = state.nameOf(node.newBucket);
  state.setBucket(node.newBucket, { name, resource, quantity, locks, cause: state.index });
  state.move(WORKTOP, { kind: "bucket", name }, state.balancesOf(resource, quantity));
}

function takeAll(state: State, node: Take, resource: Entity): Quantity {
  const { worktop, index } = state;
  const held = worktop.get(resource);
  if (held.max === 0n && resource.kind !== "unknown" && !state.strict) {
    state.report(node.resource.span, { kind: "emptyTake", resource }, worktop.entry(resource)?.cause);
  }
  state.worktop = worktop.less(resource, held, ZERO, index);
  return held;
}

function takeSome(
  state: State,
  node: Exclude<Take, { kind: "TAKE_ALL_FROM_WORKTOP" }>,
  resource: Entity,
): Quantity {
  const { worktop, index, strict } = state;
  const operand = "amount" in node ? node.amount : node.ids;
  const wanted = "amount" in node ? amountOf(operand) : idsOf(operand, strict);
  const held = worktop.get(resource);
  if (isMalformed(resource, wanted) || isFraction(resource, wanted)) {
    state.resetWorktop();
    return ANY;
  }
  if (fallsShort(held, wanted, strict)) {
    const { span } = held.max === 0n ? node.resource : operand;
    state.report(span, { kind: "take", resource, held, wanted }, causeIn(worktop, resource));
    state.resetWorktop();
    return wanted;
  }
  noteZero(state, operand, wanted);
  const taken = intersect(wanted, atMost(held));
  state.worktop = worktop.less(resource, taken, subtract(held, taken), index);
  return taken;
}

/** The instruction that last changed the resource, or else one that may have brought it. */
export function causeIn(balances: Balances, resource: Entity): number | undefined {
  return (balances.entry(resource) ?? balances.entries.findLast(({ quantity }) => quantity.max !== 0n))
    ?.cause;
}

export function noteZero(state: State, operand: ValueNode | undefined, { max }: Quantity): void {
  if (operand && max === 0n && !state.strict) state.report(operand.span, { kind: "zero" });
}

export function putBack(state: State, node: ValueNode): void {
  const bucket = state.bucket(node);
  if (lockedSince(bucket?.locks) !== undefined) state.lockedOnWorktop = bucket;
  state.worktop = state.worktop.plus(state.emptyBucket(node, WORKTOP), state.index);
}

export function close(state: State, last: ReadableNode): void {
  const holdings = state.worktop.entries.filter(({ quantity }) => isPositive(quantity, state.strict));
  const call = state.manifest.instructions[state.unclaimed ?? -1];
  if (holdings.length > 0) state.report(last.nameSpan, { kind: "leftover", holdings }, holdings[0]?.cause);
  // This warning is too weak to be worth adding to a manifest that does not compile.
  else if (call && call.kind !== "UNREADABLE" && !state.strict && !state.manifest.hasErrors) {
    state.index = state.unclaimed ?? state.index;
    state.report(call.nameSpan, { kind: "unclaimed" });
  }
}
