// Upstream defines these methods in `blueprints/resource/auth_zone/blueprint.rs`.

import { AUTH_ZONE } from "../../../native/containers.js";
import type { Codec } from "../../../sbor/codec.js";
import { arrayValue, type Value } from "../../../sbor/value.js";
import { proof as proofCodec } from "../../../sbor/wellKnownTypes.js";
import type { NodeId } from "../../../values/entity.js";
import { isSignatureResource } from "../../../values/keys.js";
import { ZONE_PROOFS, ZONE_SIGNATURES } from "../../engine/builtInFields.js";
import { dropProof } from "../../engine/containers.js";
import type { BlueprintDefinition } from "../../engine/definition.js";
import type { System } from "../../engine/system.js";
import { implement } from "../support/blueprint.js";
import { declareState, field } from "../support/state.js";
import { composeAmount, composeIds } from "./compose.js";

/** The proofs stay encoded, so that a push or a pop leaves all the others as they are. */
const stack: Codec<readonly Value[]> = {
  type: ZONE_PROOFS.codec.type,
  encode: (elements) => arrayValue("Own", elements),
  decode: (value) => (value.kind === "Array" ? value.elements : []),
};

const state = declareState({ proofs: field(stack), signatures: field(ZONE_SIGNATURES.codec) });
const { proofs, signatures } = state;

function allProofs(system: System): NodeId[] {
  return proofs.get(system).map(proofCodec.decode);
}

function drain(system: System): readonly NodeId[] {
  const all = allProofs(system);
  proofs.set(system, []);
  return all;
}

function dropRegularProofs(system: System): void {
  for (const proof of drain(system)) dropProof(system, proof);
  // The badges that a fork assumes stand for ordinary proofs, and go with them.
  system.fees.unmetered(() => {
    const { badges, everybody } = signatures.get(system);
    const kept = badges.filter(({ resource }) => isSignatureResource(resource));
    if (kept.length < badges.length) signatures.set(system, { badges: kept, everybody });
  });
}

function dropSignatures(system: System): void {
  const badges = signatures.get(system).badges.filter(({ resource }) => !isSignatureResource(resource));
  signatures.set(system, { badges, everybody: false });
}

export const ZONE: BlueprintDefinition = implement(AUTH_ZONE, {
  transient: true,
  state,
  calls: {
    pop(system) {
      const all = proofs.get(system);
      proofs.set(system, all.slice(0, -1));
      const last = all.at(-1);
      return last && proofCodec.decode(last);
    },
    push: (system, { proof }) => proofs.set(system, proofs.get(system).concat(proofCodec.encode(proof))),
    create_proof_of_amount: (system, { resource_address, amount }) =>
      composeAmount(system, allProofs(system), resource_address, amount),
    create_proof_of_non_fungibles: (system, { resource_address, ids }) =>
      composeIds(system, allProofs(system), resource_address, ids),
    create_proof_of_all: (system, { resource_address }) =>
      composeAmount(system, allProofs(system), resource_address),
    drop_proofs(system) {
      dropSignatures(system);
      dropRegularProofs(system);
    },
    drop_signature_proofs: dropSignatures,
    drop_regular_proofs: dropRegularProofs,
    drain,
    assert_access_rule: (system, { rule }) => system.assertRule(rule, "caller"),
  },
});
