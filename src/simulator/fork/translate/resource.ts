import { FUNGIBLE_RESOURCE, NON_FUNGIBLE_RESOURCE, updaterOf } from "../../../native/resource.js";
import * as t from "../../../sbor/codec.js";
import { readSchema } from "../../../sbor/schema.js";
import type { Type } from "../../../sbor/type.js";
import type { NodeId } from "../../../values/entity.js";
import { FUNGIBLE_STATE } from "../../builtins/resource/kinds.js";
import { NON_FUNGIBLE_STATE } from "../../builtins/resource/nonFungible.js";
import type { ObjectInfo, TypeSource } from "../../engine/nodeInfo.js";
import { collectionPartition, decodeEntryKey, entryKey, INFO_PARTITION } from "../../engine/partitions.js";
import type { Substate } from "../../engine/store.js";
import { MissingState } from "../errors.js";
import type { Details, Entity } from "../gateway/answers.js";
import { ANY_TYPE, creationOf } from "./creation.js";
import { commonModules } from "./modules.js";
import {
  type Caveat,
  type Context,
  fields,
  keyAs,
  MAIN,
  objectNode,
  type Partition,
  type RemoteNode,
  stored,
  withField,
} from "./node.js";
import { isNewId } from "./vault.js";
import { genesisResource } from "./wellKnown.js";

type ResourceDetails = Details<"FungibleResource" | "NonFungibleResource">;

/** The role behind each feature. A resource without the feature has that role and its updater at DenyAll for good. */
const ABILITY_ROLES = { vault_freeze: "freezer", vault_recall: "recaller", mint: "minter", burn: "burner" };

const DATA = collectionPartition("Main", NON_FUNGIBLE_STATE.data.index);

interface Traits extends Pick<ObjectInfo, "features" | "generics"> {
  readonly caveats: readonly Caveat[];
}

export function resourceNode(context: Context, entity: Entity, details: ResourceDetails): RemoteNode {
  const node = entity.address;
  const genesis = genesisResource(node);
  const { features, generics, caveats } = genesis
    ? { ...genesis, caveats: [] }
    : traitsOf(context, node, details);
  const isFixed = !features.includes("mint") && !features.includes("burn");
  const state = details.type === "FungibleResource" ? FUNGIBLE_STATE : NON_FUNGIBLE_STATE;
  const supply = features.includes("track_total_supply")
    ? [state.total_supply.initial(details.total_supply, isFixed)]
    : [];
  const modules = commonModules(context, entity, details.role_assignments);
  if (details.type === "FungibleResource") {
    const partitions = {
      [MAIN]: fields(FUNGIBLE_STATE.divisibility.initial(details.divisibility, true), ...supply),
    };
    return objectNode({ blueprint: FUNGIBLE_RESOURCE.id, holder: node, features }, modules, {
      partitions,
      caveats,
    });
  }
  const { id_type, mutable_fields } = NON_FUNGIBLE_STATE;
  const idType = details.non_fungible_id_type === "Ruid" ? "RUID" : details.non_fungible_id_type;
  const mutable = (): Substate => {
    const positions = mutablePositions(
      details.non_fungible_data_mutable_fields,
      () => generics[0] && context.typeOf(generics[0]),
    );
    if (positions) return stored(mutable_fields.initial(positions).value, true);
    throw new MissingState(
      `the Gateway does not give the mutable fields of ${context.knowledge.address(node)}`,
    );
  };
  const partitions = {
    [MAIN]: withField(fields(id_type.initial(idType, true), ...supply), mutable_fields.index, mutable),
    [DATA]: nonFungibles(context, node),
  };
  return objectNode({ blueprint: NON_FUNGIBLE_RESOURCE.id, holder: node, features, generics }, modules, {
    partitions,
    caveats,
  });
}

function traitsOf(context: Context, node: NodeId, details: ResourceDetails): Traits {
  const isFungible = details.type === "FungibleResource";
  const creation = creationOf(context, node, node);
  if (creation?.info.type === "Object") {
    const {
      features,
      generic_substitutions: [data],
    } = creation.info.blueprint_info;
    return { features, generics: isFungible ? [] : [creation.typeOf(data)], caveats: [] };
  }
  const isDenied = (role: string): boolean =>
    details.role_assignments.entries.some(
      ({ role_key, assignment }) =>
        role_key.module === "Main" && role_key.name === role && assignment?.kind === "DenyAll",
    );
  const abilities = Object.entries(ABILITY_ROLES).filter(
    ([, role]) => !isDenied(role) || !isDenied(updaterOf(role)),
  );
  return {
    features: ["track_total_supply", ...abilities.map(([feature]) => feature)],
    generics: isFungible ? [] : [likelyDataType(context, node)],
    caveats: [
      { code: "fork-resource-features", about: node, when: "read", partition: INFO_PARTITION },
      { code: "fork-data-type", about: node, when: "write", partition: DATA },
    ],
  };
}

/** Scrypto puts a type first in the schema that it makes for it. */
function likelyDataType({ knowledge }: Context, node: NodeId): TypeSource {
  const [only, other] = knowledge.need("schemas", knowledge.address(node));
  const type = { kind: "SchemaLocalIndex", index: 0n } as const;
  if (!only || other || readSchema(only.schema_hex).value?.(type)?.kind !== "Tuple") return ANY_TYPE;
  return { kind: "Local", schema: only.schema_hex, type };
}

/** Returns undefined if the names or their positions are unknown. */
function mutablePositions(
  names: readonly string[] | undefined,
  dataType: () => Type | undefined,
): Map<string, number> | undefined {
  if (!names) return undefined;
  const type = names.length > 0 ? dataType() : undefined;
  const all = (type?.kind === "Tuple" && type.fieldNames) || [];
  return names.every((name) => all.includes(name))
    ? new Map(names.map((name) => [name, all.indexOf(name)]))
    : undefined;
}

function nonFungibles(context: Context, resource: NodeId): Partition {
  const { knowledge } = context;
  const address = knowledge.address(resource);
  return {
    get(key) {
      const id = keyAs(t.localId, decodeEntryKey(key));
      const found =
        id === undefined || isNewId(context, id) ? null : knowledge.need("non-fungible", address, id);
      if (!found) return undefined;
      return found.is_burned ? stored(undefined, true) : stored(found.data);
    },
    keys() {
      const ids = knowledge.need("resource-ids", address);
      for (const id of ids) knowledge.expect("non-fungible", address, id);
      return ids.map((id) => entryKey(t.localId.encode(id)));
    },
  };
}
