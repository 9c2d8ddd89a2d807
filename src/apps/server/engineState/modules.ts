import * as t from "../../../sbor/codec.js";
import { UNIT } from "../../../sbor/value.js";
import type { ModuleId } from "../../../sbor/wellKnownTypes.js";
import { COMPONENT_ROYALTIES, OWNER_ENTRY, ROLE_RULES } from "../../../simulator/engine/builtInFields.js";
import { collectionPartition, decodeEntryKey, entryKey } from "../../../simulator/engine/partitions.js";
import { accessRuleJson } from "../sbor/accessRule.js";
import { royaltyJson } from "./blueprint.js";
import { metadataJson } from "./metadataValue.js";
import type { Listing } from "./paging.js";
import type { Requests } from "./requests.js";
import { collectionOf, keysOf, type Table, valueAt } from "./state.js";
import type { View } from "./view.js";

function metadataOf(view: View, entity_address: string): Table {
  return collectionOf(view, { entity_address, attached_module_id: "Metadata", collection_index: 0 });
}

export function metadataKeys(view: View, { entity_address }: Requests["metadataKeys"]): Listing<object> {
  return keysOf(view, metadataOf(view, entity_address), (key) => ({ key: t.string.decode(key) }));
}

export function metadataEntry(view: View, { entity_address, key }: Requests["metadataEntry"]): object {
  const value = valueAt(view, metadataOf(view, entity_address), t.string.encode(key));
  return { content: metadataJson(value, view.network) };
}

export function roleAssignment(view: View, { entity_address }: Requests["entity"]): object {
  const { node, info } = view.module(entity_address, "RoleAssignment");
  const assigned = view.reader
    .values(node, collectionPartition("RoleAssignment", ROLE_RULES.collection))
    .map(({ key, value }) => ({
      ...ROLE_RULES.key.decode(decodeEntryKey(key)),
      rule: ROLE_RULES.value.decode(value),
    }));
  const rolesOf = (id: ModuleId): object[] => {
    const { roles = {} } = view.module(entity_address, id).definition;
    const declared = roles === "outer" ? [] : Object.keys(roles);
    const assignments = new Map<string, object>(declared.map((key) => [key, { type: "Owner" }]));
    for (const { module, key, rule } of assigned)
      if (module === id) assignments.set(key, { type: "Explicit", rule: accessRuleJson(rule, view.network) });
    return Array.from(assignments, ([key, assignment]) => ({ key, assignment }));
  };
  const owner = OWNER_ENTRY.codec.decode(
    view.reader.field(node, "RoleAssignment", OWNER_ENTRY.field) ?? UNIT,
  );
  return {
    owner: { rule: accessRuleJson(owner.rule, view.network), updater: owner.updater },
    main_module_roles: rolesOf("Main"),
    attached_modules: info.modules.map((id) => ({ attached_module_id: id, roles: rolesOf(id) })),
  };
}

/** An object without the royalty module may still owe royalties to its package. */
export function royalties(view: View, { entity_address }: Requests["entity"]): object {
  const { node, definition } = view.module(entity_address);
  const { collection, key, value } = COMPONENT_ROYALTIES;
  const methods = [...definition.calls].filter(([, { receiver }]) => receiver !== "none");
  return {
    method_royalties: methods.map(([name, { royalty }]) => {
      const own = view.state.get(
        node,
        collectionPartition("Royalty", collection),
        entryKey(key.encode(name)),
      )?.value;
      return {
        name,
        component_royalty_amount: royaltyJson(own && value.decode(own)),
        package_royalty_amount: royaltyJson(royalty),
      };
    }),
  };
}
