// Upstream defines these methods in `blueprints/resource/fungible/fungible_bucket.rs` and
// `blueprints/resource/non_fungible/non_fungible_bucket.rs`.

import { FUNGIBLE_BUCKET, NON_FUNGIBLE_BUCKET } from "../../../native/containers.js";
import type { NodeId } from "../../../values/entity.js";
import type { BlueprintDefinition } from "../../engine/definition.js";
import type { System } from "../../engine/system.js";
import { type Handlers, implement } from "../support/blueprint.js";
import { BALANCE, BALANCE_STATE } from "./balance.js";
import { BALANCE_CALLS, idCalls } from "./containerCalls.js";
import { thisResource } from "./features.js";
import type { Holding } from "./holding.js";
import { ID_BUCKET_STATE, type Ids, IDS_IN_BUCKET } from "./ids.js";
import {
  type AmountRequest,
  emptyOut,
  FUNGIBLE,
  type Kind,
  newBucket,
  NON_FUNGIBLE,
  takeAmount,
} from "./kinds.js";
import { proveHolding } from "./proof.js";

type BucketCalls = Pick<
  Handlers<typeof FUNGIBLE_BUCKET.calls>,
  "put" | "take" | "take_advanced" | "get_resource_address" | "create_proof_of_all"
>;

function bucketCalls<Q>(kind: Kind<Q>, holding: Holding<Q>, everything: (system: System) => Q): BucketCalls {
  const take = (system: System, request: AmountRequest): NodeId =>
    newBucket(system, kind, takeAmount(system, kind, holding, request));
  return {
    put: (system, { bucket }) => holding.put(system, emptyOut(system, kind, bucket)),
    take,
    take_advanced: take,
    get_resource_address: thisResource,
    create_proof_of_all: (system) => proveHolding(system, kind, holding, everything(system)),
  };
}

function allIds(system: System): Ids {
  return new Set([...IDS_IN_BUCKET.free(system), ...IDS_IN_BUCKET.locked(system)]);
}

export const BUCKETS: readonly BlueprintDefinition[] = [
  implement(FUNGIBLE_BUCKET, {
    outer: FUNGIBLE.manager.name,
    transient: true,
    state: BALANCE_STATE,
    calls: { ...bucketCalls(FUNGIBLE, BALANCE, BALANCE.amount), ...BALANCE_CALLS },
  }),
  implement(NON_FUNGIBLE_BUCKET, {
    outer: NON_FUNGIBLE.manager.name,
    transient: true,
    state: ID_BUCKET_STATE,
    calls: {
      ...bucketCalls(NON_FUNGIBLE, IDS_IN_BUCKET, allIds),
      ...idCalls(IDS_IN_BUCKET),
      take_non_fungibles: (system, { ids }) =>
        newBucket(system, NON_FUNGIBLE, IDS_IN_BUCKET.take(system, ids)),
      get_non_fungible_local_ids: allIds,
    },
  }),
];
