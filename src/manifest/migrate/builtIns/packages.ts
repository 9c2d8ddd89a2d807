import { nameOf } from "../../syntax/values.js";
import type { Rope } from "../rope.js";
import { isWhollyBefore } from "../sourceDialect.js";
import { ask, entriesOf, fieldsOf, refuse, snakeCase, stringOf } from "../values/shapes.js";
import { migrateValue } from "../values/value.js";
import { initialMetadata } from "./metadata.js";
import {
  badgeRule,
  fixedOwner,
  NO_OWNER,
  type Part,
  several,
  type Site,
  unexpected,
  write,
  writeTall,
} from "./write.js";

// Publishing and royalties.

const REBUILD = "A package has to be built again for today's engine";

function rebuilt({ context, instruction: { name } }: Site): [definition: string, code: string] {
  const definition = ask(context, name, "package_definition", REBUILD);
  return [definition, `Blob("${ask(context, name, "code_hash", "The new code has another hash")}")`];
}

/**
 * Before 0.10 the operands were the code, from 0.6 an ABI, and then an owner's badge or else royalties,
 * metadata and rules.
 */
export function publish(site: Site): Rope | undefined {
  const { context, args } = site;
  const [first, , third, metadata, rules] = args;
  if (!first) return undefined;
  if (args.length >= 3 && nameOf(first) !== "Blob") return republish(site);
  if (rules && third && entriesOf(third)?.length !== 0) {
    context.report(
      "changed-behaviour",
      third.span,
      "A package's royalties are now part of its definition, so declare these in its code",
    );
  }
  let owner: Part = NO_OWNER;
  if (rules)
    owner = ask(context, rules, "owner_role", "One owner role now stands for a package's access rules");
  else if (third) owner = fixedOwner(badgeRule(context, migrateValue(context, third)));
  const entries = metadata ? initialMetadata(site, metadata, false) : "Map<String, Tuple>()";
  return writeTall(site, "PUBLISH_PACKAGE_ADVANCED", [owner, ...rebuilt(site), entries, "None"]);
}

/** From 0.10 the operands are today's, but the definition changed shape up to 1.0. */
export function republish(site: Site): Rope | undefined {
  const { context, args, instruction } = site;
  const code = args.findIndex((arg) => nameOf(arg) === "Blob");
  if (code < 1 || !isWhollyBefore(context, "1.0")) return undefined;
  const kept = (from: number, to?: number): Rope[] =>
    args.slice(from, to).map((arg) => migrateValue(context, arg));
  return write(site, instruction.name.text, [...kept(0, code - 1), ...rebuilt(site), ...kept(code + 1)]);
}

/** Royalties were cost units for each method, with a default. They are now amounts, and have no default. */
export function setComponentRoyalties(site: Site): Rope {
  const { context, instruction } = site;
  const [component, config] = site.args;
  const [rules, fallback] = fieldsOf(config) ?? [];
  const entries = entriesOf(rules);
  if (!component || !entries || !fallback) return unexpected(site, config, "a component and its royalties");
  if (entries.length === 0 || fallback.kind !== "integer" || fallback.value !== 0n) {
    refuse(
      context,
      fallback,
      "There is no longer a default royalty",
      "Write a SET_COMPONENT_ROYALTY for each method.",
    );
    return [instruction.span];
  }
  context.report(
    "changed-behaviour",
    fallback.span,
    "Methods that are not listed now keep the royalty that they have",
  );
  const address = migrateValue(context, component);
  return several(
    site,
    entries.map(([method, units]) => {
      const preferred = `${snakeCase(stringOf(method) ?? "method")}_royalty`;
      const amount =
        units.kind === "integer" && units.value === 0n
          ? "Enum<RoyaltyAmount::Free>()"
          : `Enum<RoyaltyAmount::Xrd>(Decimal("${ask(context, units, preferred, "A royalty is now an amount of XRD, and not of cost units")}"))`;
      return ["SET_COMPONENT_ROYALTY", address, [method.span], amount];
    }),
  );
}
