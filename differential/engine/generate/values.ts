import { interfaceNamed } from "../../../src/native/catalog.js";
import type { BlueprintId } from "../../../src/native/signature.js";
import type { Fields, NodeRule, Type } from "../../../src/sbor/type.js";
import {
  arrayValue,
  enumValue,
  type IntegerKind,
  INTEGERS,
  tupleValue,
  UNIT,
  type Value,
  type ValueKind,
} from "../../../src/sbor/value.js";
import { accessRule, badge } from "../../../src/sbor/wellKnownTypes.js";
import { ONE } from "../../../src/values/decimal.js";
import { entityFacts, type NodeId } from "../../../src/values/entity.js";
import { ACCOUNT_PACKAGE } from "../../../src/values/wellKnown.js";
import { amountFrom, anyAmount, idsFrom, knownId, takeFrom } from "./amounts.js";
import { actAs } from "./auth.js";
import { anyResource, bucketOf, sourceOf } from "./buckets.js";
import { address, decimal, type Draft, idList, localId, string } from "./draft.js";
import { anyBadge, anyRule } from "./rules.js";
import { textFor } from "./texts.js";
import type { Holding } from "./world.js";

/** What the values of one call are about. */
export interface Subject {
  readonly draft: Draft;
  /** The blueprint that an address reservation is for. */
  readonly blueprint?: BlueprintId;
  /** What resource addresses, amounts and ids refer to. */
  readonly held?: Holding;
  /** The resources of its buckets, in order. */
  readonly buckets?: NodeId[];
  /** The addresses that the values reserve are added to this. */
  readonly reserved?: Value[];
}

type Maker = (subject: Subject) => Value;

/** The types whose values would seldom mean anything if they were made part by part. */
const BY_TYPE_NAME: Readonly<Record<string, Maker>> = {
  AccessRule: ({ draft }) => accessRule.encode(anyRule(draft)),
  ResourceOrNonFungible: ({ draft }) => badge.encode(anyBadge(draft)),
  OwnerRole: ({ draft }) =>
    draft.random.chance(0.1)
      ? enumValue(0)
      : enumValue(draft.random.between(1, 2), [accessRule.encode(anyRule(draft))]),
  RoyaltyAmount: ({ draft: { random } }) =>
    random.chance(0.2) ? enumValue(0) : enumValue(random.between(1, 2), [decimal(random.upTo(ONE))]),
  VaultFreezeFlags: ({ draft }) =>
    tupleValue([{ kind: "U32", value: BigInt(draft.risks(0.1) ? 8 : draft.random.between(0, 7)) }]),
};

/** How often an `Option` has a value, where that is not one time in two. */
const PRESENCE: Readonly<Record<string, number>> = {
  address_reservation: 0.15,
  package_address: 0.15,
  mint_roles: 0.8,
  burn_roles: 0.8,
  withdraw_roles: 0.1,
  deposit_roles: 0.1,
};

const OWNED_KINDS: Readonly<Partial<Record<NodeRule["is"], ValueKind>>> = {
  Proof: "Proof",
  GlobalAddressReservation: "AddressReservation",
};

function kindOf(type: Type): ValueKind {
  if (type.kind === "Own")
    return type.rule?.blueprint?.endsWith("Proof")
      ? "Proof"
      : (OWNED_KINDS[type.rule?.is ?? "Bucket"] ?? "Bucket");
  return type.kind === "Reference" ? "Address" : type.kind === "Any" ? "Tuple" : type.kind;
}

function fieldValues({ fields, fieldNames }: Fields, name: string, subject: Subject): Value[] {
  return fields.map((field, index) => valueOf(field, fieldNames?.[index] ?? name, subject));
}

/** A value of a type. `name` is that of the nearest parameter or field. It may add instructions, as for a bucket. */
export function valueOf(type: Type, name: string, subject: Subject): Value {
  const { draft, held } = subject;
  const { random } = draft;
  const special = BY_TYPE_NAME[type.name ?? ""];
  if (special) return special(subject);
  switch (type.kind) {
    case "Any":
      return UNIT;
    case "Bool":
      return { kind: "Bool", value: random.chance(name === "lock" ? 0.2 : 0.6) };
    case "String":
      return string(textFor(draft, type.name ?? name));
    case "Decimal":
      return decimal(held ? takeFrom(held, amountFrom(draft, held)).amount : anyAmount(random, 1n));
    case "PreciseDecimal":
      return { kind: "PreciseDecimal", value: random.upTo(3n * ONE * ONE) };
    case "NonFungibleLocalId":
      return localId(knownId(draft, held?.resource ?? anyResource(draft)));
    case "Tuple":
      return tupleValue(fieldValues(type, name, subject));
    case "Enum": {
      const [variant, fields] =
        type.name === "Option"
          ? ([...type.variants][Number(random.chance(PRESENCE[name] ?? 0.5))] ?? [0, { fields: [] }])
          : random.pick([...type.variants]);
      return enumValue(variant, fieldValues(fields, name, subject));
    }
    case "Array": {
      const { element, bounds } = type;
      if (element.kind === "U8")
        return { kind: "Bytes", value: random.bytes(Number(bounds?.min ?? random.between(0, 8))) };
      if (element.kind === "NonFungibleLocalId" && held) {
        const ids = idsFrom(draft, held);
        return idList(takeFrom(held, ids).ids);
      }
      const count =
        (kindOf(element) === "Bucket" ? subject.buckets?.length : undefined) ?? random.between(0, 3);
      return arrayValue(
        kindOf(element),
        random.several(count, count, () => valueOf(element, name, subject)),
      );
    }
    case "Map": {
      const { names } = draft.world.engine;
      const keys = random.several(0, 3, () => valueOf(type.key, `${name} key`, subject));
      const distinct = draft.risks(0.1)
        ? keys
        : [...new Map(keys.map((key) => [names.write(key), key])).values()];
      const entries = distinct.map((key) => [key, valueOf(type.value, name, subject)] as const);
      return { kind: "Map", keyKind: kindOf(type.key), valueKind: kindOf(type.value), entries };
    }
    case "Reference":
      return address(entityFor(type.rule, subject));
    case "Own":
      return ownedValue(kindOf(type), subject);
    default:
      return integerOf(type.kind, name, subject);
  }
}

function integerOf(kind: IntegerKind, name: string, { draft: { random }, held }: Subject): Value {
  const { min, max } = INTEGERS[kind];
  // A limit below the number of ids shows the order in which they are kept.
  if (name === "limit" && held) {
    const near = held.ids.length + random.between(-2, 1);
    return { kind, value: held.resource.hasChosenIds ? max : BigInt(Math.max(near, 0)) };
  }
  return { kind, value: random.chance(0.1) ? random.pick([min, max]) : BigInt(random.between(0, 9)) };
}

function entityFor(rule: NodeRule | undefined, { draft, held }: Subject): NodeId {
  const { world, random } = draft;
  // Another resource would not be a wrong address, and the call's amounts were not chosen for it.
  if (draft.risks(0.02))
    return random.pick(world.globals.filter((node) => entityFacts(node)?.class !== "resource"));
  switch (rule?.is) {
    case "GlobalResourceManager":
      return (held?.resource ?? anyResource(draft)).node;
    case "GlobalPackage":
      return random.any([...world.packages.values()]) ?? ACCOUNT_PACKAGE;
    case "GlobalComponent":
    case "GlobalTyped":
      return random.any(world.instancesOf(rule.blueprint ?? "Account")) ?? random.pick(world.globals);
    default:
      return random.pick(world.globals);
  }
}

function ownedValue(kind: ValueKind, subject: Subject): Value {
  const { draft, held, buckets } = subject;
  if (kind === "AddressReservation") return reservationFor(subject);
  if (kind === "Proof") return proofOf(draft, buckets?.shift() ?? held?.resource.node);
  const wanted = buckets?.shift() ?? held?.resource.node;
  // Another resource might sort differently in the two engines, and a pool can depend on that order.
  const isOrdered = draft.transaction.sortedAlike.flat().some((node) => node === wanted);
  return bucketOf(draft, wanted && (!draft.risks(0.06) || isOrdered) ? wanted : anyResource(draft).node).name;
}

function reservationFor({ draft, blueprint, reserved }: Subject): Value {
  const wrong = { package: ACCOUNT_PACKAGE, name: draft.random.pick(["Account", "Nothing"]) };
  const { package: home, name } = !blueprint || draft.risks(0.1) ? wrong : blueprint;
  const [reservation, named] = [draft.newName("AddressReservation"), draft.newName("NamedAddress")];
  draft.add("ALLOCATE_GLOBAL_ADDRESS", address(home), string(name), reservation, named);
  if (interfaceNamed({ package: home, name })) reserved?.push(named);
  return reservation;
}

/** A named proof of some of a resource, which is popped from the auth zone. */
export function proofOf(draft: Draft, resource: NodeId | undefined): Value {
  const vault = sourceOf(draft, resource) ?? sourceOf(draft);
  if (vault) {
    const {
      owner,
      ids,
      resource: { node, unit, idType },
    } = vault;
    actAs(draft, owner);
    if (idType)
      draft.callMethod(
        owner,
        "create_proof_of_non_fungibles",
        address(node),
        idList(draft.random.some(ids, 2)),
      );
    else draft.callMethod(owner, "create_proof_of_amount", address(node), decimal(unit));
  }
  const proof = draft.newName("Proof");
  draft.add("POP_FROM_AUTH_ZONE", proof);
  return proof;
}
