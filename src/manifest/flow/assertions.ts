import type { ReadableNode, ValueNode } from "../language/ast.js";
import { NON_ZERO } from "../../native/constraints.js";
import type { Span } from "../syntax/diagnostic.js";
import type { Entity, Quantity } from "./model.js";
import { amountOf, constraintOf, idsOf, mayBeSpread } from "./operands.js";
import { atLeast, fallsShort, intersect, isPositive, quantity, ZERO } from "./quantity.js";
import type { State } from "./state.js";
import type { Stock } from "./stock.js";
import { causeIn, isMalformed, meantIn, noteZero } from "./worktop.js";

interface Claim {
  readonly place: "worktop" | "bucket" | "returns";
  readonly span: Span;
  readonly resource: Entity;
  readonly wanted: Quantity;
  /** More than `wanted` will do. */
  readonly orMore?: true;
}

/** What is known of a stock once a claim about it has held. Absent if it cannot hold, or cannot be followed. */
function narrow(state: State, stock: Stock, claim: Claim): Stock | undefined {
  const { place, span, wanted, orMore } = claim;
  const { strict } = state;
  const resource = meantIn(stock, claim.resource, strict);
  if (!resource || isMalformed(resource, wanted)) return undefined;
  const held = stock.get(resource);
  if (fallsShort(held, wanted, strict) || (!orMore && fallsShort(wanted, held, strict))) {
    state.report(span, { kind: "assertion", place, resource, held, wanted }, causeIn(stock, resource));
    return undefined;
  }
  const narrowed = intersect(held, orMore ? atLeast(wanted) : wanted);
  return stock.with(resource, narrowed, stock.entry(resource)?.cause ?? state.index);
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

function settle(state: State, worktop: Stock | undefined): void {
  if (worktop) state.worktop = worktop;
  else state.resetWorktop();
}

export function assertBucket(state: State, node: ReadableNode<"ASSERT_BUCKET_CONTENTS">): void {
  const bucket = state.bucket(node.bucket);
  if (!bucket) return;
  const { resource } = bucket;
  const wanted = constraintOf(node.constraint, state.strict);
  const stock = state.nothing.with(resource, bucket.quantity, bucket.cause);
  const narrowed = narrow(state, stock, { place: "bucket", span: node.constraint.span, resource, wanted });
  if (narrowed) state.setBucket(node.bucket, { ...bucket, quantity: narrowed.get(resource) });
}

export function constrain(
  state: State,
  before: Stock,
  { constraints, only }: NonNullable<State["expectation"]>,
  place: Claim["place"],
): Stock | undefined {
  if (constraints.kind !== "Map") return before;
  let stock: Stock | undefined = before;
  const listed: Entity[] = [];
  for (const [key, value] of constraints.entries) {
    if (mayBeSpread(key)) return stock;
    const resource = state.entity(key);
    listed.push(meantIn(stock, resource, state.strict) ?? resource);
    stock = narrow(state, stock, {
      place,
      span: value.span,
      resource,
      wanted: constraintOf(value, state.strict),
    });
    if (!stock) return undefined;
  }
  if (!only) return stock;
  const extra = stock.otherThan(listed).find((entry) => isPositive(entry.quantity, state.strict));
  if (!extra) return stock.only(listed);
  const { resource, quantity: held, cause } = extra;
  state.report(constraints.span, { kind: "assertion", place, resource, held, wanted: ZERO }, cause);
  return undefined;
}
