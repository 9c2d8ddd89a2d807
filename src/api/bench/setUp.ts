import { Decimal } from "decimal.js";
import { ACCOUNT } from "../../native/account.js";
import { call } from "../../simulator/engine/calls.js";
import { ownerKeyOf } from "../../simulator/setup/scratch/invent.js";
import { createAccount, mintInto, reserveResource } from "../../simulator/setup/setUp.js";
import type { FieldType, ResourceEntry } from "../../simulator/setup/state/format.js";
import { readHoldings } from "../../simulator/setup/state/holdings.js";
import { EVERYONE, Names } from "../../simulator/setup/state/names.js";
import { checkResource, createResource, ROLE_KEYS } from "../../simulator/setup/state/resources.js";
import { validateState } from "../../simulator/setup/state/validate.js";
import { type Amount, amountText, fromAmount } from "../../values/amount.js";
import { isAccount, isFungibleResource, type NodeId } from "../../values/entity.js";
import { OptionError } from "../../values/optionError.js";
import { excerpt } from "../../values/text.js";
import { XRD } from "../../values/wellKnown.js";
import { CURRENT } from "./directory.js";
import type { NewAccountOptions, NewNftsOptions, NewTokenOptions } from "./options.js";
import type { World } from "./world.js";

type Field = string | boolean | number | bigint | Decimal;

const STARTING_XRD = 10_000;
const INFERRED_TYPES: Readonly<Record<string, FieldType>> = {
  string: "String",
  boolean: "Bool",
  number: "I32",
  bigint: "I64",
};

export function newAccount(world: World, name: string, options: NewAccountOptions): NodeId {
  const { address, xrd = STARTING_XRD } = options;
  world.directory.checkFree(name);
  const node =
    address === undefined
      ? world.invent("GlobalPreallocatedEd25519Account", name)
      : world.vacant(address, "account");
  const amount = fromAmount(xrd);
  world.setUp(`create ${name}`, (system) => {
    createAccount(system, node);
    if (amount !== 0n) mintInto(system, node, XRD, amount);
  });
  world.directory.add(name, node);
  return node;
}

export function mint(world: World, name: string, amount: Amount, account: string): void {
  const [token, owner] = [world.existing(name, "resource"), world.existing(account, "account")];
  if (!isFungibleResource(token))
    throw new OptionError(`${excerpt(name)} is non-fungible. Mint its NFTs in a manifest.`);
  world.setUp(`mint ${name}`, (system) => mintInto(system, owner, token, fromAmount(amount)));
}

export function newToken(world: World, name: string, supply: Amount, options: NewTokenOptions): NodeId {
  return newResource(world, name, { ...options, type: "fungible" }, amountText(supply, "The supply"));
}

export function newNfts(
  world: World,
  name: string,
  nfts: Readonly<Record<string, Readonly<Record<string, Field>>>>,
  options: NewNftsOptions,
): NodeId {
  const written = (field: Field): string | number | boolean =>
    Decimal.isDecimal(field) ? amountText(field, "A field") : typeof field === "bigint" ? `${field}` : field;
  const [first = {}] = Object.values(nfts);
  const fields = options.fields ?? mapValues(first, (field) => INFERRED_TYPES[typeof field] ?? "Decimal");
  const data = mapValues(nfts, (nft) => mapValues(nft, written));
  return newResource(world, name, { ...options, type: "non-fungible", fields, data }, Object.keys(nfts));
}

function mapValues<A, B>(record: Readonly<Record<string, A>>, change: (value: A) => B): Record<string, B> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}

/** It is checked and made as the one resource of a starting state, all held by the current account. */
function newResource(world: World, name: string, given: ResourceEntry, supply: string | string[]): NodeId {
  const { directory, network, current } = world;
  directory.checkFree(name);
  if (given.address !== undefined) world.vacant(given.address, "resource");
  const entry = { ...given, symbol: given.symbol ?? name };
  // A fork of `rtm serve` may have a resource at the address that a starting state gives to this name.
  const type =
    given.type === "fungible" ? "GlobalFungibleResourceManager" : "GlobalNonFungibleResourceManager";
  if (world.fork) entry.address ??= world.address(world.invent(type, name));
  const resources = { [name]: entry };
  const state = validateState({ resources, accounts: { [CURRENT]: { balances: { [name]: supply } } } });
  const names = new Names({ resources }, network);
  const node = names.nodes.get(name) ?? "";
  for (const who of [CURRENT, ...ROLE_KEYS.flatMap((key) => entry[key] ?? [])]) {
    if (who === name || EVERYONE.some((word) => word === who)) continue;
    const holder = directory.find(who);
    names.nodes.set(who, holder);
    if (isAccount(holder)) names.owners.set(holder, ownerKeyOf(holder));
  }
  checkResource(name, entry, node);
  const holdings = readHoldings(state, names);
  world.setUp(`create ${name}`, (system) => {
    const reservation = reserveResource(system, node);
    const bucket = createResource(system, { name, entry, node, reservation, holdings }, names);
    if (bucket) call(system, current, ACCOUNT.calls.deposit, { bucket });
  });
  directory.add(name, node);
  directory.note([node]);
  return node;
}
