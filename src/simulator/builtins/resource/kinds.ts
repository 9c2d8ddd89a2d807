import {
  FUNGIBLE_BUCKET,
  FUNGIBLE_PROOF,
  localIds,
  NON_FUNGIBLE_BUCKET,
  NON_FUNGIBLE_PROOF,
} from "../../../native/containers.js";
import { FUNGIBLE_RESOURCE, NON_FUNGIBLE_RESOURCE } from "../../../native/resource.js";
import type { BlueprintId } from "../../../native/signature.js";
import * as t from "../../../sbor/codec.js";
import type { Value } from "../../../sbor/value.js";
import type { NodeId } from "../../../values/entity.js";
import { PROOF_RESTRICTED } from "../../engine/builtInFields.js";
import { call } from "../../engine/calls.js";
import { resourceOf } from "../../engine/containers.js";
import { fail } from "../../engine/failure.js";
import type { System } from "../../engine/system.js";
import { declareState, type Field, field, type Initial, initialState } from "../support/state.js";
import { applyStrategy, checkAmount, type WithdrawStrategy } from "./amounts.js";
import { BALANCE_STATE } from "./balance.js";
import { thisResource } from "./features.js";
import type { Holding } from "./holding.js";
import { amountOfIds, ID_BUCKET_STATE, type Ids } from "./ids.js";

/** What a proof has locked, by bucket or vault. */
export type Sources<Q> = ReadonlyMap<NodeId, Q>;

type ProofState<Q> = Readonly<{ restricted: Field<boolean>; shown: Field<Q>; sources: Field<Sources<Q>> }>;

/** All that code shared by fungibles and non-fungibles needs to know about either. */
export interface Kind<Q> {
  readonly manager: BlueprintId;
  readonly bucket: BlueprintId;
  readonly proof: BlueprintId;
  readonly proofState: ProofState<Q>;
  readonly nothing: Q;
  amountOf(quantity: Q): bigint;
  /** Returns the divisibility of the resource that the running object is, or belongs to. */
  divisibility(system: System): number;
  pack(quantity: Q): Initial[];
  unpack(bucketFields: readonly (Value | undefined)[]): Q;
  /** Vaults answer these calls as buckets do. */
  lock(system: System, container: NodeId, quantity: Q): void;
  unlock(system: System, container: NodeId, quantity: Q): void;
}

export function sourcesCodec<Q>(quantity: t.Codec<Q>): t.Codec<Sources<Q>> {
  return t.map(t.reference(), quantity);
}

function proofState<Q>(quantity: t.Codec<Q>): ProofState<Q> {
  return declareState({
    restricted: field(PROOF_RESTRICTED.codec),
    shown: field(quantity),
    sources: field(sourcesCodec(quantity)),
  });
}

export const FUNGIBLE_STATE = declareState({
  divisibility: field(t.u8),
  total_supply: field(t.decimal, { feature: "track_total_supply" }),
});

export const FUNGIBLE: Kind<bigint> = {
  manager: FUNGIBLE_RESOURCE.id,
  bucket: FUNGIBLE_BUCKET.id,
  proof: FUNGIBLE_PROOF.id,
  proofState: proofState(t.decimal),
  nothing: 0n,
  amountOf: (amount) => amount,
  divisibility: (system) => FUNGIBLE_STATE.divisibility.get(system, system.actor.outer ? "outer" : "self"),
  pack: (amount) => [BALANCE_STATE.balance.initial(amount)],
  unpack: (fields) => BALANCE_STATE.balance.of(fields),
  lock: (system, container, amount) => call(system, container, FUNGIBLE_BUCKET.calls.lock_amount, { amount }),
  unlock: (system, container, amount) =>
    call(system, container, FUNGIBLE_BUCKET.calls.unlock_amount, { amount }),
};

export const NON_FUNGIBLE: Kind<Ids> = {
  manager: NON_FUNGIBLE_RESOURCE.id,
  bucket: NON_FUNGIBLE_BUCKET.id,
  proof: NON_FUNGIBLE_PROOF.id,
  proofState: proofState(localIds),
  nothing: new Set(),
  amountOf: amountOfIds,
  divisibility: () => 0,
  pack: (ids) => [ID_BUCKET_STATE.balance.initial(amountOfIds(ids)), ID_BUCKET_STATE.ids.initial([...ids])],
  unpack: (fields) => new Set(ID_BUCKET_STATE.ids.of(fields)),
  lock: (system, container, local_ids) =>
    call(system, container, NON_FUNGIBLE_BUCKET.calls.lock_non_fungibles, { local_ids }),
  unlock: (system, container, local_ids) =>
    call(system, container, NON_FUNGIBLE_BUCKET.calls.unlock_non_fungibles, { local_ids }),
};

export function validAmount<Q>(system: System, kind: Kind<Q>, amount: bigint): bigint {
  checkAmount(amount, kind.divisibility(system), thisResource(system));
  return amount;
}

/** The arguments of `take` and of `take_advanced`. */
export interface AmountRequest {
  readonly amount: bigint;
  readonly withdraw_strategy?: WithdrawStrategy;
}

export function takeAmount<Q>(
  system: System,
  kind: Kind<Q>,
  holding: Holding<Q>,
  { amount, withdraw_strategy: strategy }: AmountRequest,
): Q {
  const rounded = strategy && applyStrategy(amount, kind.divisibility(system), strategy, "DecimalOverflow");
  return holding.takeAmount(system, validAmount(system, kind, rounded ?? amount));
}

export function newBucket<Q>(system: System, kind: Kind<Q>, quantity: Q, outer?: NodeId): NodeId {
  const { fields, entries } = initialState(kind.pack(quantity));
  return system.newObject({ blueprint: kind.bucket.name, fields, entries, outer });
}

/** Ends a bucket of this resource, and gives what it held. The kernel refuses while a proof locks any of it. */
export function emptyOut<Q>(system: System, kind: Kind<Q>, bucket: NodeId): Q {
  const [held, wanted] = [resourceOf(system, bucket), thisResource(system)];
  if (held !== wanted) {
    fail("InvalidDropAccess", (name) => `this needs a bucket of ${name(wanted)}, not one of ${name(held)}`);
  }
  return kind.unpack(system.dropObject(bucket));
}
