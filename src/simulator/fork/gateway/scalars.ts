import * as v from "valibot";
import { decode } from "../../../sbor/decode.js";
import { SCRYPTO } from "../../../sbor/flavour.js";
import { type LocalTypeId, readSchema } from "../../../sbor/schema.js";
import { enumValue, type Value } from "../../../sbor/value.js";
import type {
  AccessRule,
  Badge,
  BasicRequirement,
  Requirement,
  RoyaltyAmount,
} from "../../../sbor/wellKnownTypes.js";
import { parseAddress } from "../../../values/address.js";
import { fromHex, isHex } from "../../../values/bytes.js";
import { parseDecimal } from "../../../values/decimal.js";
import type { NodeId } from "../../../values/entity.js";
import { type LocalId, parseLocalId } from "../../../values/nonFungibleId.js";
import type { Parsed } from "../../../values/parsed.js";
import { ForkError } from "../errors.js";

// The small shapes of the Gateway API and of the Core API, whose JSON the Gateway passes on. Each is read into
// our own type.

type Shape<T> = v.GenericSchema<unknown, T>;

function parsed<T>(parse: (text: string) => Parsed<T>): Shape<T> {
  return v.pipe(
    v.string(),
    v.rawTransform(({ dataset, addIssue, NEVER }) => {
      const { value, problem } = parse(dataset.value);
      if (value !== undefined) return value;
      addIssue({ message: problem });
      return NEVER;
    }),
  );
}

/** The Gateway writes an absent member as null, or leaves it out. */
export function maybe<T>(
  shape: Shape<T>,
): v.SchemaWithPipe<readonly [v.NullishSchema<Shape<T>, null>, v.TransformAction<T | null, T | undefined>]> {
  return v.pipe(
    v.nullish(shape, null),
    v.transform((value: T | null) => value ?? undefined),
  );
}

export function mapped<From, To>(shape: Shape<From>, convert: (from: From) => To): Shape<To> {
  return v.pipe(shape, v.transform(convert));
}

/** Unlike `v.record`, it keeps members with names such as "constructor", which a function may have. */
export function dictionary<T>(shape: Shape<T>): Shape<ReadonlyMap<string, T>> {
  const object = v.custom<object>(
    (json) => typeof json === "object" && json !== null && !Array.isArray(json),
    "expected an object",
  );
  return v.pipe(
    mapped(object, (json) => new Map<unknown, unknown>(Object.entries(json))),
    v.map(v.string(), shape),
  );
}

export const count: Shape<number> = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const byte: Shape<number> = v.pipe(count, v.maxValue(255));
export const bigCount: Shape<bigint> = mapped(count, BigInt);
export const amount: Shape<bigint> = parsed(parseDecimal);
export const localId: Shape<LocalId> = parsed(parseLocalId);
export const address: Shape<NodeId> = mapped(parsed(parseAddress), ({ node }) => node);
export const entityReference: Shape<NodeId> = mapped(
  v.object({ entity_address: address }),
  (json) => json.entity_address,
);
export const hex: Shape<string> = v.pipe(v.string(), v.check(isHex, "expected hex"), v.toLowerCase());
const sborHex: Shape<Value> = parsed((text) =>
  isHex(text) ? decode(fromHex(text), SCRYPTO) : { problem: "expected hex" },
);
export const sbor: Shape<Value> = mapped(v.object({ raw_hex: sborHex }), (json) => json.raw_hex);

/** A node gives a schema without the version around it (`to_api_scrypto_schema`), and the Gateway keeps it so. */
export const schemaHex: Shape<Value> = v.pipe(
  mapped(sborHex, (schema): Value => enumValue(0, [schema])),
  v.check((schema) => readSchema(schema).value !== undefined, "expected a schema"),
);

export const typeId = v.object({
  schema_hash: hex,
  local_type_id: mapped(
    v.object({ kind: v.picklist(["WellKnown", "SchemaLocal"]), id: count }),
    ({ kind, id }): LocalTypeId =>
      kind === "WellKnown" ? { kind, id } : { kind: "SchemaLocalIndex", index: BigInt(id) },
  ),
});

const badge: Shape<Badge> = mapped(
  v.variant("type", [
    v.object({ type: v.literal("Resource"), resource: address }),
    v.object({
      type: v.literal("NonFungible"),
      non_fungible: v.object({ resource_address: address, local_id: v.object({ simple_rep: localId }) }),
    }),
  ]),
  (json): Badge =>
    json.type === "Resource"
      ? { kind: "Resource", resource: json.resource }
      : {
          kind: "NonFungible",
          id: { resource: json.non_fungible.resource_address, id: json.non_fungible.local_id.simple_rep },
        },
);

const basicRequirement: Shape<BasicRequirement> = mapped(
  v.variant("type", [
    v.object({ type: v.literal("Require"), requirement: badge }),
    v.object({ type: v.literal("AmountOf"), amount, resource: address }),
    v.object({ type: v.literal("CountOf"), count: byte, list: v.array(badge) }),
    v.object({ type: v.picklist(["AllOf", "AnyOf"]), list: v.array(badge) }),
  ]),
  (json): BasicRequirement => {
    if (json.type === "Require") return { kind: json.type, badge: json.requirement };
    if (json.type === "AmountOf") return { kind: json.type, amount: json.amount, resource: json.resource };
    if (json.type === "CountOf") return { kind: json.type, count: json.count, badges: json.list };
    return { kind: json.type, badges: json.list };
  },
);

const requirement: Shape<Requirement> = mapped(
  v.variant("type", [
    v.object({ type: v.literal("ProofRule"), proof_rule: basicRequirement }),
    v.object({ type: v.picklist(["AllOf", "AnyOf"]), access_rules: v.array(v.lazy(() => requirement)) }),
  ]),
  (json): Requirement =>
    json.type === "ProofRule"
      ? { kind: json.type, rule: json.proof_rule }
      : { kind: json.type, requirements: json.access_rules },
);

export const rule: Shape<AccessRule> = mapped(
  v.variant("type", [
    v.object({ type: v.picklist(["AllowAll", "DenyAll"]) }),
    v.object({ type: v.literal("Protected"), access_rule: requirement }),
  ]),
  (json): AccessRule =>
    json.type === "Protected" ? { kind: json.type, requirement: json.access_rule } : { kind: json.type },
);

/** A method that is listed without an amount is free. */
export const royalties: Shape<ReadonlyMap<string, RoyaltyAmount> | undefined> = mapped(
  v.object({
    is_enabled: v.boolean(),
    method_rules: maybe(
      v.array(
        v.object({
          method_name: v.string(),
          royalty_amount: maybe(v.object({ amount, unit: v.picklist(["XRD", "USD"]) })),
        }),
      ),
    ),
  }),
  ({ is_enabled, method_rules = [] }) =>
    is_enabled
      ? new Map(
          method_rules.map(({ method_name, royalty_amount: due }): [string, RoyaltyAmount] => [
            method_name,
            due ? { kind: due.unit === "XRD" ? "Xrd" : "Usd", amount: due.amount } : { kind: "Free" },
          ]),
        )
      : undefined,
);

export function page<T>(item: Shape<T>): Shape<{ items: T[]; next_cursor?: string; total_count?: number }> {
  return v.object({ items: v.array(item), next_cursor: maybe(v.string()), total_count: maybe(count) });
}

/** Returns the items of a first page if it is the only one. */
export function wholeList<T>(
  first: { items: T[]; next_cursor?: string; total_count?: number } | undefined,
): T[] | undefined {
  return first && !first.next_cursor && (first.total_count ?? 0) <= first.items.length
    ? first.items
    : undefined;
}

/** `subject` begins the sentence of the error, such as "The Gateway's answer to /state/entity/details". */
export function readShape<T>(shape: Shape<T>, json: unknown, subject: string): T {
  let result;
  try {
    result = v.safeParse(shape, json, { abortEarly: true });
  } catch (error) {
    throw error instanceof RangeError ? new ForkError(`${subject} is nested too deeply.`) : error;
  }
  if (result.success) return result.output;
  const [{ path = [], input, message }] = result.issues;
  const place = path
    .map(({ key }) => String(key))
    .join(".")
    .slice(0, 200);
  const problem = input === undefined ? "a member is missing" : message.slice(0, 200);
  throw new ForkError(`${subject} is malformed${place && ` at ${place}`}: ${problem}.`);
}
