import { FUNGIBLE_BUCKET, localIds, NON_FUNGIBLE_BUCKET } from "../../../native/containers.js";
import { FUNGIBLE_VAULT, NON_FUNGIBLE_VAULT } from "../../../native/resource.js";
import { type BlueprintId, blueprintInterface, fn, method, PUBLIC } from "../../../native/signature.js";
import * as t from "../../../sbor/codec.js";
import { bucket, proof, reservation, resourceAddress, vault } from "../../../sbor/wellKnownTypes.js";
import { ONE } from "../../../values/decimal.js";
import { isFungibleResource, type NodeId } from "../../../values/entity.js";
import { builtInPackages } from "../../builtins/builtIns.js";
import { implement } from "../../builtins/support/blueprint.js";
import { globalize } from "../../builtins/support/globalize.js";
import { declareState, keyValue } from "../../builtins/support/state.js";
import { put, take } from "../../builtins/support/vaults.js";
import { call, callFunction, self } from "../../engine/calls.js";
import { amountOf, bucketContents, type Contents, emptyVault, resourceOf } from "../../engine/containers.js";
import type { BlueprintDefinition, PackageLoader } from "../../engine/definition.js";
import { MissingCode } from "../../engine/failure.js";
import { ALLOW_ALL } from "../../engine/rules.js";
import type { System } from "../../engine/system.js";
import { inventAddress } from "../scratch/invent.js";
import { mintFreely } from "./freeMint.js";

// A component that stands where unknown code is. It keeps what it is given, and hands out what it is told to.

const holding = { resource: resourceAddress, amount: t.decimal, ids: localIds };

/** The names have spaces, so that no real blueprint has them. */
export const SUBSTITUTE = blueprintInterface({
  package: inventAddress("GlobalPackage", "substitute code"),
  name: "Unknown",
  calls: {
    "new substitute": fn(PUBLIC, { reservation }),
    "keep bucket": method(PUBLIC, { bucket }),
    "give bucket": method(PUBLIC, holding, bucket),
    "give proof": method(PUBLIC, holding, proof),
  },
});

const state = declareState({
  vaults: keyValue(resourceAddress, vault),
  /** A proof locks the amount that it shows, so that amount has vaults of its own. */
  shown: keyValue(resourceAddress, vault),
});

function vaultFor(system: System, resource: NodeId, vaults: typeof state.vaults = state.vaults): NodeId {
  const found = vaults.get(system, resource);
  if (found) return found;
  const made = emptyVault(system, resource);
  vaults.set(system, resource, made);
  return made;
}

function keep(system: System, kept: NodeId): void {
  put(system, vaultFor(system, resourceOf(system, kept)), kept);
}

/** Gives from what the component holds first, and mints the rest. */
function give(system: System, wanted: Required<Contents>): NodeId {
  const { resource, amount } = wanted;
  const own = state.vaults.get(system, resource);
  const held = own ? amountOf(system, own) : 0n;
  if (!own || held === 0n) return mintFreely(system, wanted);
  const taken = isFungibleResource(resource)
    ? take(system, own, held < amount ? held : amount)
    : takeIds(system, own, wanted);
  const contents = bucketContents(system, taken);
  const ids = new Set([...wanted.ids].filter((id) => !contents.ids?.has(id)));
  const rest = mintFreely(system, { resource, amount: amount - contents.amount, ids });
  call(system, rest, FUNGIBLE_BUCKET.calls.put, { bucket: taken });
  return rest;
}

function takeIds(system: System, own: NodeId, { amount, ids }: Required<Contents>): NodeId {
  const { calls } = NON_FUNGIBLE_VAULT;
  const held = [...call(system, own, calls.get_non_fungible_local_ids, { limit: 2 ** 32 - 1 })];
  const others = held.filter((id) => !ids.has(id)).slice(0, Number(amount / ONE) - ids.size);
  const chosen = new Set([...others, ...held.filter((id) => ids.has(id))]);
  return call(system, own, calls.take_non_fungibles, { non_fungible_local_ids: chosen });
}

function prove(system: System, wanted: Required<Contents>): NodeId {
  const { resource, amount } = wanted;
  const own = vaultFor(system, resource, isFungibleResource(resource) ? state.shown : state.vaults);
  if (isFungibleResource(resource)) {
    const lacking = amount - amountOf(system, own);
    if (lacking > 0n) put(system, own, mintFreely(system, { resource, amount: lacking }));
    return call(system, own, FUNGIBLE_VAULT.calls.create_proof_of_amount, { amount });
  }
  // An id that an earlier proof has locked cannot be taken out, and need not be.
  const holds = (id: string): boolean =>
    call(system, own, NON_FUNGIBLE_VAULT.calls.contains_non_fungible, { id });
  const held = [...wanted.ids].filter(holds);
  const ids = new Set([...wanted.ids].filter((id) => !holds(id)));
  const minted = mintFreely(system, { resource, amount: amount - BigInt(held.length) * ONE, ids });
  const shown = new Set([
    ...held,
    ...call(system, minted, NON_FUNGIBLE_BUCKET.calls.get_non_fungible_local_ids, {}),
  ]);
  put(system, own, minted);
  return call(system, own, NON_FUNGIBLE_VAULT.calls.create_proof_of_non_fungibles, { ids: shown });
}

const DEFINITION: BlueprintDefinition = implement(SUBSTITUTE, {
  state,
  calls: {
    "new substitute": (system, args) =>
      globalize(system, system.newObject({ blueprint: system.actor.blueprint.name, fields: [] }), {
        owner: { kind: "Updatable", rule: ALLOW_ALL },
        royalties: { init: new Map() },
        reservation: args.reservation,
      }),
    "keep bucket": (system, args) => keep(system, args.bucket),
    "give bucket": give,
    "give proof": prove,
  },
});

/**
 * The substitute can take any name, since a manifest may allocate an address for a blueprint of an unknown
 * package.
 */
export function substituteBlueprint(id: BlueprintId): BlueprintDefinition {
  return { ...DEFINITION, id };
}

export function instantiate(system: System, blueprint: BlueprintId, reserved: NodeId): void {
  callFunction(system, { ...SUBSTITUTE.calls["new substitute"], blueprint }, { reservation: reserved });
}

const IDLE: BlueprintDefinition = {
  ...DEFINITION,
  fallback: () => ({
    receiver: "mutable",
    access: PUBLIC,
    input: t.any.type,
    output: t.any.type,
    run(system) {
      throw new MissingCode(self(system));
    },
  }),
};

/**
 * Loads packages for a ledger that keeps the components which mocks have made, so that later runs can read
 * them.
 */
export const packagesWithSubstitutes: PackageLoader = (address, fields) =>
  address === SUBSTITUTE.id.package
    ? new Map([[SUBSTITUTE.id.name, IDLE]])
    : builtInPackages(address, fields);
