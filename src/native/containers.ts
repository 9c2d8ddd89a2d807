import * as t from "../sbor/codec.js";
import { accessRule, bucket, proof, resourceAddress, vault } from "../sbor/wellKnownTypes.js";
import { ROUNDING_MODES } from "../values/decimal.js";
import { RESOURCE_PACKAGE } from "../values/wellKnown.js";
import { blueprintInterface, fn, method, OWN_PACKAGE, PUBLIC, roles, view } from "./signature.js";

// The objects that live only during a transaction, and that the manifest's own instructions work with.
// Upstream declares them in `blueprints/resource/package.rs`.

export const localIds = t.set(t.localId);

export const withdrawStrategy = t.union("WithdrawStrategy", {
  Exact: {},
  Rounded: { mode: t.choice("RoundingMode", ROUNDING_MODES) },
});

const amount = t.decimal;

/** What the managers of both kinds of resource do with containers. It is no blueprint of its own. */
export const ANY_RESOURCE = blueprintInterface({
  package: RESOURCE_PACKAGE,
  name: "ResourceManager",
  calls: {
    burn: method(roles("burner"), { bucket }),
    create_empty_vault: method(PUBLIC, {}, vault),
    create_empty_bucket: method(PUBLIC, {}, bucket),
    drop_empty_bucket: method(PUBLIC, { bucket }),
  },
});

const BUCKET_CALLS = {
  put: method(PUBLIC, { bucket }),
  take: method(PUBLIC, { amount }, bucket),
  take_advanced: method(PUBLIC, { amount, withdraw_strategy: withdrawStrategy }, bucket),
  get_amount: view(PUBLIC, {}, amount),
  get_resource_address: view(PUBLIC, {}, resourceAddress),
  create_proof_of_all: method(PUBLIC, {}, proof),
};

export const FUNGIBLE_BUCKET = blueprintInterface({
  package: RESOURCE_PACKAGE,
  name: "FungibleBucket",
  roles: "outer",
  calls: {
    ...BUCKET_CALLS,
    create_proof_of_amount: method(PUBLIC, { amount }, proof),
    lock_amount: method(OWN_PACKAGE, { amount }),
    unlock_amount: method(OWN_PACKAGE, { amount }),
  },
});

export const NON_FUNGIBLE_BUCKET = blueprintInterface({
  package: RESOURCE_PACKAGE,
  name: "NonFungibleBucket",
  roles: "outer",
  calls: {
    ...BUCKET_CALLS,
    take_non_fungibles: method(PUBLIC, { ids: localIds }, bucket),
    get_non_fungible_local_ids: view(PUBLIC, {}, localIds),
    contains_non_fungible: view(PUBLIC, { id: t.localId }, t.bool),
    create_proof_of_non_fungibles: method(PUBLIC, { ids: localIds }, proof),
    lock_non_fungibles: method(OWN_PACKAGE, { local_ids: localIds }),
    unlock_non_fungibles: method(OWN_PACKAGE, { local_ids: localIds }),
  },
});

const PROOF_CALLS = {
  Proof_drop: fn(PUBLIC, { proof }),
  Proof_get_amount: view(PUBLIC, {}, amount),
  Proof_get_resource_address: view(PUBLIC, {}, resourceAddress),
  clone: view(PUBLIC, {}, proof),
};

export const FUNGIBLE_PROOF = blueprintInterface({
  package: RESOURCE_PACKAGE,
  name: "FungibleProof",
  calls: PROOF_CALLS,
});

export const NON_FUNGIBLE_PROOF = blueprintInterface({
  package: RESOURCE_PACKAGE,
  name: "NonFungibleProof",
  calls: { ...PROOF_CALLS, NonFungibleProof_get_local_ids: view(PUBLIC, {}, localIds) },
});

export const AUTH_ZONE = blueprintInterface({
  package: RESOURCE_PACKAGE,
  name: "AuthZone",
  calls: {
    pop: method(PUBLIC, {}, t.option(proof)),
    push: method(PUBLIC, { proof }),
    create_proof_of_amount: method(PUBLIC, { amount, resource_address: resourceAddress }, proof),
    create_proof_of_non_fungibles: method(
      PUBLIC,
      { ids: localIds, resource_address: resourceAddress },
      proof,
    ),
    create_proof_of_all: method(PUBLIC, { resource_address: resourceAddress }, proof),
    drop_proofs: method(PUBLIC, {}),
    drop_signature_proofs: method(PUBLIC, {}),
    drop_regular_proofs: method(PUBLIC, {}),
    drain: method(PUBLIC, {}, t.array(proof)),
    assert_access_rule: method(PUBLIC, { rule: accessRule }),
  },
});
