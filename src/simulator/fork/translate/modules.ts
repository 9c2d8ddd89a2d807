import * as t from "../../../sbor/codec.js";
import type { NodeId } from "../../../values/entity.js";
import { XRD } from "../../../values/wellKnown.js";
import {
  COMPONENT_ROYALTIES,
  COMPONENT_ROYALTY_VAULT,
  OWNER_ENTRY,
  ROLE_RULES,
} from "../../engine/builtInFields.js";
import { collectionPartition, entryKey, MODULE_PARTITIONS } from "../../engine/partitions.js";
import { inventAddress } from "../../setup/scratch/invent.js";
import { MissingState } from "../errors.js";
import type { Answer, Details, Entity, RoleAssignments } from "../gateway/answers.js";
import { wholeList } from "../gateway/scalars.js";
import {
  type Context,
  fields,
  listing,
  MAIN,
  malformed,
  type Partition,
  type Parts,
  stored,
} from "./node.js";
import { vaultNode } from "./vault.js";

const METADATA = collectionPartition("Metadata", 0);
const ROYALTIES = collectionPartition("Royalty", COMPONENT_ROYALTIES.collection);

/** The metadata and the roles that every global entity has. */
export function commonModules(context: Context, entity: Entity, roles: RoleAssignments | undefined): Parts {
  const { owner, entries } = roles ?? malformed(context, entity.address, "has no roles");
  const rules = entries.flatMap(({ role_key: { module, name }, assignment }) =>
    assignment
      ? [
          [
            entryKey(ROLE_RULES.key.encode({ module, key: name })),
            stored(ROLE_RULES.value.encode(assignment)),
          ] as const,
        ]
      : [],
  );
  const ownerEntry = stored(OWNER_ENTRY.codec.encode(owner), owner.updater === "None");
  return {
    partitions: {
      [MODULE_PARTITIONS.RoleAssignment]: fields({ field: OWNER_ENTRY.field, ...ownerEntry }),
      [collectionPartition("RoleAssignment", ROLE_RULES.collection)]: listing(() => rules),
      [METADATA]: metadata(context, entity),
    },
    caveats: [{ code: "fork-unlocked", about: entity.address, when: "fill", partition: METADATA }],
  };
}

function metadata({ knowledge }: Context, entity: Entity): Partition {
  const partition = (items: () => Answer<"metadata">): Partition =>
    listing(() =>
      items().map(({ key, value, is_locked }) => [entryKey(t.string.encode(key)), stored(value, is_locked)]),
    );
  const firstPage = partition(() => entity.metadata.items);
  const all = partition(
    () => wholeList(entity.metadata) ?? knowledge.need("metadata", knowledge.address(entity.address)),
  );
  return { get: (key) => firstPage.get(key) ?? all.get(key), keys: () => all.keys() };
}

/** Returns nothing for a component without the module, whose roles the Gateway then leaves out (`RoleAssignmentsMapper.cs`). */
export function royaltyModule(context: Context, node: NodeId, details: Details<"Component">): Parts {
  if (!details.role_assignments?.entries.some(({ role_key }) => role_key.module === "Royalty"))
    return { partitions: {} };
  const vault = COMPONENT_ROYALTY_VAULT.codec.encode(
    royaltyVault(context, node, details.royalty_vault_balance),
  );
  const { key, value } = COMPONENT_ROYALTIES;
  const amounts = Array.from(
    details.royalty_config ?? [],
    ([method, amount]) => [entryKey(key.encode(method)), stored(value.encode(amount))] as const,
  );
  return {
    partitions: {
      [MODULE_PARTITIONS.Royalty]: fields({ field: COMPONENT_ROYALTY_VAULT.field, ...stored(vault, true) }),
      [ROYALTIES]: listing(() => amounts),
    },
    caveats: [{ code: "fork-unlocked", about: node, when: "write", partition: ROYALTIES }],
  };
}

/** The Gateway gives the balance of a royalty vault, and not its address. */
export function royaltyVault(context: Context, holder: NodeId, amount: bigint | undefined): NodeId {
  const vault = inventAddress("InternalFungibleVault", `the royalties of ${holder}`);
  context.introduce(vault, () => {
    if (amount === undefined)
      throw new MissingState(
        `the Gateway does not give the royalty balance of ${context.knowledge.address(holder)}`,
      );
    const caveats = [
      { code: "fork-made-up-address", about: holder, when: "write", partition: MAIN } as const,
    ];
    return { ...vaultNode(context, { vault, holder, resource: XRD, amount }), caveats };
  });
  return vault;
}
