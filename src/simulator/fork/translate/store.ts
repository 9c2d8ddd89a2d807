import { forEachLeaf, type Value } from "../../../sbor/value.js";
import { isEntity, isVault, type NodeId } from "../../../values/entity.js";
import { ALWAYS_VISIBLE } from "../../../values/wellKnownSet.js";
import { STORE_PARTITION } from "../../engine/partitions.js";
import { ANY_TYPE, creationOf } from "./creation.js";
import { type Caveat, type Context, type Partition, type RemoteNode, stored } from "./node.js";
import { listedVault } from "./vault.js";

export function storeNode(context: Context, store: NodeId, holder: NodeId): RemoteNode {
  const { knowledge } = context;
  const address = knowledge.address(store);
  const entries: Partition = {
    get(key) {
      const entry = knowledge.need("entry", address, key);
      return entry ? stored(noteContents(context, entry.value, holder), entry.is_locked) : undefined;
    },
    keys() {
      const keys = knowledge.need("keys", address).map(({ key }) => key.raw_hex);
      for (const key of keys) knowledge.expect("entry", address, key);
      return keys;
    },
  };
  const partitions = { [STORE_PARTITION]: entries };
  const unlocked: Caveat = { code: "fork-unlocked", about: holder, when: "fill", partition: STORE_PARTITION };
  const creation = creationOf(context, store, holder);
  if (creation?.info.type !== "KeyValueStore") {
    const info = {
      kind: "KeyValueStore",
      key: ANY_TYPE,
      value: ANY_TYPE,
      allowOwnership: true,
      holder,
    } as const;
    return {
      info,
      partitions,
      caveats: [unlocked, { ...unlocked, code: "fork-store-types", when: "write" }],
    };
  }
  const types = creation.info.key_value_store_info;
  const [key, value] = [
    creation.typeOf(types.key_generic_substitution),
    creation.typeOf(types.value_generic_substitution),
  ];
  return {
    info: { kind: "KeyValueStore", key, value, allowOwnership: types.allow_ownership, holder },
    partitions,
    caveats: [unlocked],
  };
}

/** Learns which nodes a value of `holder` owns, and which it is likely to use. Returns the value. */
export function noteContents(context: Context, value: Value, holder: NodeId): Value {
  const { knowledge } = context;
  forEachLeaf(value, (leaf) => {
    if (leaf.kind !== "Own" && leaf.kind !== "Reference") return;
    const node = leaf.value;
    if (isEntity(node, "InternalKeyValueStore"))
      return context.introduce(node, () => storeNode(context, node, holder));
    if (leaf.kind === "Own") context.introduce(node);
    // A package is large, and is often named only to make more components of it.
    const isWorthFetching = isVault(node)
      ? !listedVault(context, node)
      : !isEntity(node, "GlobalPackage") && !ALWAYS_VISIBLE.has(node);
    if (isWorthFetching) knowledge.expect("entity", knowledge.address(node));
  });
  return value;
}
