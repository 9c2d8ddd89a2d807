import * as t from "../../../../src/sbor/codec.js";
import { localTypeId } from "../../../../src/sbor/schema.js";
import type { Type } from "../../../../src/sbor/type.js";
import { arrayValue, enumValue, tupleValue, UNIT, type Value } from "../../../../src/sbor/value.js";
import { globalAddress, idType, url } from "../../../../src/sbor/wellKnownTypes.js";
import { writeSchema } from "../../../../src/sbor/writeSchema.js";
import { ID_TYPES, type IdType, type LocalId } from "../../../../src/values/nonFungibleId.js";
import { amountFrom, anyAmount, knownId, newId, nothingOf } from "../amounts.js";
import {
  anyResource,
  bucketOf,
  type Filter,
  intoBucket,
  isFungible,
  isNonFungible,
  sourceOf,
} from "../buckets.js";
import { address, decimal, type Draft, localId, string } from "../draft.js";
import { valueOf } from "../values.js";
import type { Holding, Resource } from "../world.js";
import { type Hint, type Hints, when } from "./hint.js";

const DATA_TYPES: readonly Type[] = [
  t.struct("Empty", {}),
  t.struct("Card", { name: t.string, level: t.u32, worth: t.decimal }),
  t.struct("Deed", { image: url, about: t.option(globalAddress), marks: t.array(t.i64) }),
].map(({ type }) => type);

/** The type that the probe package registers as `Card`. */
const REMOTE_TYPE = DATA_TYPES[1] as Type;

function fieldNamesOf(type: Type | undefined): readonly string[] {
  return (type?.kind === "Tuple" && type.fieldNames) || [];
}

function dataSchema(draft: Draft): { type: Type; schema: Value } {
  const { random, world } = draft;
  const probe = random.chance(0.15) ? world.packages.get("probe") : undefined;
  const type = probe ? REMOTE_TYPE : draft.risks(0.03) ? t.u32.type : random.pick(DATA_TYPES);
  const names = [...random.some(fieldNamesOf(type), 2), ...(draft.risks(0.05) ? ["unknown"] : [])];
  const mutable = arrayValue("String", names.map(string));
  if (probe) {
    const id = tupleValue([address(probe), string("Probe"), string(draft.risks(0.1) ? "Unknown" : "Card")]);
    return { type, schema: enumValue(1, [id, mutable]) };
  }
  const written = writeSchema(type);
  return { type, schema: enumValue(0, [written.schema, localTypeId.encode(written.type), mutable]) };
}

function dataOf(draft: Draft, type: Type | undefined): Value {
  return type ? valueOf(draft.risks(0.04) ? draft.random.pick(DATA_TYPES) : type, "", { draft }) : UNIT;
}

function entriesOf(draft: Draft, ids: readonly LocalId[], type: Type | undefined): Value {
  const entries = ids.map((id) => [localId(id), tupleValue([dataOf(draft, type)])] as const);
  return { kind: "Map", keyKind: "NonFungibleLocalId", valueKind: "Tuple", entries };
}

function ruidEntries(draft: Draft, type: Type | undefined): Value {
  return arrayValue(
    "Tuple",
    draft.random.several(1, 5, () => tupleValue([dataOf(draft, type)])),
  );
}

export function newIds(draft: Draft, type: IdType, most: number = 6): LocalId[] {
  const { random } = draft;
  const make = (): LocalId => newId(random, draft.risks(0.02) ? random.pick(ID_TYPES) : type);
  return random.several(draft.risks(0.1) ? 0 : 1, most, make);
}

const createFungible: Hint = (draft) => {
  const { random } = draft;
  const divisibility = draft.risks(0.08) ? 19 : random.pick([18, 18, 18, 0, 0, 1, 2, 6, 17]);
  const unit = 10n ** BigInt(Math.max(18 - divisibility, 0));
  const supply = anyAmount(random, unit) + (draft.risks(0.1) ? unit / 10n : 0n);
  return { args: { divisibility: t.u8.encode(divisibility), initial_supply: decimal(supply) } };
};

const createNonFungible: Hint = (draft, _, { name }) => {
  const { type, schema } = dataSchema(draft);
  const allowsRuid = name === "create" || draft.risks(0.1);
  const ids = draft.random.pick(ID_TYPES.filter((kind) => allowsRuid || kind !== "RUID"));
  const entries = name.includes("ruid")
    ? ruidEntries(draft, type)
    : entriesOf(draft, newIds(draft, ids, 12), type);
  return { args: { id_type: idType.encode(ids), non_fungible_schema: schema, entries } };
};

function plentyOf(draft: Draft, resource: Resource): Holding {
  return { resource, amount: anyAmount(draft.random, resource.unit), ids: resource.ids };
}

const manager: Hint = (draft, node) => ({ held: plentyOf(draft, draft.world.resource(node)) });

const burn: Hint = (draft, node) => when(draft, sourceOf(draft, node), { buckets: [node] });

const dropEmpty: Hint = (draft, node) => {
  const bucket = draft.risks(0.4)
    ? bucketOf(draft, node)
    : intoBucket(draft, nothingOf(draft.world.resource(node)));
  return { args: { bucket: bucket.name } };
};

/** Amounts at, beside and halfway between whole units, where the rounding modes part. */
export function amountToRound(draft: Draft, held: Holding): Value {
  const { unit } = held.resource;
  const offset = draft.random.pick([0n, 1n, -1n, unit / 2n, unit / 2n, unit / 2n + 1n, unit / 2n - 1n]);
  return decimal((amountFrom(draft, held) / 2n / unit) * unit + offset);
}

const rounding: Hint = (draft, node) => {
  const resource = { ...draft.world.resource(node), hasChosenIds: false };
  return { args: { request_amount: amountToRound(draft, plentyOf(draft, resource)) } };
};

const mintRuid: Hint = (draft, node) => {
  const { idType, dataType } = draft.world.resource(node);
  draft.transaction.moved.add(node);
  return when(draft, idType === "RUID", {
    args: { entries: ruidEntries(draft, dataType), entry: dataOf(draft, dataType) },
  });
};

const lookUp: Hint = (draft, node) => {
  const resource = draft.world.resource(node);
  return when(draft, resource.ids.length > 0, { held: plentyOf(draft, resource) });
};

/** For the calls that are made on a vault by its own address. */
const onVault: Hint = (draft, node, { name }) => {
  const vault = draft.world.vault(node);
  if (name.startsWith("recall")) draft.transaction.moved.add(vault.resource.node);
  return { held: draft.transaction.leftIn(vault) };
};

function dropProof(fits: Filter): Hint {
  return (draft) => ({ buckets: [anyResource(draft, fits).node] });
}

const MANAGER_HINTS: Hints = {
  burn,
  package_burn: burn,
  // A manifest has nowhere to put a vault. The probe makes those that are kept.
  create_empty_vault: (draft) => when(draft, false),
  drop_empty_bucket: dropEmpty,
  amount_for_withdrawal: rounding,
};

export const RESOURCE_HINTS: Hints = {
  ...Object.fromEntries(
    ["FungibleResourceManager", "NonFungibleResourceManager"].flatMap((blueprint) => [
      [blueprint, manager],
      ...Object.entries(MANAGER_HINTS).map(([name, hint]) => [`${blueprint}.${name}`, hint]),
    ]),
  ),
  FungibleVault: onVault,
  NonFungibleVault: onVault,
  "FungibleProof.Proof_drop": dropProof(isFungible),
  "NonFungibleProof.Proof_drop": dropProof(isNonFungible),
  "FungibleResourceManager.create": createFungible,
  "FungibleResourceManager.create_with_initial_supply": createFungible,
  "FungibleResourceManager.mint": (draft, node, operation) => {
    draft.transaction.moved.add(node);
    return manager(draft, node, operation);
  },
  "NonFungibleResourceManager.create": createNonFungible,
  "NonFungibleResourceManager.create_with_initial_supply": createNonFungible,
  "NonFungibleResourceManager.create_ruid_non_fungible_with_initial_supply": createNonFungible,
  "NonFungibleResourceManager.mint": (draft, node) => {
    const resource = draft.world.resource(node);
    const { idType = "Integer", dataType } = resource;
    const ids = [...newIds(draft, idType), ...(draft.risks(0.3) ? [knownId(draft, resource)] : [])];
    draft.transaction.moved.add(node);
    return when(draft, idType !== "RUID", { args: { entries: entriesOf(draft, ids, dataType) } });
  },
  "NonFungibleResourceManager.mint_ruid": mintRuid,
  "NonFungibleResourceManager.mint_single_ruid": mintRuid,
  "NonFungibleResourceManager.get_non_fungible": lookUp,
  "NonFungibleResourceManager.update_non_fungible_data": (draft, node, operation) => {
    const { dataType } = draft.world.resource(node);
    const names = fieldNamesOf(dataType);
    const index = draft.random.between(0, names.length - 1);
    const type = dataType?.kind === "Tuple" ? dataType.fields[index] : undefined;
    const advice = type && lookUp(draft, node, operation);
    return (
      advice && { ...advice, args: { field_name: string(names[index] ?? ""), data: dataOf(draft, type) } }
    );
  },
};
