// Upstream defines proofs in `blueprints/resource/fungible/fungible_proof.rs` and
// `blueprints/resource/non_fungible/non_fungible_proof.rs`.

import { FUNGIBLE_PROOF, localIds, NON_FUNGIBLE_PROOF } from "../../../native/containers.js";
import { blueprintInterface, OWN_PACKAGE, view } from "../../../native/signature.js";
import * as t from "../../../sbor/codec.js";
import type { NodeId } from "../../../values/entity.js";
import { self } from "../../engine/calls.js";
import type { BlueprintDefinition } from "../../engine/definition.js";
import { fail } from "../../engine/failure.js";
import type { System } from "../../engine/system.js";
import { type Handlers, implement } from "../support/blueprint.js";
import { initialState } from "../support/state.js";
import { thisResource } from "./features.js";
import type { Holding } from "./holding.js";
import { FUNGIBLE, type Kind, NON_FUNGIBLE, type Sources, sourcesCodec } from "./kinds.js";

// The network has no method `sources`. We add it to tell the auth zone which containers a proof locks.

export const FUNGIBLE_SOURCED = blueprintInterface({
  ...FUNGIBLE_PROOF.id,
  calls: { ...FUNGIBLE_PROOF.calls, sources: view(OWN_PACKAGE, {}, sourcesCodec(t.decimal)) },
});

export const NON_FUNGIBLE_SOURCED = blueprintInterface({
  ...NON_FUNGIBLE_PROOF.id,
  calls: { ...NON_FUNGIBLE_PROOF.calls, sources: view(OWN_PACKAGE, {}, sourcesCodec(localIds)) },
});

interface Claim<Q> {
  readonly resource: NodeId;
  readonly shown: Q;
  readonly sources: Sources<Q>;
  readonly restricted?: boolean;
}

/** The claim's sources must be locked already. */
function newProof<Q>(system: System, kind: Kind<Q>, claim: Claim<Q>): NodeId {
  if (!kind.amountOf(claim.shown)) {
    fail(
      "EmptyProofNotAllowed",
      (name) => `a proof cannot be empty, and this one would be of 0 ${name(claim.resource)}`,
    );
  }
  const { restricted, shown, sources } = kind.proofState;
  return system.newObject({
    blueprint: kind.proof.name,
    outer: claim.resource,
    ...initialState([
      restricted.initial(claim.restricted ?? false),
      shown.initial(claim.shown),
      sources.initial(claim.sources),
    ]),
  });
}

/** A proof of part of the running bucket or vault. */
export function proveHolding<Q>(system: System, kind: Kind<Q>, holding: Holding<Q>, shown: Q): NodeId {
  holding.lock(system, shown);
  const sources = new Map([[self(system), shown]]);
  return newProof(system, kind, { resource: thisResource(system), shown, sources });
}

/** A proof of what other proofs have locked, which it locks once more. */
export function proveAgain<Q>(system: System, kind: Kind<Q>, claim: Claim<Q>): NodeId {
  for (const [container, quantity] of claim.sources) kind.lock(system, container, quantity);
  return newProof(system, kind, claim);
}

function proofCalls<Q>(
  kind: Kind<Q>,
): Handlers<typeof FUNGIBLE_PROOF.calls> & { readonly sources: (system: System) => Sources<Q> } {
  const { restricted, shown, sources } = kind.proofState;
  return {
    Proof_drop(system, { proof }) {
      for (const [container, quantity] of sources.of(system.dropObject(proof))) {
        kind.unlock(system, container, quantity);
      }
    },
    Proof_get_amount: (system) => kind.amountOf(shown.get(system)),
    Proof_get_resource_address: thisResource,
    clone: (system) =>
      proveAgain(system, kind, {
        resource: thisResource(system),
        shown: shown.get(system),
        sources: sources.get(system),
        restricted: restricted.get(system),
      }),
    sources: (system) => sources.get(system),
  };
}

export const PROOFS: readonly BlueprintDefinition[] = [
  implement(FUNGIBLE_SOURCED, {
    outer: FUNGIBLE.manager.name,
    transient: true,
    state: FUNGIBLE.proofState,
    calls: proofCalls(FUNGIBLE),
  }),
  implement(NON_FUNGIBLE_SOURCED, {
    outer: NON_FUNGIBLE.manager.name,
    transient: true,
    state: NON_FUNGIBLE.proofState,
    calls: {
      ...proofCalls(NON_FUNGIBLE),
      NonFungibleProof_get_local_ids: (system) => NON_FUNGIBLE.proofState.shown.get(system),
    },
  }),
];
