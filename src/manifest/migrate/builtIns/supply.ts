import { quote } from "../../../values/text.js";
import { spendingProof } from "../proofs.js";
import { join, type Rope, rope } from "../rope.js";
import { replaceDead } from "../values/addresses.js";
import {
  bytesOf,
  entriesOf,
  fieldsOf,
  itemsOf,
  nameAmong,
  type Operand,
  variantOf,
} from "../values/shapes.js";
import { migrateValue } from "../values/value.js";
import { itemMap, readData, readItems } from "./nonFungibles.js";
import { RESOURCE_KINDS } from "./resources.js";
import { type Site, unexpected, write, writeTall } from "./write.js";

// Minting and recalling.

/** The old `mint` function takes an amount, a resource and, in 0.3, the badge. */
export function mintAmount(site: Site): Rope {
  const { context } = site;
  const [amount, resource] = site.args.map((arg) => migrateValue(context, arg));
  if (!amount || !resource) return unexpected(site, undefined, "an amount and a resource");
  return withBadge(site, write(site, "MINT_FUNGIBLE", [resource, amount]), site.args[2]);
}

/** 0.3 passed a badge as an argument, which used it up. */
export function withBadge(site: Site, call: Rope, badge: Operand): Rope {
  if (!badge) return call;
  return spendingProof(
    site.context,
    site.instruction,
    call,
    badge,
    site.context.freshName("used_badge", site.instruction),
  );
}

/** The native method of 0.7 takes a resource, and an enum that holds an amount or items. */
export function mintNatively(site: Site): Rope {
  const { context } = site;
  const [resource, params] = site.args;
  const read = variantOf(context, params);
  const kind = nameAmong(read, RESOURCE_KINDS);
  const [supply] = read?.fields ?? [];
  if (!resource || !kind || !supply) return unexpected(site, params, "a resource and what to mint");
  const address = migrateValue(context, resource);
  if (kind === "Fungible") return write(site, "MINT_FUNGIBLE", [address, migrateValue(context, supply)]);
  return writeTall(site, "MINT_NON_FUNGIBLE", [address, itemMap(context, readItems(site, supply))]);
}

/** 0.8 has data in two halves, and 0.9 a tuple around the map. */
export function mintNonFungible(site: Site): Rope | undefined {
  const { context } = site;
  const [resource, supply] = site.args;
  if (!resource || !supply) return undefined;
  const [wrapped] = fieldsOf(supply) ?? [];
  if (wrapped)
    return write(
      site,
      "MINT_NON_FUNGIBLE",
      [resource, wrapped].map((arg) => migrateValue(context, arg)),
    );
  if (!entriesOf(supply)?.some(([, data]) => fieldsOf(data)?.length === 2)) return undefined;
  return writeTall(site, "MINT_NON_FUNGIBLE", [
    migrateValue(context, resource),
    itemMap(context, readItems(site, supply)),
  ]);
}

export function mintRandom(site: Site): Rope {
  const { context } = site;
  const [resource, supply] = site.args;
  const entries = itemsOf(fieldsOf(supply)?.[0] ?? supply, "Array");
  if (!resource || !entries) return unexpected(site, supply, "a resource and a list of data");
  const data = join(
    entries.map((entry) => readData(context, entry).rope),
    ", ",
  );
  return write(site, "MINT_RUID_NON_FUNGIBLE", [
    migrateValue(context, resource),
    rope`Array<Tuple>(${data})`,
  ]);
}

export function recall(site: Site): Rope {
  const { context } = site;
  const [vault, amount] = site.args;
  const id = bytesOf(vault);
  if (!vault || !amount || id === undefined) return unexpected(site, vault, "a vault's id and an amount");
  const address = replaceDead(context, id, vault.span, "vault", "A vault is now named by its address");
  return write(site, "RECALL_FROM_VAULT", [`Address(${quote(address)})`, migrateValue(context, amount)]);
}
