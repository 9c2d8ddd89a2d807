import * as v from "valibot";
import { API_ENTITY_TYPES } from "../entityTypes.js";
import { integer, stateVersion } from "../request.js";

export const MAX_PAGE_SIZE = 100;

/** A node reads `null` as a member that was left out. */
function optional<Output>(
  schema: v.GenericSchema<unknown, Output>,
): v.OptionalSchema<v.GenericSchema<unknown, Output | undefined>, undefined> {
  return v.optional(
    v.pipe(
      v.nullable(schema),
      v.transform((value) => value ?? undefined),
    ),
  );
}

const text = v.string();
const index = optional(integer(0, 255));
const sborData = v.object({ raw_hex: optional(text), programmatic_json: optional(v.unknown()) });
const blueprint = { package_address: text, blueprint_name: text };

const version = {
  at_ledger_state: optional(v.object({ type: v.literal("ByStateVersion"), state_version: stateVersion })),
};
const formats = {
  sbor_format_options: optional(
    v.object({ raw_hex: optional(v.boolean()), programmatic_json: optional(v.boolean()) }),
  ),
};
const paging = { max_page_size: optional(integer(1, MAX_PAGE_SIZE)), continuation_token: optional(text) };
const entity = { entity_address: text, ...version };
const module = {
  ...entity,
  ...formats,
  attached_module_id: optional(v.picklist(["Metadata", "Royalty", "RoleAssignment"])),
};
const collection = { ...module, collection_name: optional(text), collection_index: index };

const filter = v.variant("type", [
  v.object({ type: v.literal("Blueprint"), blueprint: v.object(blueprint) }),
  v.object({ type: v.literal("SystemType"), system_type: v.picklist(["Object", "KeyValueStore"]) }),
  v.object({ type: v.literal("EntityType"), entity_type: v.picklist(API_ENTITY_TYPES) }),
]);

export const REQUESTS = {
  search: v.object({ filter: optional(filter), ...paging, ...version }),
  blueprint: v.object({
    ...blueprint,
    blueprint_version: optional(v.pipe(text, v.regex(/^\d+\.\d+\.\d+$/, "Expected a version such as 1.0.0"))),
    ...formats,
    ...version,
  }),
  entity: v.object(entity),
  schema: v.object({
    ...entity,
    ...formats,
    schema_hash: v.pipe(text, v.regex(/^[\da-f]{64}$/i, "Expected 64 hex digits")),
  }),
  field: v.object({ ...module, field_name: optional(text), field_index: index }),
  collectionKeys: v.object({ ...collection, ...paging }),
  collectionEntry: v.object({
    ...collection,
    key: v.object({ kind: v.picklist(["KeyValueStore", "Index", "SortedIndex"]), key: sborData }),
  }),
  storeKeys: v.object({ ...entity, ...formats, ...paging }),
  storeEntry: v.object({ ...entity, ...formats, key: sborData }),
  metadataKeys: v.object({ ...entity, ...paging }),
  metadataEntry: v.object({ ...entity, key: text }),
};

export type Requests = { readonly [Name in keyof typeof REQUESTS]: v.InferOutput<(typeof REQUESTS)[Name]> };
export type VersionRequest = Pick<Requests["entity"], keyof typeof version>;
export type FormatRequest = Pick<Requests["field"], keyof typeof formats>;
export type PageRequest = Pick<Requests["search"], keyof typeof paging>;
export type SborData = v.InferOutput<typeof sborData>;
