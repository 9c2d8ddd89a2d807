import { ACCESS_CONTROLLER } from "../../../native/accessController.js";
import { ACCOUNT } from "../../../native/account.js";
import { METADATA, metadataInit, metadataValue, ROLE_ASSIGNMENT, roleInit } from "../../../native/modules.js";
import { ONE_RESOURCE_POOL } from "../../../native/pools.js";
import {
  divisibilityRefusal,
  feeFactorRefusal,
  initialSupplyRefusal,
  mintRefusal,
  royaltyRefusal,
  versionNameRefusal,
} from "../../../native/refusals/amounts.js";
import { metadataKeyRefusal, metadataValueRefusal } from "../../../native/refusals/metadata.js";
import { poolResourceRefusal, poolResourcesRefusal } from "../../../native/refusals/pools.js";
import type { Refusal } from "../../../native/refusals/refusal.js";
import { moduleRefusal, roleNameRefusal, rolesRefusal, ruleRefusal } from "../../../native/refusals/roles.js";
import { FUNGIBLE_RESOURCE } from "../../../native/resource.js";
import { ROYALTY } from "../../../native/royalty.js";
import { type Callable, parametersOf } from "../../../native/signature.js";
import * as t from "../../../sbor/codec.js";
import { withAddressesAs } from "../../../sbor/convertAddresses.js";
import type { Type } from "../../../sbor/type.js";
import { forEachLeaf, type Value } from "../../../sbor/value.js";
import { accessRule, moduleId, resourceAddress, royaltyAmount } from "../../../sbor/wellKnownTypes.js";
import { DECIMAL } from "../../../values/decimal.js";
import { isFungibleResource, type NodeId } from "../../../values/entity.js";
import { capitalized } from "../../../values/text.js";
import type { ValueNode } from "../../language/ast.js";
import type { Callee } from "../../language/callees.js";
import { fieldSlots, isSpreadNode, type Slot, walkTyped } from "../../language/typedWalk.js";
import { isComplete, toValue } from "../../language/walk.js";
import { amountProblem, NO_IDS } from "../resources.js";
import type { Finding } from "../rule.js";

type Arguments = Readonly<Partial<Record<string, ValueNode>>>;

/** Every call of these blueprints that has an `amount` withdraws, locks, proves, burns or mints it. */
const MOVE_THEIR_AMOUNT: ReadonlySet<string> = new Set([ACCOUNT.id.name, FUNGIBLE_RESOURCE.id.name]);

/**
 * Returns undefined if the value holds a placeholder, a named address or a blob, and so is not fully known.
 */
function literalOf(node: ValueNode): Value | undefined {
  if (!isComplete(node)) return undefined;
  const value = toValue(node);
  let isLiteral = true;
  forEachLeaf(value, ({ kind }) => (isLiteral &&= kind !== "NamedAddress" && kind !== "Blob"));
  return isLiteral ? withAddressesAs("Reference", value) : undefined;
}

function judge<T>(
  node: ValueNode | undefined,
  codec: t.Codec<T>,
  rule: (data: T) => Refusal | undefined,
): Finding[] {
  const value = node && literalOf(node);
  const refusal = value && rule(codec.decode(value));
  return node && refusal ? [{ span: node.span, message: `${capitalized(refusal.reason)}.` }] : [];
}

function textOf(node: ValueNode | undefined): string {
  return node?.kind === "String" ? node.value : node?.kind === "Unknown" ? node.template : "";
}

function judgeMetadata(key: ValueNode | undefined, value: ValueNode | undefined): Finding[] {
  return [
    ...judge(key, t.string, metadataKeyRefusal),
    ...judge(value, metadataValue, (entry) => metadataValueRefusal(textOf(key), entry)),
  ];
}

function firstField(node: ValueNode | undefined): ValueNode | undefined {
  return node && "fields" in node ? node.fields[0] : undefined;
}

/** Checks by the name of a parameter, since each of these names means the same in every built-in. */
const BY_PARAMETER: Readonly<Record<string, (node: ValueNode, others: Arguments) => Finding[]>> = {
  divisibility: (node) => judge(node, t.u8, divisibilityRefusal),
  initial_supply: (node, { divisibility }) => {
    const places = divisibility?.kind === "U8" ? Number(divisibility.value) : DECIMAL.places;
    return judge(node, t.decimal, (supply) => initialSupplyRefusal(supply, Math.min(places, DECIMAL.places)));
  },
  fee_factor: (node) => judge(node, t.decimal, feeFactorRefusal),
  new_fee_factor: (node) => judge(node, t.decimal, feeFactorRefusal),
  vote: (node) => judge(node, t.string, versionNameRefusal),
  resource_addresses: (node) => [
    ...judge(node, t.any, (list) => poolResourcesRefusal(addressesOf(list))),
    ...(node.kind === "Array" ? node.elements : node.kind === "Tuple" ? node.fields : []).flatMap(
      judgePooled,
    ),
  ],
};

function judgePooled(resource: ValueNode | undefined): Finding[] {
  return judge(resource, resourceAddress, poolResourceRefusal);
}

function judgeRoyalty(method: ValueNode | undefined, amount: ValueNode | undefined): Finding[] {
  return judge(amount, royaltyAmount, (royalty) => royaltyRefusal(textOf(method), royalty));
}

function addressesOf(list: Value): NodeId[] {
  const items = list.kind === "Array" ? list.elements : list.kind === "Tuple" ? list.fields : [];
  return items.map((item) => String("value" in item && item.value));
}

const BY_CALL = new Map<Callable, (args: Arguments) => Finding[]>([
  [METADATA.calls.set, ({ key, value }) => judgeMetadata(key, value)],
  [
    ROLE_ASSIGNMENT.calls.set,
    ({ module, role_key }) => [
      ...judge(module, moduleId, moduleRefusal),
      ...judge(role_key, t.string, roleNameRefusal),
    ],
  ],
  [ROYALTY.calls.set_royalty, ({ method, amount }) => judgeRoyalty(method, amount)],
  [ONE_RESOURCE_POOL.calls.instantiate, ({ resource_address }) => judgePooled(resource_address)],
  [FUNGIBLE_RESOURCE.calls.mint, ({ amount }) => judge(amount, t.decimal, mintRefusal)],
  [
    ACCOUNT.calls.create_proof_of_amount,
    ({ resource_address: resource }) =>
      resource?.kind === "Address" && !isFungibleResource(resource.value)
        ? [
            {
              span: resource.span,
              message: "An account cannot prove an amount of a non-fungible.",
              hint: 'Call "create_proof_of_non_fungibles" with its ids.',
            },
          ]
        : [],
  ],
]);

/** A package's table gives each call a royalty, and a component's a royalty and whether that is locked. */
function startsWithRoyalty(type: Type): boolean {
  return (type.kind === "Tuple" ? type.fields[0] : type) === royaltyAmount.type;
}

/** Checks metadata, roles, access rules and royalties, wherever they stand in an argument. */
function judgeByType(root: Slot): Finding[] {
  const findings: Finding[] = [];
  walkTyped(root, ({ node, type }) => {
    if (type === metadataInit.type && node.kind === "Map")
      for (const [key, entry] of node.entries)
        findings.push(...judgeMetadata(key, firstField(firstField(entry))));
    else if (type === roleInit.type)
      findings.push(...judge(node, roleInit, (roles) => rolesRefusal("the module", roles)));
    else if (type === accessRule.type) findings.push(...judge(node, accessRule, ruleRefusal));
    else if (node.kind === "Map" && type.kind === "Map" && startsWithRoyalty(type.value))
      for (const [method, entry] of node.entries)
        findings.push(...judgeRoyalty(method, entry.kind === "Tuple" ? firstField(entry) : entry));
    else return true;
    return false;
  });
  return findings;
}

function judgeQuantity({ amount, ids, resource_address }: Arguments): Finding[] {
  const resource = resource_address?.kind === "Address" ? resource_address : undefined;
  if (ids && resource && isFungibleResource(resource.value))
    return [{ span: resource.span, message: NO_IDS }];
  const message = amount?.kind === "Decimal" && amountProblem(amount.value, resource);
  return message ? [{ span: amount.span, message }] : [];
}

/** Finds what the built-in would refuse on any ledger. The arguments must already fit their types. */
export function refusedLiterals({ instruction, blueprint, callable }: Callee): Finding[] {
  const parameters = parametersOf(callable);
  const isMatched =
    instruction.args.length === parameters.fields.length && !instruction.args.some(isSpreadNode);
  if (!callable || !isMatched) return [];
  const slots = fieldSlots(instruction.args, parameters);
  const args: Arguments = Object.fromEntries(slots.map(({ name = "", node }) => [name, node]));
  // The rules of a recovery are only a proposal, which is checked when it is confirmed.
  const isProposal = blueprint === ACCESS_CONTROLLER && callable.receiver !== "none";
  const quantity = MOVE_THEIR_AMOUNT.has(blueprint.id.name) ? judgeQuantity(args) : [];
  if (quantity.length > 0) return quantity;
  return [
    ...(BY_CALL.get(callable)?.(args) ?? []),
    ...slots.flatMap(({ name = "", node }) => BY_PARAMETER[name]?.(node, args) ?? []),
    ...(isProposal ? [] : slots.flatMap(judgeByType)),
  ];
}
