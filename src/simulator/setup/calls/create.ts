import { stringText } from "../../../manifest/compile/text/value.js";
import type { Badge } from "../../../sbor/wellKnownTypes.js";
import { ACCOUNT_PACKAGE } from "../../../values/wellKnown.js";
import { decimalText, type Draft } from "./draft.js";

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

export const NO_OWNER = "Enum<OwnerRole::None>()";
const FALLS_TO_OWNER = "Some(Tuple(None, None))";
/** A schema with no types of its own, from which the well-known unit type is chosen. */
const NO_DATA =
  "Enum<0u8>(Enum<0u8>(Tuple(Array<Enum>(), Array<Tuple>(), Array<Enum>())), Enum<0u8>(66u8), Array<String>())";

/** The id of the one non-fungible that `createSimpleBadge` makes. */
export const SIMPLE_BADGE_ID = "#1#";

export function fixedOwner(draft: Draft, badge: Badge): string {
  const needed =
    badge.kind === "Resource"
      ? `Enum<1u8>(${draft.address(badge.resource)})`
      : `Enum<0u8>(${draft.globalId(badge.id)})`;
  return `Enum<OwnerRole::Fixed>(Enum<AccessRule::Protected>(Enum<0u8>(Enum<0u8>(${needed}))))`;
}

function roles(count: number, ...given: string[]): string {
  return `Tuple(${Array.from({ length: count }, (_, index) => given[index] ?? "None").join(", ")})`;
}

function lockedMetadata(entries: readonly MetadataEntry[]): string {
  const pairs = entries.map(
    ({ key, kind, value }) =>
      `${stringText(key)} => Tuple(Some(Enum<Metadata::${kind}>(${stringText(value)})), true)`,
  );
  return `Tuple(Map<String, Tuple>(${pairs.join(", ")}), Map<String, Enum>())`;
}

/** Gives the operand by which later instructions reach the account. A draft can have one such account. */
export function createAccount(draft: Draft, owner: Badge): string {
  const [reservation, address] = ['AddressReservation("account")', 'NamedAddress("account")'];
  draft
    .add("ALLOCATE_GLOBAL_ADDRESS", draft.address(ACCOUNT_PACKAGE), '"Account"', reservation, address)
    .add("CREATE_ACCOUNT_ADVANCED", fixedOwner(draft, owner), `Some(${reservation})`);
  return address;
}

export function createFixedSupply(draft: Draft, token: Fungible, supply: bigint): void {
  const head = [NO_OWNER, String(token.tracksSupply), `${token.divisibility}u8`, decimalText(supply)];
  draft.add(
    "CREATE_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY",
    ...head,
    roles(6),
    lockedMetadata(token.metadata),
    "None",
  );
}

/** The badge owns the resource, and may mint and burn it. */
export function createMintable(draft: Draft, token: Fungible, minter: Badge): void {
  const head = [fixedOwner(draft, minter), String(token.tracksSupply), `${token.divisibility}u8`];
  const mintAndBurn = roles(6, FALLS_TO_OWNER, FALLS_TO_OWNER);
  draft.add("CREATE_FUNGIBLE_RESOURCE", ...head, mintAndBurn, lockedMetadata(token.metadata), "None");
}

export function createSimpleBadge(draft: Draft, metadata: readonly MetadataEntry[]): void {
  draft.add(
    "CREATE_NON_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY",
    NO_OWNER,
    "Enum<NonFungibleIdType::Integer>()",
    "false",
    NO_DATA,
    `Map<NonFungibleLocalId, Tuple>(NonFungibleLocalId("${SIMPLE_BADGE_ID}") => Tuple(Tuple()))`,
    roles(7),
    lockedMetadata(metadata),
    "None",
  );
}
