import { encodeBech32 } from "../../../values/address.js";
import { join, type Rope, rope } from "../rope.js";
import { readsAsBefore } from "../sourceDialect.js";
import { networkOf } from "../values/addresses.js";
import { variant } from "../values/oldEnums.js";
import { ask, nameAmong, type Operand, variantOf } from "../values/shapes.js";
import { migrateValue } from "../values/value.js";
import { UTILITY_PACKAGE_0_5 } from "../values/wellKnown.js";
import { readFlags, readRuleMap } from "./permissions.js";
import { RESOURCE_KINDS } from "./resources.js";
import { withBadge } from "./supply.js";
import { type Part, type Rewrite, type Site, unexpected, write } from "./write.js";

// With 0.5 as the target, the System blueprint's functions move to SysUtils.

function callUtility(site: Site, name: string, args: readonly Part[]): Rope {
  const address = encodeBech32({
    prefix: "package",
    network: networkOf(site.context),
    hex: UTILITY_PACKAGE_0_5,
  });
  return write(site, "CALL_FUNCTION", [`PackageAddress("${address}")`, '"SysUtils"', `"${name}"`, ...args]);
}

/** A resource's type or its first supply, whose variant 0.3 could give as a number. */
function kindIn05(site: Site, syntax: Operand): Rope {
  const read = variantOf(site.context, syntax);
  const kind = nameAmong(read, RESOURCE_KINDS);
  if (!read || !kind) return unexpected(site, syntax, "Fungible or NonFungible");
  return variant(site.context, kind, ...read.fields.map((field) => migrateValue(site.context, field)));
}

function newResource(site: Site): Rope {
  const { context, args } = site;
  const [type, metadata, rules] = args;
  const supply = args.at(-1);
  if (!metadata || !rules || !supply)
    return unexpected(site, undefined, "a type, metadata, rules and a supply");
  const permissions = args.length === 6 ? readFlags(site, args.slice(2)) : readRuleMap(site, rules, true);
  // 0.3 had a flag for recalling, but neither it nor 0.5 could recall.
  const entries = [...permissions]
    .filter(([action]) => action !== "Recall")
    .map(([action, { rule, updater }]) => {
      const mutability = updater ? variant(context, "MUTABLE", updater) : variant(context, "LOCKED");
      return rope`${variant(context, action)}, Tuple(${rule}, ${mutability})`;
    });
  const [params] = variantOf(context, supply)?.fields ?? [];
  return callUtility(site, "new_resource", [
    kindIn05(site, type),
    migrateValue(context, metadata),
    rope`Map<Enum, Tuple>(${join(entries, ", ")})`,
    params ? rope`Some(${kindIn05(site, params)})` : [supply.span],
  ]);
}

function forward(name: string): Rewrite {
  return (site) => {
    const args = site.args.slice(0, 2).map((arg) => migrateValue(site.context, arg));
    return withBadge(site, callUtility(site, name, args), site.args[2]);
  };
}

function publish(site: Site): Rope | undefined {
  const { context, instruction } = site;
  if (!readsAsBefore(context, "0.5")) return undefined;
  const bytes = ask(
    context,
    instruction.name,
    "package_bytes",
    "0.5 publishes an encoded package, and not bare code",
  );
  return write(site, "PUBLISH_PACKAGE", [`Bytes("${bytes}")`]);
}

export const REWRITES_TO_05: ReadonlyMap<string, Rewrite> = new Map([
  ["System::new_resource", newResource],
  ["System::mint", forward("mint")],
  ["System::burn", forward("burn")],
  ["System::publish_package", publish],
  ["PUBLISH_PACKAGE", publish],
]);
