import { type TupleValue, tupleValue, type Value } from "../../../src/sbor/value.js";
import { accessRule } from "../../../src/sbor/wellKnownTypes.js";
import type { NodeId } from "../../../src/values/entity.js";
import { XRD } from "../../../src/values/wellKnown.js";
import { canActAs, meet } from "./auth.js";
import { allowMoving, anyResource, bucketOf, type Filter, isFungible, isNonFungible } from "./buckets.js";
import { address, type Draft, string } from "./draft.js";
import type { Advice } from "./hints/hint.js";
import { amountToRound } from "./hints/resources.js";
import type { Operation } from "./operations.js";
import { anyRule } from "./rules.js";
import { proofOf } from "./values.js";
import type { Holding, Vault } from "./world.js";

// The calls that only a blueprint can make go through the package in test/reference/probe/.

export interface Relay {
  readonly advice: Advice;
  /** The entity whose roles guard the call. */
  readonly guard?: NodeId;
  /** Other calls that the probe makes on the way. */
  readonly alsoCalls?: readonly string[];
  send(name: string, args: readonly Value[]): void;
}

type Prepare = (draft: Draft, probe: NodeId, operation: Operation) => Relay | undefined;

function through(draft: Draft, probe: NodeId, entry: string, ...first: Value[]): Relay["send"] {
  return (name, args) => {
    const operands = [...first, string(name), tupleValue(args)];
    draft.add("CALL_FUNCTION", address(probe), string("Probe"), string(entry), ...operands);
    // A proof that comes back would keep its bucket from being deposited.
    if (/proof|pop|drain|clone/.test(name)) draft.dropProofs();
  };
}

/** The probe takes by amount too, so it is given no resource whose ids the engines choose. */
function fitting({ blueprint, name }: Operation): Filter {
  const kind = blueprint.name.startsWith("Fungible") ? isFungible : isNonFungible;
  const isEither = blueprint.name === "AuthZone" && !name.includes("non_fungible");
  return (resource) => (isEither || kind(resource)) && !resource.hasChosenIds;
}

function adviceOn(draft: Draft, held: Holding, { name }: Operation): Advice {
  return { held, args: name === "take_advanced" ? { amount: amountToRound(draft, held) } : {} };
}

const onBucket: Prepare = (draft, probe, operation) => {
  const { name, held } = bucketOf(draft, anyResource(draft, fitting(operation)).node);
  return { advice: adviceOn(draft, held, operation), send: through(draft, probe, "on_bucket", name) };
};

/** A proof that a manifest passes may go no further, unlike one that the probe makes. */
const onProof: Prepare = (draft, probe, operation) => {
  const { node } = anyResource(draft, fitting(operation));
  const send = draft.random.chance(0.4)
    ? through(draft, probe, "on_proof", proofOf(draft, node))
    : through(draft, probe, "on_new_proof", bucketOf(draft, node).name);
  return { advice: {}, send };
};

const onZone: Prepare = (draft, probe, operation) => {
  const { name, held } = bucketOf(draft, anyResource(draft, fitting(operation)).node);
  const rule = anyRule(draft);
  if (operation.name === "assert_access_rule") meet(draft, rule);
  return {
    advice: { held, args: { rule: accessRule.encode(rule) } },
    alsoCalls: ["AuthZone.push"],
    send: through(draft, probe, "on_zone", name),
  };
};

function vaultOfProbe({ world }: Draft, component: NodeId): Vault {
  const state = world.engine.core.read((reader) => reader.field(component, "Main", 0)) as TupleValue;
  return world.vault((state.fields[0] as Value & { kind: "Own" }).value);
}

const onVault: Prepare = (draft, probe, operation) => {
  const { world, random } = draft;
  const [role] = operation.access.kind === "roles" ? operation.access.roles : [];
  const isOpen: Filter = ({ node }) => !role || canActAs(draft, node, role);
  const fits: Filter = (resource) =>
    operation.name === "lock_fee" ? resource.node === XRD : fitting(operation)(resource) && isOpen(resource);
  const vaults = world.instancesOf("Probe").map((component) => vaultOfProbe(draft, component));
  const stored = random.any(vaults.filter(({ resource, hasPaidFee }) => fits(resource) && !hasPaidFee));
  if (stored && random.chance(0.75)) {
    const held = draft.transaction.leftIn(stored);
    allowMoving(draft, held.resource);
    return {
      advice: adviceOn(draft, held, operation),
      guard: held.resource.node,
      send: (name, args) => draft.callMethod(stored.owner, "on_vault", string(name), tupleValue(args)),
    };
  }
  const { name, held } = bucketOf(draft, anyResource(draft, fits).node);
  return {
    advice: adviceOn(draft, held, operation),
    guard: held.resource.node,
    alsoCalls: [`${held.resource.idType ? "Non" : ""}FungibleResourceManager.create_empty_vault`],
    send: through(draft, probe, "on_new_vault", name),
  };
};

/** A module is made for a new component, since nothing else can keep it. */
function withModule(entry: string): Prepare {
  return (draft, probe) => ({ advice: {}, send: through(draft, probe, entry) });
}

const METHOD_RELAYS: Readonly<Record<string, Prepare>> = {
  FungibleBucket: onBucket,
  NonFungibleBucket: onBucket,
  FungibleProof: onProof,
  NonFungibleProof: onProof,
  FungibleVault: onVault,
  NonFungibleVault: onVault,
  AuthZone: onZone,
};

const FUNCTION_RELAYS: Readonly<Record<string, Prepare>> = {
  Metadata: withModule("with_metadata"),
  ComponentRoyalty: withModule("with_royalties"),
  RoleAssignment: withModule("with_roles"),
};

/** Nothing if a manifest can make the call. */
export function relayOf({ receiver, blueprint }: Operation): Prepare | undefined {
  if (receiver === "direct") return undefined;
  return (receiver === "none" ? FUNCTION_RELAYS : METHOD_RELAYS)[blueprint.name];
}
