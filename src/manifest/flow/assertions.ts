import { NON_ZERO } from "../../native/constraints.js";
import type { ReadableNode, ValueNode } from "../language/ast.js";
import type { Span } from "../syntax/diagnostic.js";
import type { Balances } from "./balances.js";
import type { Entity, Quantity } from "./model.js";
import { amountOf, constraintOf, idsOf, mayBeSpread } from "./operands.js";
import { atLeast, fallsShort, intersect, isPositive, quantity, ZERO } from "./quantity.js";
import type { State } from "./state.js";
import { causeIn, isMalformed, meantIn, noteZero } from "./worktop.js";

interface Claim {
  readonly place: "worktop" | "bucket" | "returns";
  readonly span: Span;
  readonly resource: Entity;
  readonly wanted: Quantity;
  /** The claim also holds for more than `wanted`. */
  readonly orMore?: true;
}

/**
 * Returns what is known of the balances once a claim has held, or undefined if it cannot hold or cannot be
 * followed.
 */
function narrow(state: State, balances: Balances, claim: Claim): Balances | undefined {
  const { place, span, wanted, orMore } = claim;
  const { strict } = state;
  const resource = meantIn(balances, claim.resource, strict);
  if (!resource || isMalformed(resource, wanted)) return undefined;
  const held = balances.get(resource);
  if (fallsShort(held, wanted, strict) || (!orMore && fallsShort(wanted, held, strict))) {
    state.report(span, { kind: "assertion", place, resource, held, wanted }, causeIn(balances, resource));
    return undefined;
  }
  const narrowed = intersect(held, orMore ? atLeast(wanted) : wanted);
  return balances.with(resource, narrowed, balances.entry(resource)?.cause ?? state.index);
}

export function assertContains(
  state: State,
  node: ReadableNode<`ASSERT_WORKTOP_CONTAINS${"" | "_ANY" | "_NON_FUNGIBLES"}`>,
): void {
  const operand = "amount" in node ? node.amount : "ids" in node ? node.ids : undefined;
  const some = "ids" in node ? idsOf(operand, state.strict) : amountOf(operand);
  const wanted = operand ? some : quantity({ min: NON_ZERO });
  noteZero(state, operand, wanted);
  const { span } = operand ?? node.resource;
  const resource = state.entity(node.resource);
  settle(state, narrow(state, state.worktop, { place: "worktop", span, resource, wanted, orMore: true }));
}

export function assertWorktop(state: State, constraints: ValueNode, only: boolean): void {
  settle(state, constrain(state, state.worktop, { constraints, only }, "worktop"));
  if (only) state.unclaimed = undefined;
}

function settle(state: State, worktop: Balances | undefined): void {
  if (worktop) state.worktop = worktop;
  else state.resetWorktop();
}

export function assertBucket(state: State, node: ReadableNode<"ASSERT_BUCKET_CONTENTS">): void {
  const bucket = state.bucket(node.bucket);
  if (!bucket) return;
  const { resource } = bucket;
  const wanted = constraintOf(node.constraint, state.strict);
  const balances = state.nothing.with(resource, bucket.quantity, bucket.cause);
  const narrowed = narrow(state, balances, { place: "bucket", span: node.constraint.span, resource, wanted });
  if (narrowed) state.setBucket(node.bucket, { ...bucket, quantity: narrowed.get(resource) });
}

export function constrain(
  state: State,
  before: Balances,
  { constraints, only }: NonNullable<State["expectation"]>,
  place: Claim["place"],
): Balances | undefined {
  if (constraints.kind !== "Map") return before;
  let balances: Balances | undefined = before;
  const listed: Entity[] = [];
  for (const [key, value] of constraints.entries) {
    if (mayBeSpread(key)) return balances;
    const resource = state.entity(key);
    listed.push(meantIn(balances, resource, state.strict) ?? resource);
    balances = narrow(state, balances, {
      place,
      span: value.span,
      resource,
      wanted: constraintOf(value, state.strict),
    });
    if (!balances) return undefined;
  }
  if (!only) return balances;
  const extra = balances.otherThan(listed).find((entry) => isPositive(entry.quantity, state.strict));
  if (!extra) return balances.only(listed);
  const { resource, quantity: held, cause } = extra;
  state.report(constraints.span, { kind: "assertion", place, resource, held, wanted: ZERO }, cause);
  return undefined;
}
