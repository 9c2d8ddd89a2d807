import * as t from "../../../src/sbor/codec.js";
import { encode } from "../../../src/sbor/encode.js";
import { SCRYPTO } from "../../../src/sbor/flavour.js";
import { arrayValue, enumValue, tupleValue, type Value } from "../../../src/sbor/value.js";
import { accessRule, type Requirement } from "../../../src/sbor/wellKnownTypes.js";
import { decimal as parse } from "../../../src/values/decimal.js";
import type { NodeId } from "../../../src/values/entity.js";
import { ACCOUNT_OWNER_BADGE, ACCOUNT_PACKAGE, RESOURCE_PACKAGE } from "../../../src/values/wellKnown.js";
import { actAs } from "./auth.js";
import { address, decimal, type Draft, localId, string } from "./draft.js";
import { adopt } from "./subintents.js";
import { HOMES } from "./world.js";

/** One of the network's limits, which lies somewhere between two sizes. */
export interface Limit {
  /** A size that is within the limit, and one that is beyond it. */
  readonly between: readonly [number, number];
  /** It takes megabytes, or hundreds of calls, and so is tried only when its turn comes. */
  readonly isHeavy?: boolean;
  /** It makes no random choice. */
  write(draft: Draft, size: number): void;
}

const HOME = HOMES[0] as NodeId;
const KIB = 1024;

const near = (limit: number, overhead: number = 0): Limit["between"] => [limit - overhead, limit + 1];
const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));

function setMetadata(draft: Draft, key: string, variant: number, text: string): void {
  actAs(draft, HOME);
  draft.add(
    "CALL_METADATA_METHOD",
    address(HOME),
    string("set"),
    string(key),
    enumValue(variant, [string(text)]),
  );
}

function callProbe(draft: Draft, name: string, ...args: Value[]): void {
  const probe = draft.world.packages.get("probe") ?? ACCOUNT_PACKAGE;
  draft.add("CALL_FUNCTION", address(probe), string("Probe"), string(name), ...args);
}

/** The probe's arguments for a payload that has `size` zeros at its end. */
function padded(size: number, wrap?: (bytes: Value) => Value): Value[] {
  const whole = wrap ? encode(wrap(t.bytes.encode(new Uint8Array(size))), SCRYPTO) : new Uint8Array(size);
  return [t.u32.encode(size), t.bytes.encode(whole.subarray(0, whole.length - size))];
}

const inTuple = (value: Value): Value => tupleValue([value]);

function callComponent(draft: Draft, name: string, ...args: Value[]): void {
  draft.callMethod(draft.world.instancesOf("Probe")[0] ?? HOME, name, ...args);
}

function createAccount(draft: Draft, requirement: Requirement): void {
  const owner = enumValue(1, [accessRule.encode({ kind: "Protected", requirement })]);
  draft.add(
    "CALL_FUNCTION",
    address(ACCOUNT_PACKAGE),
    string("Account"),
    string("create_advanced"),
    owner,
    "None",
  );
}

const NO_NEED: Requirement = { kind: "AllOf", requirements: [] };

function nested(depth: number): Requirement {
  return depth === 0 ? NO_NEED : { kind: "AnyOf", requirements: [nested(depth - 1)] };
}

function withRoles(draft: Draft, names: readonly string[]): void {
  const entries = names.map((name) => [string(name), enumValue(0)] as const);
  const roles: Value = { kind: "Map", keyKind: "String", valueKind: "Enum", entries };
  const modules: Value = { kind: "Map", keyKind: "Enum", valueKind: "Map", entries: [[enumValue(0), roles]] };
  callProbe(
    draft,
    "with_roles",
    string("create"),
    tupleValue([tupleValue([enumValue(0), enumValue(0)]), modules]),
  );
}

function withRoyalty(draft: Draft, variant: number, amount: bigint): void {
  const entry = [
    string("paid"),
    tupleValue([enumValue(variant, [decimal(amount)]), t.bool.encode(false)]),
  ] as const;
  const amounts: Value = { kind: "Map", keyKind: "String", valueKind: "Tuple", entries: [entry] };
  callProbe(draft, "with_royalties", string("create"), inTuple(inTuple(amounts)));
}

function createToken(draft: Draft, supply: bigint): void {
  const rest = `Tuple(${times(6, () => "None").join(", ")}) Tuple(Map<String, Tuple>(), Map<String, Enum>()) None`;
  const callee = [
    address(RESOURCE_PACKAGE),
    string("FungibleResourceManager"),
    string("create_with_initial_supply"),
  ];
  draft.add("CALL_FUNCTION", ...callee, "Enum<0u8>() true 18u8", decimal(supply), rest);
  draft.hasLeftovers = true;
}

function addChild(parent: Draft): Draft {
  const [child, name] = adopt(parent);
  child.add("YIELD_TO_PARENT");
  parent.instructions.unshift(parent.write("YIELD_TO_CHILD", name));
  return child;
}

function sign(draft: Draft, count: number): void {
  for (let key = 0; draft.signers.size < count; key++) draft.signers.add(key);
}

function nestedTuples(depth: number): Value {
  return tupleValue(depth === 0 ? [] : [nestedTuples(depth - 1)]);
}

const limit = (between: Limit["between"], write: Limit["write"], isHeavy?: boolean): Limit => ({
  between,
  write,
  isHeavy,
});

export const LIMITS: Readonly<Record<string, Limit>> = {
  "metadata key": limit(near(100), (draft, size) => setMetadata(draft, "k".repeat(size), 0, "")),
  "metadata value": limit(near(4 * KIB, 15), (draft, size) =>
    setMetadata(draft, "long", 0, "v".repeat(size)),
  ),
  url: limit(near(KIB), (draft, size) => setMetadata(draft, "url", 13, "https://a.b/".padEnd(size, "c"))),
  origin: limit(near(KIB), (draft, size) => setMetadata(draft, "origin", 14, "https://".padEnd(size, "c"))),
  "rule depth": limit([4, 11], (draft, size) => createAccount(draft, nested(size))),
  "rule nodes": limit(near(64, 3), (draft, size) =>
    createAccount(draft, { kind: "AnyOf", requirements: times(size, () => NO_NEED) }),
  ),
  "role name": limit(near(100), (draft, size) => withRoles(draft, ["r".repeat(size)])),
  roles: limit(near(50), (draft, size) =>
    withRoles(
      draft,
      times(size, (index) => `role${index}`),
    ),
  ),
  "royalty in XRD": limit([0, 15], (draft, size) =>
    withRoyalty(draft, 1, parse("166.666666666666666658") + BigInt(size)),
  ),
  "royalty in USD": limit([0, 15], (draft, size) =>
    withRoyalty(draft, 2, parse("9.999999999999999992") + BigInt(size)),
  ),
  mint: limit([0, 1], (draft, size) => createToken(draft, 2n ** 152n + BigInt(size))),
  "id length": limit(near(64), (draft, size) =>
    draft.callMethod(
      HOME,
      "has_non_fungible",
      address(ACCOUNT_OWNER_BADGE),
      localId(`<${"i".repeat(size)}>`),
    ),
  ),
  "call depth": limit([4, 11], (draft, size) => callProbe(draft, "recurse", t.u32.encode(size))),
  "value depth": limit([12, 27], (draft, size) => callProbe(draft, "ignore", nestedTuples(size))),
  logs: limit(near(256), (draft, size) => callProbe(draft, "log_often", t.u32.encode(size))),
  events: limit(near(256, 7), (draft, size) => callProbe(draft, "emit_often", t.u32.encode(size))),
  "log size": limit(near(32 * KIB), (draft, size) => callProbe(draft, "log", ...padded(size))),
  "panic size": limit(near(32 * KIB), (draft, size) => callProbe(draft, "panic", ...padded(size))),
  "event size": limit(near(32 * KIB, 15), (draft, size) =>
    callProbe(draft, "emit", ...padded(size, inTuple)),
  ),
  "key size": limit(near(KIB, 15), (draft, size) =>
    callComponent(draft, "put_key", ...padded(size, inTuple)),
  ),
  "call size": limit(
    near(KIB * KIB, 127),
    (draft, size) => callProbe(draft, "send", ...padded(size, inTuple)),
    true,
  ),
  "entry size": limit(
    near(2 * KIB * KIB, 31),
    (draft, size) => callComponent(draft, "put_value", ...padded(size, inTuple)),
    true,
  ),
  instructions: limit(
    near(1000, 3),
    (draft, size) => times(size, () => draft.add("DROP_NAMED_PROOFS")),
    true,
  ),
  references: limit(
    near(512, 7),
    (draft, size) => {
      const accounts = times(size, (index) => address(`51${index.toString(16).padStart(58, "0")}`));
      callProbe(draft, "ignore", arrayValue("Address", accounts));
    },
    true,
  ),
  signatures: limit(near(16, 1), sign),
  "signatures of all intents": limit(
    [10, 16],
    (draft, size) => {
      for (const count of [16, 16, 16, size]) sign(addChild(draft), count);
    },
    true,
  ),
  children: limit(near(32), (draft, size) => times(size, () => addChild(draft)), true),
  "subintent depth": limit(near(3), (draft, size) => times(size, () => (draft = addChild(draft)))),
};

/** The largest size that gives the same verdict as the smallest, by bisection. */
export function largestWithin({ between }: Limit, verdictAt: (size: number) => string | undefined): number {
  let [within, beyond] = between;
  const usual = beyond - within > 1 ? verdictAt(within) : undefined;
  while (beyond - within > 1) {
    const middle = (within + beyond) >> 1;
    if (verdictAt(middle) === usual) within = middle;
    else beyond = middle;
  }
  return within;
}
