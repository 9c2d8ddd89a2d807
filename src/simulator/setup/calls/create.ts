import { type Handle, handle } from "../../../manifest/builder/argument.js";
import type { Draft } from "../../../manifest/builder/draft.js";
import { addNativeCall } from "../../../manifest/builder/nativeCall.js";
import { ACCOUNT } from "../../../native/account.js";
import { FUNGIBLE_RESOURCE, NON_FUNGIBLE_RESOURCE } from "../../../native/resource.js";
import { arrayValue, enumValue, tupleValue, UNIT } from "../../../sbor/value.js";
import type { Badge } from "../../../sbor/wellKnownTypes.js";
import { formatAddress } from "../../../values/address.js";
import { formatDecimal } from "../../../values/decimal.js";
import { formatGlobalId } from "../../../values/nonFungibleId.js";
import { asArguments } from "./accountCalls.js";

// Instructions that create accounts and resources. Any first supply is left on the worktop.

export interface MetadataEntry {
  readonly key: string;
  readonly kind: "String" | "Url";
  readonly value: string;
}

export interface Fungible {
  readonly divisibility: number;
  readonly tracksSupply: boolean;
  readonly metadata: readonly MetadataEntry[];
}

const FALLS_TO_OWNER = {};

/** A schema with no types of its own, from which the well-known unit type is chosen. */
const NO_DATA = {
  kind: "Local",
  schema: asArguments([
    enumValue(0, [tupleValue((["Enum", "Tuple", "Enum"] as const).map((kind) => arrayValue(kind, [])))]),
  ])[0],
  type_id: { kind: "WellKnown", id: 66 },
  mutable_fields: [],
};

/** The id of the one non-fungible that `createSimpleBadge` makes. */
export const SIMPLE_BADGE_ID = "#1#";

/** An owner role as plain data: the holder of the badge for good, or nobody. */
export function ownerRole({ network }: Draft, owner?: Badge): unknown {
  if (!owner) return "None";
  const badge =
    owner.kind === "Resource"
      ? { ...owner, resource: formatAddress(owner.resource, network) }
      : { ...owner, id: formatGlobalId(owner.id, network) };
  return {
    kind: "Fixed",
    rule: { kind: "Protected", requirement: { kind: "ProofRule", rule: { kind: "Require", badge } } },
  };
}

function resourceSettings(draft: Draft, entries: readonly MetadataEntry[], owner?: Badge): object {
  const init = entries.map(({ key, kind, value }) => [key, { value: { kind, value }, lock: true }]);
  return { owner_role: ownerRole(draft, owner), resource_roles: {}, metadata: { init, roles: {} } };
}

/** Returns the handle by which later instructions reach the account. */
export function createAccount(draft: Draft, owner: Badge): Handle<"NamedAddress"> {
  const [newReservation, newAddress] = [handle("AddressReservation"), handle("NamedAddress")];
  const home = formatAddress(ACCOUNT.id.package, draft.network);
  draft.add("ALLOCATE_GLOBAL_ADDRESS", {
    package: home,
    blueprint: ACCOUNT.id.name,
    newReservation,
    newAddress,
  });
  const args = { owner_role: ownerRole(draft, owner), address_reservation: newReservation };
  addNativeCall(draft, { blueprint: ACCOUNT, call: ACCOUNT.calls.create_advanced, args });
  return newAddress;
}

function fungibleSettings(
  draft: Draft,
  { divisibility, tracksSupply, metadata }: Fungible,
  owner?: Badge,
): object {
  return { ...resourceSettings(draft, metadata, owner), divisibility, track_total_supply: tracksSupply };
}

export function createFixedSupply(draft: Draft, token: Fungible, supply: bigint): void {
  const args = { ...fungibleSettings(draft, token), initial_supply: formatDecimal(supply) };
  addNativeCall(draft, {
    blueprint: FUNGIBLE_RESOURCE,
    call: FUNGIBLE_RESOURCE.calls.create_with_initial_supply,
    args,
  });
}

/** The badge owns the resource, and may mint and burn it. */
export function createMintable(draft: Draft, token: Fungible, minter: Badge): void {
  const args = {
    ...fungibleSettings(draft, token, minter),
    resource_roles: { mint_roles: FALLS_TO_OWNER, burn_roles: FALLS_TO_OWNER },
  };
  addNativeCall(draft, { blueprint: FUNGIBLE_RESOURCE, call: FUNGIBLE_RESOURCE.calls.create, args });
}

export function createSimpleBadge(draft: Draft, metadata: readonly MetadataEntry[]): void {
  const args = {
    ...resourceSettings(draft, metadata),
    id_type: "Integer",
    track_total_supply: false,
    non_fungible_schema: NO_DATA,
    entries: { [SIMPLE_BADGE_ID]: asArguments([UNIT]) },
  };
  addNativeCall(draft, {
    blueprint: NON_FUNGIBLE_RESOURCE,
    call: NON_FUNGIBLE_RESOURCE.calls.create_with_initial_supply,
    args,
  });
}
