// Upstream defines these methods in `blueprints/resource/non_fungible/non_fungible_resource_manager.rs`.

import type { ErrorCode } from "../../../native/errors/codes.js";
import { type DataSchema, NON_FUNGIBLE_RESOURCE } from "../../../native/resource.js";
import * as t from "../../../sbor/codec.js";
import { tupleValue, type TupleValue, type Value } from "../../../sbor/value.js";
import { idType } from "../../../sbor/wellKnownTypes.js";
import type { NodeId } from "../../../values/entity.js";
import { type IdType, idTypeOf, type LocalId, ruidId } from "../../../values/nonFungibleId.js";
import { excerpt, listed, withArticle } from "../../../values/text.js";
import { emit, self } from "../../engine/calls.js";
import type { BlueprintDefinition } from "../../engine/definition.js";
import { fail, Failure } from "../../engine/failure.js";
import type { Slot, System } from "../../engine/system.js";
import { implement } from "../support/blueprint.js";
import { declareState, field, keyValue } from "../support/state.js";
import { readDataSchema } from "./dataSchema.js";
import { requireAbility } from "./features.js";
import { NON_FUNGIBLE } from "./kinds.js";
import { Manager, type Settings } from "./manager.js";

type Entry = readonly [Value];
type Entries = ReadonlyMap<LocalId, Entry>;
type Creation = Settings & { readonly id_type: IdType; readonly non_fungible_schema: DataSchema };

const state = declareState({
  id_type: field(idType),
  mutable_fields: field(t.map(t.string, t.u32)),
  total_supply: field(t.decimal, { feature: "track_total_supply" }),
  /** A burnt id keeps an empty, locked entry. */
  data: keyValue(t.localId, t.any, 0),
});

export const NON_FUNGIBLE_STATE = state;
export const NON_FUNGIBLE_DATA = state.data;

const { events } = NON_FUNGIBLE_RESOURCE;

const manager = new Manager(NON_FUNGIBLE, {
  total: state.total_supply,
  minted: (system, ids, resource) => emit(system, events.MintNonFungibleResourceEvent, { ids }, resource),
  burnt(system, ids) {
    emit(system, events.BurnNonFungibleResourceEvent, { ids });
    for (const id of ids) {
      state.data.remove(system, id);
      state.data.lock(system, id);
    }
  },
});

function failOn(system: System, id: LocalId, code: ErrorCode, predicate: string): never {
  const resource = self(system);
  return fail(code, (name) => `${id} of ${name(resource)} ${predicate}`);
}

function openData(system: System, id: LocalId): Slot {
  try {
    return system.openEntry("self", state.data.index, t.localId.encode(id), true);
  } catch (error) {
    // The failure is reworded to say why the entry is locked.
    if (!(error instanceof Failure && error.code === "KeyValueEntryLocked")) throw error;
    return failOn(system, id, "KeyValueEntryLocked", "was burnt, and a burnt id can never be used again");
  }
}

function changeData(system: System, id: LocalId, change: (old: Value | undefined) => Value): void {
  const slot = openData(system, id);
  slot.write(change(slot.read()));
  slot.close();
}

function checkIdType(id: LocalId, type: IdType): void {
  if (idTypeOf(id) === type) return;
  fail(
    "NonFungibleIdTypeDoesNotMatch",
    `${id} is ${withArticle(idTypeOf(id))} id, and this resource has ${type} ids`,
  );
}

function withRuids(system: System, entries: readonly Entry[]): Entries {
  return new Map(entries.map((entry) => [ruidId(system.generateRuid()), entry]));
}

function create(system: System, creation: Creation, entries: Entries): NodeId {
  const { source, mutableFields } = readDataSchema(system, creation.non_fungible_schema);
  for (const id of entries.keys()) checkIdType(id, creation.id_type);
  const initials = [
    state.id_type.initial(creation.id_type, true),
    state.mutable_fields.initial(mutableFields, true),
    ...Array.from(entries, ([id, [data]]) => state.data.initial(id, data)),
  ];
  return manager.create(system, creation, new Set(entries.keys()), initials, [source]);
}

function createWithSupply(system: System, creation: Creation, entries: Entries): [NodeId, NodeId] {
  return manager.withSupply(system, create(system, creation, entries), new Set(entries.keys()));
}

function mint(system: System, entries: Entries, ids: "generated" | "chosen"): NodeId {
  requireAbility(system, "mint");
  const [resource, type] = [self(system), state.id_type.get(system)];
  if ((type === "RUID") !== (ids === "generated")) {
    const advice =
      type === "RUID" ? "which the ledger generates: use MINT_RUID_NON_FUNGIBLE" : "so use MINT_NON_FUNGIBLE";
    fail("InvalidNonFungibleIdType", (name) => `${name(resource)} has ${type} ids, ${advice}`);
  }
  return manager.mint(system, new Set(entries.keys()), () => {
    for (const [id, [data]] of entries) {
      checkIdType(id, type);
      changeData(system, id, (old) =>
        old ? failOn(system, id, "NonFungibleAlreadyExists", "exists already") : data,
      );
    }
  });
}

function failNotFound(system: System, id: LocalId): never {
  return failOn(system, id, "NonFungibleNotFound", "does not exist");
}

function mutablePosition(system: System, fieldName: string): number {
  const [resource, fields] = [self(system), state.mutable_fields.get(system)];
  return (
    fields.get(fieldName) ??
    fail("UnknownMutableFieldName", (name) => {
      const known = fields.size ? `only ${listed([...fields.keys()])}` : "nor any other";
      return `${name(resource)} has no mutable field ${excerpt(fieldName)}, ${known}`;
    })
  );
}

export const NON_FUNGIBLE_MANAGER: BlueprintDefinition = implement(NON_FUNGIBLE_RESOURCE, {
  entityType: "GlobalNonFungibleResourceManager",
  state,
  calls: {
    ...manager.calls(),
    create: (system, creation) => create(system, creation, new Map()),
    create_with_initial_supply(system, creation) {
      if (creation.id_type === "RUID") {
        fail(
          "NonFungibleLocalIdProvidedForRUIDType",
          'the ledger generates RUIDs, so their initial supply needs "create_ruid_non_fungible_with_initial_supply"',
        );
      }
      return createWithSupply(system, creation, creation.entries);
    },
    create_ruid_non_fungible_with_initial_supply: (system, creation) =>
      createWithSupply(system, { ...creation, id_type: "RUID" }, withRuids(system, creation.entries)),
    mint: (system, { entries }) => mint(system, entries, "chosen"),
    mint_ruid: (system, { entries }) => mint(system, withRuids(system, entries), "generated"),
    mint_single_ruid(system, { entry }) {
      const id = ruidId(system.generateRuid());
      return [mint(system, new Map([[id, [entry]]]), "generated"), id] as const;
    },
    get_non_fungible: (system, { id }) => state.data.get(system, id) ?? failNotFound(system, id),
    non_fungible_exists: (system, { id }) => state.data.has(system, id),
    update_non_fungible_data(system, { id, field_name, data }) {
      const position = mutablePosition(system, field_name);
      changeData(system, id, (old) => {
        const { fields } = (old ?? failNotFound(system, id)) as TupleValue;
        return tupleValue(fields.map((value, index) => (index === position ? data : value)));
      });
    },
    get_resource_type: (system) => ({ kind: "NonFungible" as const, id_type: state.id_type.get(system) }),
  },
});
