import { fingerprint, sameValue } from "../../../sbor/equal.js";
import type { Type } from "../../../sbor/type.js";
import { writeSchema } from "../../../sbor/writeSchema.js";
import { isEntity, type NodeId } from "../../../values/entity.js";
import type { Slot } from "../../engine/system.js";
import type { DeclaredType } from "../declared.js";
import type { Store } from "../objects.js";
import type { Session } from "./session.js";

type EntryTypes = NonNullable<DeclaredType["entries"]>;
type AnyStore = Store<unknown, unknown>;

/**
 * An entry stays open until its store is written back, so that its vaults can be used and its data changed in
 * place.
 */
interface Entry {
  readonly slot: Slot;
  content: { readonly data: unknown } | undefined;
}

export function newStore(
  session: Session,
  type: Type,
  { key, value }: EntryTypes,
  entries: readonly [unknown, unknown][],
): NodeId {
  const node = session.system.newStore({
    key: { kind: "Local", ...writeSchema(key) },
    value: { kind: "Local", ...writeSchema(value) },
    allowOwnership: true,
  });
  const store = session.handle<AnyStore>(node, type);
  for (const entry of entries) store.set(...entry);
  return node;
}

function storedTypes({ system }: Session, node: NodeId): EntryTypes | undefined {
  const info = system.info(node);
  return info.kind === "KeyValueStore"
    ? { key: system.resolveType(info.key), value: system.resolveType(info.value) }
    : undefined;
}

/** Returns undefined if the node is not a key-value store. */
export function storeHandle(
  session: Session,
  node: NodeId,
  type: DeclaredType | undefined,
): AnyStore | undefined {
  const types = isEntity(node, "InternalKeyValueStore") && (type?.entries ?? storedTypes(session, node));
  if (!types) return undefined;
  const entries = new Map<string, Entry>();
  const open = (data: unknown): Entry => {
    const key = session.encode(data, types.key, "a store's key");
    const name = fingerprint(key);
    let entry = entries.get(name);
    if (!entry) {
      const slot = session.system.openStoreEntry(node, key, !session.isView);
      const value = slot.read();
      entries.set(name, (entry = { slot, content: value && { data: session.decode(value, types.value) } }));
    }
    return entry;
  };
  session.stores.set(node, () => {
    const settled = [...entries.values()];
    entries.clear();
    for (const { slot, content } of settled) {
      const value = content && session.settle(session.encode(content.data, types.value, "a store's value"));
      if (!sameValue(value, slot.read())) slot.write(value);
      slot.close();
    }
  });
  return session.expose<AnyStore>({
    kind: "Store",
    get: (key) => open(key).content?.data,
    has: (key) => open(key).content !== undefined,
    set(key, value) {
      open(key).content = {
        data: session.decode(session.encode(value, types.value, "a store's value"), types.value),
      };
    },
    delete(key) {
      const entry = open(key);
      const existed = entry.content !== undefined;
      entry.content = undefined;
      return existed;
    },
  });
}
