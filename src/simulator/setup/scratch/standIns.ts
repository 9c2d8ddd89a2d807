import type { Manifest, UnknownNode } from "../../../manifest/language/ast.js";
import { formatAddress } from "../../../values/address.js";
import type { EntityType, NodeId } from "../../../values/entity.js";
import { quote } from "../../../values/text.js";
import { FAUCET, XRD } from "../../../values/wellKnown.js";
import { inventAddress } from "./invent.js";
import { hintOf } from "../../../manifest/language/nameHints.js";
import { findUses, type Use } from "./uses.js";

export interface StandIns {
  /** A value for each placeholder that stands for an address. */
  readonly variables: ReadonlyMap<string, string>;
  /** The `${name}` behind each of those addresses. */
  readonly names: ReadonlyMap<NodeId, string>;
}

const WRITTEN: Record<UnknownNode["binds"], (address: string) => string> = {
  content: (address) => address,
  part: quote,
  values: (address) => `Address(${quote(address)})`,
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

function addressFor({ name, role, hasIds }: Use): NodeId {
  const invent = (type: EntityType): NodeId => inventAddress(type, `placeholder ${name}`);
  const hint = hintOf(name);
  switch (role ?? hint ?? "component") {
    case "faucet":
      return FAUCET;
    case "account":
      return invent("GlobalPreallocatedEd25519Account");
    case "xrd":
    case "resource":
      if (hasIds) return invent("GlobalNonFungibleResourceManager");
      return hint === "xrd" ? XRD : invent("GlobalFungibleResourceManager");
    case "vault":
      return invent(hasIds ? "InternalNonFungibleVault" : "InternalFungibleVault");
    case "package":
      return invent("GlobalPackage");
    case "component":
      return invent("GlobalGenericComponent");
  }
}
