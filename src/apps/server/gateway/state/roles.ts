import { type RoleTable, withUpdaters } from "../../../../native/signature.js";
import { UNIT } from "../../../../sbor/value.js";
import type { ModuleId } from "../../../../sbor/wellKnownTypes.js";
import { OWNER_ENTRY, ROLE_RULES } from "../../../../simulator/engine/builtInFields.js";
import type { ObjectInfo } from "../../../../simulator/engine/nodeInfo.js";
import { collectionPartition, entryKey } from "../../../../simulator/engine/partitions.js";
import { coreRuleJson } from "../../sbor/accessRule.js";
import { inStoredOrder } from "./blueprintJson.js";
import type { Entity } from "./view.js";

/** The order is that of `RoleAssignmentsKeyProvider.cs`. */
const MODULE_ROLES: readonly (readonly [Exclude<ModuleId, "Main">, RoleTable])[] = [
  ["Metadata", withUpdaters("metadata_locker", "metadata_setter")],
  ["Royalty", withUpdaters("royalty_setter", "royalty_locker", "royalty_claimer")],
];

/** The Gateway lists the roles that are declared, and leaves out any other that was given a rule. */
export function roleAssignments({ view, node, isUnused }: Entity, info: ObjectInfo): object | undefined {
  if (!info.modules.includes("RoleAssignment")) return undefined;
  const entry = (module: ModuleId, [name, updaters]: readonly [string, readonly string[]]): object => {
    const key = entryKey(ROLE_RULES.key.encode({ module, key: name }));
    const rule = view.state.get(
      node,
      collectionPartition("RoleAssignment", ROLE_RULES.collection),
      key,
    )?.value;
    return {
      role_key: { name, module },
      assignment: rule
        ? { resolution: "Explicit", explicit_rule: coreRuleJson(ROLE_RULES.value.decode(rule), view.network) }
        : { resolution: "Owner" },
      updater_roles: updaters.map((updater) => ({ name: updater, module })),
    };
  };
  // An identity has royalty roles only once it is used (`PreAllocatedEntityDataProvider.cs`).
  const attached = MODULE_ROLES.filter(
    ([module]) => info.modules.includes(module) && !(isUnused && module === "Royalty"),
  );
  const { rule, updater } = OWNER_ENTRY.codec.decode(
    view.reader.field(node, "RoleAssignment", OWNER_ENTRY.field) ?? UNIT,
  );
  return {
    owner: { rule: coreRuleJson(rule, view.network), updater },
    entries: [
      ...inStoredOrder(declared(view.reader.definition(info.blueprint)?.roles)).map((role) =>
        entry("Main", role),
      ),
      ...attached.flatMap(([module, roles]) => declared(roles).map((role) => entry(module, role))),
    ],
  };
}

function declared(roles: RoleTable = {}): [string, readonly string[]][] {
  return roles === "outer" ? [] : Object.entries(roles);
}
