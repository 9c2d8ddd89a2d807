import type { NodeId } from "../../../values/entity.js";
import { EXECUTION } from "../costs.js";
import type { BlueprintDefinition } from "../definition.js";
import { builtInEntries, EXTENSIONS } from "./builtInEntries.js";
import { BUILT_IN_PRICES, PRICES_PER_BYTE } from "./builtInPrices.js";

// The substates that the network reads to use a blueprint, with what each costs. Upstream loads
// them in `system/system.rs` and `blueprints/package/package.rs`.

export type Callee = Pick<BlueprintDefinition, "id" | "entries">;

/** A substate that a transaction reads from the database at most once. */
export interface Load {
  /** It ends with the node, so that two keys differ early and are compared quickly. */
  readonly key: string;
  /** The node that holds the substate. */
  readonly node: NodeId;
  /** The cost units on top of the fixed price of a read. */
  readonly units: number;
}

export interface CallLoads {
  readonly schema: Load;
  /** The kind of code and the code, and any other schema that the result needs. */
  readonly code: readonly Load[];
  readonly price: number;
  readonly pricePerByte: number;
}

export interface BlueprintLoads {
  readonly auth: Load;
  readonly definition: Load;
  readonly dependencies: Load;
  readonly royalties: Load | undefined;
  readonly schema: Load;
  /** The dependencies and the royalties are opened and read again for each call. */
  readonly rereadUnits: number;
  readonly calls: ReadonlyMap<string, CallLoads>;
  /** The loads of any call that is not in `calls`. */
  readonly otherCalls: CallLoads;
}

/** Opening a substate and reading it both pay for its bytes. */
function copyingUnits(bytes: number): number {
  return 2 * EXECUTION.dataByte * bytes;
}

/** A substate that the network decodes once, and then keeps. */
export function cachedLoad(node: NodeId, key: string, bytes: number): Load {
  return { key, node, units: Math.floor(bytes * EXECUTION.readByte) + copyingUnits(bytes) };
}

function describe({ id: { package: node, name }, entries: published }: Callee): BlueprintLoads {
  const entries = published ?? builtInEntries(name);
  const cached = (part: string, bytes: number): Load => cachedLoad(node, `${part} ${name} ${node}`, bytes);
  const read = (key: string, bytes: number): Load => ({
    key: `${key} ${node}`,
    node,
    units: Math.floor(bytes * EXECUTION.readByte),
  });
  const code = (version: number): Load[] => [read(`vm ${version}`, 0), read(`code ${version}`, entries.code)];
  const schema = cached("schema", entries.schema);
  const otherCalls = { schema, code: code(0), price: 0, pricePerByte: 0 };
  const extensions = (!published && EXTENSIONS[name]) || [];
  const priced = (call: string, price: number): CallLoads => {
    const version = 1 + extensions.findIndex(({ calls }) => calls.includes(call));
    const { schema: schemaBytes, keepsSchema } = extensions[version - 1] ?? {};
    return {
      schema: schemaBytes ? cached(`schema ${version}`, schemaBytes) : schema,
      code: [...code(version), ...(keepsSchema ? [schema] : [])],
      price,
      pricePerByte: PRICES_PER_BYTE[call] ?? 0,
    };
  };
  const prices = Object.entries((!published && BUILT_IN_PRICES[name]) || {});
  return {
    auth: cached("auth", entries.auth),
    definition: cached("definition", entries.definition),
    dependencies: read(`${name} dependencies`, entries.dependencies),
    royalties: entries.royalties ? read(`${name} royalties`, entries.royalties) : undefined,
    schema,
    rereadUnits: copyingUnits(entries.dependencies + (entries.royalties ?? 0)),
    calls: new Map(prices.map(([call, price]) => [call, priced(call, price)])),
    otherCalls,
  };
}

const described = new WeakMap<Callee["id"], BlueprintLoads>();

export function loadsOf(callee: Callee): BlueprintLoads {
  let loads = described.get(callee.id);
  if (!loads) described.set(callee.id, (loads = describe(callee)));
  return loads;
}
