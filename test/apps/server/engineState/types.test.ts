import { expect, it } from "vitest";
import { packageDefinition } from "../../../../src/native/packageDefinition.js";
import { decode } from "../../../../src/sbor/decode.js";
import { SCRYPTO } from "../../../../src/sbor/flavour.js";
import { readSchema } from "../../../../src/sbor/schema.js";
import type { Type } from "../../../../src/sbor/type.js";
import { validate } from "../../../../src/sbor/validate.js";
import type { Value } from "../../../../src/sbor/value.js";
import { WELL_KNOWN_TYPES } from "../../../../src/sbor/wellKnownTypes.js";
import { builtInPackages } from "../../../../src/simulator/builtins/builtIns.js";
import { storedDefinition } from "../../../../src/simulator/setup/packages.js";
import { fromHex, hash, toHex } from "../../../../src/values/bytes.js";
import { SIMULATOR } from "../../../../src/values/network.js";
import type { Json } from "../../../support/server.js";
import { world } from "./support.js";

const { ledger, ok, of, at, shelve } = world();
shelve("novels");

const RAW = { sbor_format_options: { raw_hex: true, programmatic_json: false } };
const valueOf = ({ raw_hex }: Json) => decode(fromHex(raw_hex), SCRYPTO).value as Value;
const fetched = new Map<string, Value>();

/** Follows a reference as a client would. */
async function resolve({ type, index, name, schema_reference: place }: Json): Promise<Type> {
  if (type === "WellKnown") return WELL_KNOWN_TYPES.get(index) as Type;
  const key = JSON.stringify(place);
  if (!fetched.has(key)) {
    const { content } = await ok("/entity/schema/entry", { ...place, ...RAW });
    expect(toHex(hash(fromHex(content.raw_hex)))).toBe(place.schema_hash);
    fetched.set(key, valueOf(content));
  }
  const schema = readSchema(fetched.get(key) as Value);
  expect(schema.problem, key).toBeUndefined();
  const found = schema.value?.({ kind: "SchemaLocalIndex", index: BigInt(index) });
  expect(found).toMatchObject({ name });
  return found as Type;
}

it("gives every value on the ledger a type that resolves, and that it fits", async () => {
  let checked = 0;
  const fits = async (data: Json, reference: Json) => {
    expect(validate(valueOf(data), await resolve(reference), () => true)).toBeUndefined();
    checked++;
  };
  const entriesFit = async (path: string, place: object, types: Json) => {
    for (const item of (await ok(`${path}/iterator`, { ...place, max_page_size: 2 })).page) {
      await fits(item.key, types.key_type_reference);
      const { content } = await ok(`${path}/entry`, { ...place, key: item.kind ? item : item.key });
      await fits(content, types.value_type_reference);
    }
  };
  for (const { entity_address } of (await ok("/extra/entity-search")).page) {
    const { info } = await of(entity_address, "/entity/info");
    if (info.system_type === "KeyValueStore") {
      await entriesFit("/kv-store", { entity_address, ...RAW }, info);
      continue;
    }
    for (const { attached_module_id, state } of [
      { state: info.main_module_state },
      ...info.attached_modules,
    ]) {
      const place = { entity_address, attached_module_id, ...RAW };
      for (const { index, type_reference } of state.fields)
        await fits((await ok("/object/field", { ...place, field_index: index })).content, type_reference);
      for (const collection of state.collections)
        await entriesFit("/object/collection", { ...place, collection_index: collection.index }, collection);
    }
  }
  expect(checked).toBeGreaterThan(200);
}, 60_000);

it("resolves every type in every built-in blueprint", async () => {
  const ids = [...ledger.nodes].flatMap(([name, node]) =>
    Array.from(builtInPackages(node)?.keys() ?? [], (blueprint_name) => ({
      package_address: at(name),
      blueprint_name,
    })),
  );
  expect(ids.length).toBeGreaterThan(20);
  for (const id of ids) {
    const references: Json[] = [];
    JSON.stringify(await ok("/blueprint/info", id), (key, value) => {
      if (key === "static_type_reference") references.push(value);
      return value;
    });
    expect(references).not.toEqual([]);
    for (const reference of references) expect(await resolve(reference)).toBeDefined();
  }
}, 60_000);

it("serves the very schema that was published", async () => {
  const stored = storedDefinition(ledger.core, ledger.nodes.get("package") ?? "", SIMULATOR);
  const [field] = (await of("piggy", "/entity/info")).info.main_module_state.fields;
  const { content } = await ok("/entity/schema/entry", { ...field.type_reference.schema_reference, ...RAW });
  expect(valueOf(content)).toEqual(
    packageDefinition.decode(stored).blueprints.get("PiggyBank")?.schema.schema,
  );
});
