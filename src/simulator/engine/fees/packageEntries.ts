import {
  authConfig,
  type BlueprintInit,
  blueprintSchema,
  type PackageDefinition,
  royaltyConfig,
} from "../../../native/packageDefinition.js";
import { encodedSize } from "../../../sbor/measure.js";
import { NODE_ID_LENGTH } from "../../../values/entity.js";
import type { BlueprintEntries } from "../definition.js";
import { WRAPPER_BYTES } from "../limits.js";
import { HASH_BYTES, textBytes, VERSION_BYTES, VERSIONED_BYTES } from "./substateSizes.js";

// We keep a package's definition whole. The network splits it into entries by blueprint
// (`blueprints/package/package.rs`).

const ENTRY_BYTES = WRAPPER_BYTES.KeyValue + VERSIONED_BYTES;

const VM_TYPE_BYTES = ENTRY_BYTES + 4;

/** A stored type is paired with its schema's hash, and a stored export with its code's hash. */
const PAIRED_HASH_BYTES = HASH_BYTES + 2;

/** What a stored definition has beside its names and types, less the headers that we count twice. */
const DEFINITION_BYTES = 25;

export function blueprintEntries(
  { schema, dependencies, ...blueprint }: BlueprintInit,
  codeBytes: number,
): BlueprintEntries {
  const { functions } = schema.functions;
  const schemaBytes = encodedSize(schema.schema);
  const hashes = 3 * functions.size + schema.events.size + schema.types.size + schema.state.fields.length;
  const interfaceBytes = encodedSize(blueprintSchema.encode(schema)) - schemaBytes;
  // A function's name is the key of both its signature and its export.
  const repeatedNames = [...functions.keys()].reduce((sum, name) => sum + textBytes(name) - 2, 0);
  return {
    definition: ENTRY_BYTES + DEFINITION_BYTES + interfaceBytes + hashes * PAIRED_HASH_BYTES + repeatedNames,
    dependencies: ENTRY_BYTES + 4 + dependencies.size * NODE_ID_LENGTH,
    auth: ENTRY_BYTES + encodedSize(authConfig.encode(blueprint.auth_config)),
    royalties: ENTRY_BYTES + encodedSize(royaltyConfig.encode(blueprint.royalty_config)),
    schema: WRAPPER_BYTES.KeyValue + schemaBytes,
    code: codeEntryBytes(codeBytes),
  };
}

function codeEntryBytes(length: number): number {
  return ENTRY_BYTES + encodedSize({ kind: "Bytes", value: new Uint8Array(length) });
}

/** Returns the sizes of the key and the value of each entry of a new package. */
export function packageEntries(
  { blueprints }: PackageDefinition,
  codeBytes: number,
  instrumentedBytes: number,
): [key: number, value: number][] {
  const hashKey = 1 + HASH_BYTES;
  return [
    ...[...blueprints].flatMap(([name, blueprint]): [number, number][] => {
      const {
        definition,
        dependencies,
        royalties = 0,
        auth,
        schema,
      } = blueprintEntries(blueprint, instrumentedBytes);
      const key = 3 + textBytes(name) + VERSION_BYTES;
      return [
        [key, definition],
        [key, dependencies],
        [key, royalties],
        [key, auth],
        [hashKey, schema],
      ];
    }),
    [hashKey, VM_TYPE_BYTES],
    [hashKey, codeEntryBytes(codeBytes)],
    [hashKey, codeEntryBytes(instrumentedBytes)],
  ];
}
