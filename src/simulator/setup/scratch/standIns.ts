import type { Manifest, UnknownNode } from "../../../manifest/language/ast.js";
import { type Placeholder, placeholdersOf } from "../../../manifest/language/placeholders.js";
import type { Role } from "../../../manifest/language/receiverRoles.js";
import { forEachLeafNode } from "../../../manifest/language/walk.js";
import { formatAddress } from "../../../values/address.js";
import type { EntityType, NodeId } from "../../../values/entity.js";
import { quote } from "../../../values/text.js";
import { FAUCET, XRD } from "../../../values/wellKnown.js";
import { withDeclaredRoles } from "../whatIf/declaredRoles.js";
import { inventAddress } from "./invent.js";

export interface StandIns {
  /** A value for each placeholder that stands for an address. */
  readonly variables: ReadonlyMap<string, string>;
  /** The `${name}` behind each of those addresses. */
  readonly names: ReadonlyMap<NodeId, string>;
}

/** How a variable holds an address, by where its placeholder stands. */
export const WRITTEN: Record<UnknownNode["binds"], (address: string) => string> = {
  content: (address) => address,
  part: quote,
  values: (address) => `Address(${quote(address)})`,
};

const ENTITY_TYPES: Record<Exclude<Role, "faucet" | "xrd">, EntityType> = {
  account: "GlobalPreallocatedEd25519Account",
  identity: "GlobalPreallocatedEd25519Identity",
  resource: "GlobalFungibleResourceManager",
  package: "GlobalPackage",
  vault: "InternalFungibleVault",
  validator: "GlobalValidator",
  oneResourcePool: "GlobalOneResourcePool",
  twoResourcePool: "GlobalTwoResourcePool",
  multiResourcePool: "GlobalMultiResourcePool",
  locker: "GlobalAccountLocker",
  accessController: "GlobalAccessController",
  component: "GlobalGenericComponent",
};

const TYPES_WITH_IDS: Partial<Record<Role, EntityType>> = {
  resource: "GlobalNonFungibleResourceManager",
  vault: "InternalNonFungibleVault",
};

/** Gives each unbound address an entity of the type that its use calls for. Other placeholders stay unbound. */
export function inventStandIns(manifest: Manifest): StandIns {
  const variables = new Map<string, string>();
  const names = new Map<NodeId, string>();
  if (manifest.unbound.length === 0) return { variables, names };
  for (const use of findUses(manifest)) {
    const node = addressFor(use);
    const [label, earlier] = [`\${${use.name}}`, names.get(node)];
    const address = formatAddress(node, manifest.network);
    variables.set(use.name, WRITTEN[use.binds](use.isGlobalId ? `${address}:#1#` : address));
    names.set(node, earlier ? `${earlier}/${label}` : label);
  }
  return { variables, names };
}

function addressFor({ name, role, hasIds, builtInPackage }: Use): NodeId {
  if (role === "faucet") return FAUCET;
  if (role === "xrd") return XRD;
  const type = (hasIds ? TYPES_WITH_IDS[role] : undefined) ?? ENTITY_TYPES[role];
  return builtInPackage ?? inventAddress(type, `placeholder ${name}`);
}

/** A variable that one address can fill, wherever it occurs. */
interface Use extends Placeholder {
  readonly name: string;
  readonly binds: UnknownNode["binds"];
  /** It stands for a resource and one of its ids together. */
  readonly isGlobalId: boolean;
}

/**
 * Lists the uses in the order of the text. A variable that also holds something else is left out, since no
 * one value would fit.
 */
function findUses(manifest: Manifest): Use[] {
  const placeholders = withDeclaredRoles(placeholdersOf(manifest), manifest);
  const uses = new Map<string, Use>();
  const mixed = new Set<string>();
  const read = ({ type, template, variables, binds }: UnknownNode): void => {
    const [name = ""] = variables;
    const isGlobalId = type === "NonFungibleGlobalId";
    const placeholder = (isGlobalId || type === "Address") && placeholders.get(template);
    if (placeholder && template === `\${${name}}`) {
      const use = uses.get(name) ?? { ...placeholder, name, binds, isGlobalId };
      uses.set(name, use);
      if (use.binds !== binds || use.isGlobalId !== isGlobalId) mixed.add(name);
    } else if (type !== "String") for (const variable of variables) mixed.add(variable);
  };
  for (const instruction of manifest.instructions)
    forEachLeafNode(instruction, (leaf) => leaf.kind === "Unknown" && read(leaf));
  return [...uses.values()].filter(({ name }) => !mixed.has(name));
}
