import { Argument, type Handle, handle } from "../../../manifest/builder/argument.js";
import type { Draft } from "../../../manifest/builder/draft.js";
import { arrayValue, enumValue, type Value } from "../../../sbor/value.js";
import { formatAddress } from "../../../values/address.js";
import { formatDecimal, ONE } from "../../../values/decimal.js";
import type { NodeId } from "../../../values/entity.js";
import { FAUCET } from "../../../values/wellKnown.js";
import type { Holding } from "./words.js";

// The instructions around a call: those that pay its fee, supply its buckets and proofs, and take what it returns.

/** The amount that resim locks. */
const FAUCET_FEE = 5000n * ONE;

const ENTIRE_WORKTOP: Value = { kind: "Expression", value: "ENTIRE_WORKTOP" };

/** Wraps finished values as arguments for the builder. */
export function asArguments(values: readonly Value[]): Argument<"Value">[] {
  return values.map((value) => new Argument("Value", () => value));
}

/** The receiver is an entity, or the handle of a named address. */
export function addMethodCall(
  draft: Draft,
  receiver: NodeId | Handle<"NamedAddress">,
  method: string,
  ...args: Value[]
): void {
  const address = typeof receiver === "string" ? formatAddress(receiver, draft.network) : receiver;
  draft.add("CALL_METHOD", { address, method, args: asArguments(args) });
}

export function lockFeeFromFaucet(draft: Draft): void {
  addMethodCall(draft, FAUCET, "lock_fee", { kind: "Decimal", value: FAUCET_FEE });
}

function holdingArguments({ resource, amount, ids }: Holding): Value[] {
  const quantity: Value = ids
    ? arrayValue(
        "NonFungibleLocalId",
        ids.map((value) => ({ kind: "NonFungibleLocalId", value })),
      )
    : { kind: "Decimal", value: amount };
  return [{ kind: "Address", value: resource }, quantity];
}

export function withdraw(draft: Draft, account: NodeId, holding: Holding): void {
  addMethodCall(
    draft,
    account,
    holding.ids ? "withdraw_non_fungibles" : "withdraw",
    ...holdingArguments(holding),
  );
}

/** Leaves the proof in the auth zone. */
export function prove(draft: Draft, account: NodeId, holding: Holding): void {
  const method = holding.ids ? "create_proof_of_non_fungibles" : "create_proof_of_amount";
  addMethodCall(draft, account, method, ...holdingArguments(holding));
}

/** Fills a new bucket or proof from the account, and gives the value that names it. */
export function fillContainer(
  draft: Draft,
  kind: "Bucket" | "Proof",
  account: NodeId,
  holding: Holding,
): Value {
  const made = handle(kind);
  const [resource, { amount, ids }] = [formatAddress(holding.resource, draft.network), holding];
  (kind === "Proof" ? prove : withdraw)(draft, account, holding);
  if (kind === "Proof") draft.add("POP_FROM_AUTH_ZONE", { newProof: made });
  else if (ids)
    draft.add("TAKE_NON_FUNGIBLES_FROM_WORKTOP", { resource, ids: new Set(ids), newBucket: made });
  else draft.add("TAKE_FROM_WORKTOP", { resource, amount: formatDecimal(amount), newBucket: made });
  return made.resolve(draft, kind);
}

/** Unless the account's owner signs, its deposit rules apply, and what it refuses fails the transaction. */
export function depositAll(
  draft: Draft,
  account: NodeId | Handle<"NamedAddress">,
  method: "deposit_batch" | `try_deposit_batch_or_${"refund" | "abort"}` = "try_deposit_batch_or_refund",
): void {
  addMethodCall(
    draft,
    account,
    method,
    ENTIRE_WORKTOP,
    ...(method === "deposit_batch" ? [] : [enumValue(0)]),
  );
}
