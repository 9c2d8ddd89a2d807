import { RESOURCE_PACKAGE } from "../../../values/wellKnown.js";
import type { ValueSyntax } from "../../syntax/tree.js";
import { nameOf } from "../../syntax/values.js";
import { join, type Rope, rope } from "../rope.js";
import { wellKnownAddress } from "../values/addresses.js";
import { variant } from "../values/oldEnums.js";
import { entriesOf, itemsOf, nameAmong, type Operand, variantOf } from "../values/shapes.js";
import { migrateValue } from "../values/value.js";
import { initialMetadata } from "./metadata.js";
import { inferIdType, type Item, itemMap, readData, readItems } from "./nonFungibles.js";
import {
  type Action,
  ownerPermissions,
  type Permission,
  type Permissions,
  readFlags,
  readRuleMap,
} from "./permissions.js";
import { inferSchema, migrateSchema, migrateSchemaOf09 } from "./schema.js";
import {
  badgeRule,
  block,
  fixedOwner,
  NO_OWNER,
  type Part,
  type Site,
  unexpected,
  write,
  writeTall,
} from "./write.js";

/** What every old form of creating a resource gives, whether it is fungible or not. */
interface Resource {
  readonly owner: Part;
  readonly permissions: Permissions;
  readonly metadata: Operand;
  /** An amount, or a map of items. */
  readonly supply: Operand;
}

type Governance = Pick<Resource, "owner" | "permissions">;

export const RESOURCE_KINDS = ["Fungible", "NonFungible"] as const;

/** These are in the order of today's roles. The gap is the freezer, which no old resource had. */
const FUNGIBLE_ROLES = ["Mint", "Burn", undefined, "Recall", "Withdraw", "Deposit"] as const;
const ID_TYPES_OF_07 = { String: "String", U32: "Integer", U64: "Integer", Bytes: "Bytes", UUID: "RUID" };
/** An old resource always counted its supply. */
const TRACKS_SUPPLY = "true";

/**
 * `new_resource` of 0.3 to 0.5, and `CREATE_RESOURCE` of 0.6 and 0.7, take a type, metadata, rules and a
 * supply.
 */
export function createResource(site: Site, isEarly: boolean = false): Rope {
  const { context, args } = site;
  const [type, metadata, rules] = args;
  const read = variantOf(context, type);
  const kind = nameAmong(read, RESOURCE_KINDS);
  const [detail] = read?.fields ?? [];
  if (args.length !== 4 && args.length !== 6)
    return unexpected(site, undefined, "a type, metadata, rules and a supply");
  if (!kind || (kind === "Fungible" && !detail)) return unexpected(site, type, "the type of the resource");
  const governance =
    args.length === 6
      ? { owner: NO_OWNER, permissions: readFlags(site, args.slice(2)) }
      : govern(site, rules, isEarly);
  const params = optional(site, args.at(-1));
  const minted = variantOf(context, params);
  if (params && nameAmong(minted, RESOURCE_KINDS) !== kind)
    return unexpected(site, params, "a supply of the resource's type");
  const resource = { ...governance, metadata, supply: minted?.fields[0] };
  if (kind === "Fungible" && detail) return writeFungible(site, resource, detail);
  const tag = variantOf(context, detail)?.tag;
  const idType = Object.entries(ID_TYPES_OF_07).find(([old]) => old === tag)?.[1];
  if (detail && !idType) return unexpected(site, detail, "the type of the ids");
  return writeNonFungible(
    site,
    resource,
    idType && `Enum<NonFungibleIdType::${idType}>()`,
    idType === "RUID",
  );
}

/** In 0.8 and 0.9 it takes the divisibility, metadata, rules or an owner's badge, and perhaps a supply. */
export function createFungible(site: Site): Rope | undefined {
  const [divisibility, metadata, rules, supply, extra] = site.args;
  if (!divisibility || !rules || extra || !entriesOf(metadata)) return undefined;
  const amount = site.instruction.name.text.endsWith("_SUPPLY") ? supply : supply && optional(site, supply);
  return writeFungible(site, { ...govern(site, rules), metadata, supply: amount }, divisibility);
}

/**
 * In 0.8 it takes an id type, metadata, rules or a badge, and an optional supply. 0.9 puts a schema second.
 */
export function createNonFungible(site: Site): Rope | undefined {
  const { context, args } = site;
  if (args.length > 5) return withCurrentSchema(site, args[3]);
  const schema = nameOf(args[1]) === "Tuple" ? args[1] : undefined;
  const [metadata, rules, given] = args.slice(schema ? 2 : 1);
  const [idType] = args;
  if (!idType || !rules || !entriesOf(metadata)) return undefined;
  const resource = { ...govern(site, rules), metadata, supply: schema ? given : optional(site, given) };
  const isRandom = nameAmong(variantOf(context, idType), ["String", "Integer", "Bytes", "UUID"]) === "UUID";
  return writeNonFungible(
    site,
    resource,
    migrateValue(context, idType, "NonFungibleIdType"),
    isRandom,
    schema,
  );
}

/** From 0.10 to 0.12 only the schema differs, in the instruction and in the function that it stands for. */
export function withCurrentSchema(site: Site, schema: Operand): Rope | undefined {
  const { context, instruction } = site;
  if (!schema || nameOf(schema) !== "Tuple") return undefined;
  const supply = instruction.operands[instruction.operands.indexOf(schema) + 1];
  const entries = itemsOf(supply, "Array") ?? entriesOf(supply)?.map(([, entry]) => entry) ?? [];
  const items = entries.map((entry) => ({ data: readData(context, entry) }));
  const operands = instruction.operands.map((operand) =>
    operand === schema ? migrateSchema(site, operand, items) : migrateValue(context, operand),
  );
  return write(site, instruction.name.text, operands);
}

function govern(site: Site, syntax: Operand, isEarly: boolean = false): Governance {
  const { context } = site;
  if (!syntax || !/^NonFungible(Address|GlobalId)$/.test(nameOf(syntax))) {
    return { owner: NO_OWNER, permissions: readRuleMap(site, syntax, isEarly) };
  }
  const badge = migrateValue(context, syntax);
  return { owner: fixedOwner(badgeRule(context, badge)), permissions: ownerPermissions(context, badge) };
}

function optional(site: Site, syntax: Operand): Operand {
  const read = variantOf(site.context, syntax);
  if (!nameAmong(read, ["None", "Some"])) unexpected(site, syntax, "Some(supply) or None");
  return read?.fields[0];
}

function writeFungible(site: Site, resource: Resource, divisibility: ValueSyntax): Rope {
  const supply = resource.supply ? [migrateValue(site.context, resource.supply)] : [];
  const name = `CREATE_FUNGIBLE_RESOURCE${resource.supply ? "_WITH_INITIAL_SUPPLY" : ""}`;
  const tail = ending(site, resource, FUNGIBLE_ROLES);
  return writeTall(site, name, [resource.owner, TRACKS_SUPPLY, [divisibility.span], ...supply, ...tail]);
}

function writeNonFungible(
  site: Site,
  resource: Resource,
  idType: Part | undefined,
  isRandom: boolean,
  oldSchema?: ValueSyntax,
): Rope {
  const { context } = site;
  const { owner, supply } = resource;
  const items = supply ? readItems(site, supply) : [];
  const schema = oldSchema
    ? migrateSchemaOf09(site, oldSchema, items)
    : inferSchema(site, items, resource.permissions.has("UpdateNonFungibleData"));
  const tail = ending(site, resource, [...FUNGIBLE_ROLES, "UpdateNonFungibleData"]);
  if (isRandom && supply) {
    context.report(
      "changed-behaviour",
      supply.span,
      "The ledger now chooses random ids, so these are not kept",
    );
    const callee = [
      wellKnownAddress(context, RESOURCE_PACKAGE),
      '"NonFungibleResourceManager"',
      '"create_ruid_non_fungible_with_initial_supply"',
    ];
    return writeTall(site, "CALL_FUNCTION", [
      ...callee,
      owner,
      TRACKS_SUPPLY,
      schema,
      dataList(items),
      ...tail,
    ]);
  }
  const name = `CREATE_NON_FUNGIBLE_RESOURCE${supply ? "_WITH_INITIAL_SUPPLY" : ""}`;
  const entries = supply ? [itemMap(context, items)] : [];
  return writeTall(site, name, [
    owner,
    idType ?? inferIdType(site, items),
    TRACKS_SUPPLY,
    schema,
    ...entries,
    ...tail,
  ]);
}

function dataList(items: readonly Item[]): Rope {
  return block(
    "Array<Tuple>",
    items.map(({ data }) => data.rope),
  );
}

/** Writes the last three operands: the roles, the metadata and no address reservation. */
function ending(
  site: Site,
  { permissions, metadata }: Resource,
  actions: readonly (Action | undefined)[],
): Part[] {
  const rulesOf = ({ rule, updater }: Permission): Rope[] =>
    [rule, updater ?? variant(site.context, "AccessRule::DenyAll")].map((each) => rope`Some(${each})`);
  const roles = actions.map((action) => {
    const permission = action && permissions.get(action);
    return permission ? rope`Some(${block("Tuple", rulesOf(permission))})` : "None";
  });
  const setter = permissions.get("UpdateMetadata");
  const setterRoles = (setter ? rulesOf(setter) : []).map((rule, index) =>
    join([`"metadata_setter${index ? "_updater" : ""}"`, rule], " => "),
  );
  const config = [initialMetadata(site, metadata, !setter), block("Map<String, Enum>", setterRoles)];
  return [block("Tuple", roles), block("Tuple", config), "None"];
}
