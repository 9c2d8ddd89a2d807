import type { BlueprintId } from "../../native/signature.js";
import * as t from "../../sbor/codec.js";
import { localTypeId } from "../../sbor/schema.js";
import { attachedModuleId } from "../../sbor/wellKnownTypes.js";

const node = t.reference();
const blueprint = t.struct("BlueprintId", { package: node, name: t.string });

/** A type chosen when an object is made: from a schema of its own, or one that a blueprint has registered. */
export const typeSource = t.union("TypeSource", {
  Local: { schema: t.any, type: localTypeId },
  Remote: { blueprint, name: t.string },
});

/** Stored with every node, so a change here is a change of the ledger's format. */
export const nodeInfo = t.union("NodeInfo", {
  Object: {
    blueprint,
    /** The global object that an inner object belongs to: the resource of a vault, bucket or proof. */
    outer: t.option(node),
    features: t.array(t.string),
    generics: t.array(typeSource),
    modules: t.array(attachedModuleId),
    /** The global entity that holds it, once it is stored; a global entity holds itself. */
    holder: t.option(node),
  },
  KeyValueStore: { key: typeSource, value: typeSource, allowOwnership: t.bool, holder: t.option(node) },
  Reservation: { address: node },
  /** An address that is reserved and not yet taken. */
  Phantom: { blueprint },
  /** An entity that is known to exist, though its code and state are not on this ledger. */
  Opaque: {},
});

export type TypeSource = t.Infer<typeof typeSource>;
export type NodeInfo = t.Infer<typeof nodeInfo>;
export type ObjectInfo = Extract<NodeInfo, { kind: "Object" }>;
export type StoreInfo = Extract<NodeInfo, { kind: "KeyValueStore" }>;

export function sameBlueprint(a: BlueprintId, b: BlueprintId): boolean {
  return a.name === b.name && a.package === b.package;
}
