import type { Entity, Vault } from "../../../simulator/store/inspect/entity.js";
import type { State } from "../../../simulator/store/inspect/state.js";
import { shortenAddresses } from "../../../values/address.js";
import { decimal, formatDecimal } from "../../../values/decimal.js";
import { entityFacts, type EntityClass, isFungibleResource, type NodeId } from "../../../values/entity.js";
import { printable, quote } from "../../../values/text.js";
import { indent } from "../../../values/wrapText.js";
import { branches } from "./action.js";

const TITLES: Readonly<Record<EntityClass, string>> = {
  package: "Package Address",
  component: "Component Address",
  resource: "Resource Address",
  internal: "Internal Address",
};

/** resim's lines come first, and what it does not show follows them. */
export function entityLines(node: NodeId, entity: Entity): string[] {
  const kind = entityFacts(node)?.class ?? "internal";
  const facts =
    kind === "package"
      ? packageFacts(entity)
      : kind === "resource"
        ? resourceFacts(node, entity)
        : holderFacts(entity);
  // Scripts find a balance by its resource's address, so that is written in full only once.
  const held = new Set(entity.vaults.map(({ resource }) => resource));
  const shortened = (line: string): string =>
    line.replace(/\w+/g, (word) => (held.has(word) ? shortenAddresses(word) : word));
  return [
    `${TITLES[kind]}: ${entity.address}`,
    ...facts,
    `Metadata: ${entity.metadata.length}`,
    ...branches(entity.metadata.map(({ key, value }) => `${printable(key)}: ${value.text}`)),
    ...details(entity).map(shortened),
  ];
}

function packageFacts({ codeSize }: Entity): string[] {
  return codeSize === undefined ? [] : [`Code size: ${codeSize} bytes`];
}

function resourceFacts(node: NodeId, { fields }: Entity): string[] {
  const titles = Object.entries({
    divisibility: "Divisibility",
    id_type: "ID Type",
    total_supply: "Total Supply",
  });
  return [
    `Resource Type: ${isFungibleResource(node) ? "Fungible" : "Non-fungible"}`,
    ...titles.flatMap(([field, title]) =>
      fields.filter(({ name }) => name === field).map(({ value }) => `${title}: ${value.text}`),
    ),
  ];
}

function holderFacts({ blueprint, vaults }: Entity): string[] {
  const totals = new Map<string, Vault>();
  for (const vault of vaults) {
    const earlier = totals.get(vault.resource);
    const amount = formatDecimal(decimal(vault.amount) + decimal(earlier?.amount ?? "0"));
    totals.set(vault.resource, {
      ...vault,
      amount,
      ids: vault.ids && [...(earlier?.ids ?? []), ...vault.ids],
    });
  }
  const balances = [...totals.values()];
  return [
    ...(blueprint
      ? [`Blueprint ID: { package_address: ${blueprint.package}, blueprint_name: ${quote(blueprint.name)} }`]
      : []),
    ...balanceLines(
      "Owned Fungible Resources",
      balances.filter(({ ids }) => !ids),
    ),
    ...balanceLines(
      "Owned Non-fungibles Resources",
      balances.filter(({ ids }) => ids?.length),
    ),
  ];
}

function balanceLines(title: string, balances: readonly Vault[]): string[] {
  const heads = balances.map(({ resource, amount, name = "?", symbol }) =>
    printable(`${resource}: ${amount} ${name}${symbol === undefined ? "" : ` (${symbol})`}`),
  );
  return [
    `${title}: ${balances.length}`,
    ...branches(heads).flatMap((head, index) => [
      head,
      ...indent(branches(balances[index]?.ids ?? []), "   "),
    ]),
  ];
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [printable(`${title}:`), ...indent(lines)] : [];
}

function stateLines({ fields, collections }: State): string[] {
  return [
    ...fields.map(({ name, value }) => `${printable(name)}: ${value.text}`),
    ...collections.flatMap(({ name, entries }) =>
      section(
        name,
        entries.map(({ key, value }) => `${key.text} => ${value.text}`),
      ),
    ),
  ];
}

function details(entity: Entity): string[] {
  const { blueprints = [], owner, roles, royalty, vaults, owned } = entity;
  return [
    ...section("Blueprints", blueprints.map(printable)),
    ...section("Roles", [
      ...(owner ? [`owner: ${owner}`] : []),
      ...roles.map(({ module, name, rule }) =>
        printable(`${name}${module === "Main" ? "" : ` (${module})`}: ${rule}`),
      ),
    ]),
    ...section("State", stateLines(entity)),
    ...section("Royalties", royalty ? stateLines(royalty) : []),
    ...section(
      "Vaults",
      vaults.map(({ address, amount, resource }) => `${address}: ${amount} of ${resource}`),
    ),
    ...owned.flatMap((inner) => {
      const lines = stateLines(inner);
      const title = `${inner.blueprint?.name ?? "Key-value store"} ${inner.address}`;
      return section(title, lines.length > 0 ? lines : ["Empty."]);
    }),
  ];
}
