import { DECIMAL, formatDecimal } from "../../../values/decimal.js";
import {
  entityFacts,
  type EntityType,
  isAccount,
  isEntity,
  isFungibleResource,
  type NodeId,
} from "../../../values/entity.js";
import { keyHashOf } from "../../../values/keys.js";
import type { LocalId } from "../../../values/nonFungibleId.js";
import { listed, plural } from "../../../values/text.js";
import { FAUCET, XRD } from "../../../values/wellKnown.js";
import type { Namer } from "../../engine/failure.js";
import { type Holding, MAX_INVENTED_IDS } from "./allocation.js";
import type { ResourceNeeds } from "./analysis.js";
import { dataFields } from "./entities.js";
import { holderFor } from "./invent.js";

/** One thing that the scratch ledger supplied. Its code is stable. */
export interface Assumption {
  readonly code: string;
  /** The account whose owner is taken to sign. */
  readonly signer?: NodeId;
  /** A lower-case clause, as with a failure. */
  explain(name: Namer): string;
}

export function assume(code: string, explain: Assumption["explain"]): Assumption {
  return { code, explain };
}

const BUILT_IN_COMPONENTS: readonly EntityType[] = [
  "GlobalValidator",
  "GlobalOneResourcePool",
  "GlobalTwoResourcePool",
  "GlobalMultiResourcePool",
  "GlobalAccessController",
  "GlobalAccountLocker",
];

const RIGHTS: Readonly<Record<string, string>> = {
  minter: "mint it",
  burner: "burn it",
  recaller: "recall it",
  freezer: "freeze it",
  non_fungible_data_updater: "update its data",
};

export const FEE_PAID: Assumption = assume(
  "fee-paid",
  () => "the manifest locks no fee, so the wallet is assumed to add one; no account here pays",
);

export function wellKnownPlaceholder(label: string, node: NodeId): Assumption {
  const what =
    node === XRD ? "XRD" : node === FAUCET ? "the faucet" : "the built-in package that has its blueprint";
  return assume("well-known-placeholder", () => `${label} is ${what}`);
}

/** Describes a stand-in account or identity. If a badge owns it, another assumption says which. */
export function standInOwned(node: NodeId, hasBadge: boolean): Assumption {
  const key = keyHashOf(node) ? "its key" : "a made-up key";
  const owner = hasBadge ? "a badge" : key;
  return isAccount(node)
    ? assume(
        "stand-in-account",
        (name) => `${name(node)} is an account that accepts all deposits and is owned by ${owner}`,
      )
    : assume(
        "stand-in-identity",
        (name) => `${name(node)} is an identity (a persona) that is owned by ${owner}`,
      );
}

export function standInVault(vault: NodeId, resource: NodeId): Assumption {
  return assume(
    "stand-in-vault",
    (name) =>
      `${name(vault)} is a vault of ${name(resource)} that is not frozen, and belongs to a made-up account, ${name(holderFor(vault))}`,
  );
}

/** A built-in component's code is always present, so a ledger can lack only its state. */
export function isBuiltInComponent(node: NodeId): boolean {
  return BUILT_IN_COMPONENTS.some((type) => isEntity(node, type));
}

export function unknownCode(node: NodeId): Assumption {
  return assume(
    "unknown-code",
    (name) =>
      `${name(node)} is an existing ${entityFacts(node)?.noun ?? "entity"} whose ${isBuiltInComponent(node) ? "state" : "code"} is not known here`,
  );
}

export function standInResource(resource: NodeId, needs: ResourceNeeds): Assumption[] {
  const count = dataFields(needs).length;
  const data = count ? ` and ${plural(count, "data field")} of any type` : "";
  const kind = isFungibleResource(resource)
    ? `a fungible resource with divisibility ${DECIMAL.places}`
    : `a non-fungible resource with ${needs.idType} ids${data}`;
  const rights = [...needs.roles].flatMap((role) => RIGHTS[role] ?? []);
  if (needs.isAdministered) rights.push("change its metadata and roles");
  const assumptions = [
    assume(
      "stand-in-resource",
      (name) => `${name(resource)} is ${kind} that anybody may withdraw and deposit`,
    ),
  ];
  const explainRights = (name: Namer): string =>
    `${name(resource)} lets anybody ${listed(rights)}; the real one may require a badge for that, or forbid it`;
  return rights.length ? [...assumptions, assume("resource-rights", explainRights)] : assumptions;
}

export function funded(account: NodeId, resource: NodeId, holding: Holding): Assumption[] {
  const { amount, ids, chosen, refused } = holding;
  const held = ids.size ? `${listed([...ids])} of` : amount ? formatDecimal(amount) : "an empty vault of";
  const assumptions = [
    assume("funded-account", (name) => `${name(account)} holds ${held} ${name(resource)}`),
  ];
  const asked = (name: Namer): string =>
    `the manifest takes ${name(resource)} from ${name(account)} without naming ids`;
  if (chosen) {
    const ending = `so ${plural(chosen, "id")} had to be made up; the real ones may differ`;
    assumptions.push(assume("invented-ids", (name) => `${asked(name)}, ${ending}`));
  }
  if (refused) {
    const ending = `and needs ${refused} more of them, but at most ${MAX_INVENTED_IDS} can be made up`;
    assumptions.push(assume("too-many-ids", (name) => `${asked(name)}, ${ending}`));
  }
  return assumptions;
}

export function existingIds(resource: NodeId, ids: ReadonlySet<LocalId>): Assumption {
  return assume(
    "existing-ids",
    (name) => `some other account holds ${listed([...ids])} of ${name(resource)}`,
  );
}

export function ownerSignature(account: NodeId, inChild: boolean): Assumption {
  return {
    code: "owner-signature",
    signer: account,
    explain: (name) => `the owner of ${name(account)} signs${inChild ? " the subintent that uses it" : ""}`,
  };
}
