import { localIds } from "../../../native/containers.js";
import { FUNGIBLE_RESOURCE, NON_FUNGIBLE_RESOURCE } from "../../../native/resource.js";
import { blueprintInterface, method, PUBLIC } from "../../../native/signature.js";
import { blankValue } from "../../../sbor/blank.js";
import * as t from "../../../sbor/codec.js";
import { bucket } from "../../../sbor/wellKnownTypes.js";
import { ONE } from "../../../values/decimal.js";
import { isFungibleResource, type NodeId } from "../../../values/entity.js";
import { idTypeOf, type LocalId } from "../../../values/nonFungibleId.js";
import { hasFeature } from "../../builtins/resource/features.js";
import {
  FUNGIBLE,
  FUNGIBLE_STATE,
  newBucket,
  NON_FUNGIBLE,
  validAmount,
} from "../../builtins/resource/kinds.js";
import { NON_FUNGIBLE_DATA, NON_FUNGIBLE_STATE } from "../../builtins/resource/nonFungible.js";
import { implement } from "../../builtins/support/blueprint.js";
import { call, objectInfo, self } from "../../engine/calls.js";
import type { Contents } from "../../engine/containers.js";
import type { BlueprintDefinition } from "../../engine/definition.js";
import { fail, Failure } from "../../engine/failure.js";
import type { System } from "../../engine/system.js";
import { MAX_INVENTED_IDS } from "../scratch/allocation.js";
import { NTH_ID } from "../scratch/invent.js";

// Substitute code has no funds, so in its runs every resource has one more method, which mints without a badge.

const FREE_MINT = blueprintInterface({
  ...FUNGIBLE_RESOURCE.id,
  calls: { "mint for a substitute": method(PUBLIC, { amount: t.decimal, ids: localIds }, bucket) },
});

/**
 * Ids count up to this, since small numbers read well. Later ones are random, so that a long test stays
 * quick.
 */
const COUNTED_IDS = 2 * MAX_INVENTED_IDS;

export interface IdPolicy {
  /** The ids that the transaction names, which must not be handed out as made-up ones. */
  readonly named: ReadonlySet<LocalId>;
  onMint?(resource: NodeId, id: LocalId): void;
}

/** Mints a new bucket. For a non-fungible, the amount includes the given ids, and the rest are made up. */
export function mintFreely(system: System, { resource, amount, ids = new Set() }: Contents): NodeId {
  return call(system, resource, FREE_MINT.calls["mint for a substitute"], { amount, ids });
}

export function withFreeMint(definition: BlueprintDefinition, policy: IdPolicy): BlueprintDefinition {
  if (![FUNGIBLE_RESOURCE, NON_FUNGIBLE_RESOURCE].some(({ id }) => id === definition.id)) return definition;
  const { calls } = implement(FREE_MINT, {
    state: {},
    calls: { "mint for a substitute": (system, { amount, ids }) => mint(system, amount, ids, policy) },
  });
  return { ...definition, calls: new Map([...definition.calls, ...calls]) };
}

function mint(system: System, amount: bigint, ids: ReadonlySet<LocalId>, policy: IdPolicy): NodeId {
  const isFungible = isFungibleResource(self(system));
  // If nobody can mint or burn, the total supply is a locked field and is left as it is.
  const canChange = hasFeature(system, "mint") || hasFeature(system, "burn");
  if (canChange && hasFeature(system, "track_total_supply")) {
    const { total_supply: total } = isFungible ? FUNGIBLE_STATE : NON_FUNGIBLE_STATE;
    total.set(system, total.get(system) + amount);
  }
  if (isFungible) return newBucket(system, FUNGIBLE, validAmount(system, FUNGIBLE, amount));
  const count = Number(validAmount(system, NON_FUNGIBLE, amount) / ONE) - ids.size;
  if (count > MAX_INVENTED_IDS) fail("TooManyIds", `at most ${MAX_INVENTED_IDS} ids are made up`);
  return newBucket(system, NON_FUNGIBLE, mintIds(system, ids, count, policy));
}

/** The made-up ids come first, since a take by amount starts there and must leave the named ones. */
function mintIds(
  system: System,
  wanted: ReadonlySet<LocalId>,
  count: number,
  policy: IdPolicy,
): Set<LocalId> {
  const [resource, type] = [self(system), NON_FUNGIBLE_STATE.id_type.get(system)];
  const [source] = objectInfo(system, resource).generics;
  const data = blankValue(source ? system.resolveType(source) : t.any.type);
  const ids = new Set<LocalId>();
  for (let tried = 1; ids.size < count; tried++) {
    const id = NTH_ID[type](tried <= COUNTED_IDS ? tried : parseInt(system.generateRuid().slice(0, 8), 16));
    if (!policy.named.has(id) && !wanted.has(id) && isUnused(system, id)) ids.add(id);
  }
  for (const id of wanted) {
    if (idTypeOf(id) !== type)
      fail("NonFungibleIdTypeDoesNotMatch", (name) => `${name(resource)} has ${type} ids, unlike ${id}`);
    if (!isUnused(system, id))
      fail(
        "NonFungibleAlreadyExists",
        (name) => `${id} of ${name(resource)} is held elsewhere, or was burnt`,
      );
    ids.add(id);
  }
  for (const id of ids) {
    NON_FUNGIBLE_DATA.set(system, id, data);
    policy.onMint?.(resource, id);
  }
  return ids;
}

function isUnused(system: System, id: LocalId): boolean {
  try {
    const slot = system.openEntry("self", NON_FUNGIBLE_DATA.index, t.localId.encode(id), true);
    const data = slot.read();
    slot.close();
    return data === undefined;
  } catch (error) {
    // A burnt id keeps a locked entry.
    if (error instanceof Failure && error.code === "KeyValueEntryLocked") return false;
    throw error;
  }
}
