import { parseAddress } from "../../../values/address.js";
import { parseDecimal } from "../../../values/decimal.js";
import { type EntityClass, entityFacts, type NodeId } from "../../../values/entity.js";
import type { Network } from "../../../values/network.js";
import { type GlobalId, type LocalId, parseLocalId } from "../../../values/nonFungibleId.js";
import type { Parsed } from "../../../values/parsed.js";
import { listed, withArticle } from "../../../values/text.js";

// What people type on a command line for addresses and resources.

/** Some of a resource. */
export type Holding = { readonly resource: NodeId } & (
  | { readonly amount: bigint; readonly ids?: never }
  | { readonly amount?: never; readonly ids: readonly LocalId[] }
);

export function parseEntity(
  text: string,
  network: Network,
  classes?: readonly EntityClass[],
): Parsed<NodeId> {
  const { value: address, problem } = parseAddress(text);
  if (!address) return { problem };
  if (address.network.id !== network.id)
    return { problem: `it is an address on ${address.network.name}, not on ${network.name}` };
  const facts = entityFacts(address.node);
  if (!classes || (facts && classes.includes(facts.class))) return { value: address.node };
  const wanted = withArticle(`${listed(classes, "or")} address`);
  return {
    problem: `it is the address of ${withArticle(facts?.noun ?? "unknown entity")}, where ${wanted} belongs`,
  };
}

/** Reads `resource:1.5` or `resource:#1#,#2#`. */
export function parseHolding(text: string, network: Network): Parsed<Holding> {
  const [address = "", quantity, extra] = text.split(":").map((part) => part.trim());
  if (quantity === undefined || extra !== undefined)
    return { problem: "write RESOURCE:AMOUNT, or RESOURCE:#1#,#2# for non-fungibles" };
  const { value: resource, problem } = parseEntity(address, network, ["resource"]);
  if (resource === undefined) return { problem };
  if (!/^[<#[{]/.test(quantity)) {
    const amount = parseDecimal(quantity);
    return amount.value === undefined
      ? { problem: amount.problem }
      : { value: { resource, amount: amount.value } };
  }
  const ids = new Set<LocalId>();
  for (const written of quantity.split(",")) {
    const id = parseLocalId(written.trim());
    if (id.value === undefined) return { problem: id.problem };
    ids.add(id.value);
  }
  return { value: { resource, ids: [...ids] } };
}

/** Reads `resource:#1#`. */
export function parseNonFungible(text: string, network: Network): Parsed<GlobalId> {
  const oneId = "write RESOURCE:ID with one id, such as #1#";
  if (!text.includes(":")) return { problem: oneId };
  const { value: holding, problem } = parseHolding(text, network);
  if (!holding) return { problem };
  const [id, extra] = holding.ids ?? [];
  return id && !extra ? { value: { resource: holding.resource, id } } : { problem: oneId };
}
