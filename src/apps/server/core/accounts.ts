import * as v from "valibot";
import { depositRule, preference } from "../../../native/account.js";
import type { Value } from "../../../sbor/value.js";
import { type Badge, badge, resourceAddress, vault } from "../../../sbor/wellKnownTypes.js";
import { state as accountState } from "../../../simulator/builtins/account/state.js";
import { VAULT_BALANCE } from "../../../simulator/engine/builtInFields.js";
import {
  collectionPartition,
  decodeEntryKey,
  entryKey,
  fieldKey,
  MODULE_PARTITIONS,
  storedInfo,
} from "../../../simulator/engine/partitions.js";
import type { LedgerState } from "../../../simulator/store/store.js";
import { formatAddress } from "../../../values/address.js";
import { formatDecimal } from "../../../values/decimal.js";
import { entityFacts, isAccount, isEntity, isFungibleResource, type NodeId } from "../../../values/entity.js";
import { keyHashOf } from "../../../values/keys.js";
import type { Network } from "../../../values/network.js";
import { parseLocalId } from "../../../values/nonFungibleId.js";
import { XRD } from "../../../values/wellKnown.js";
import { ApiError, invalidField } from "../request.js";
import { readAddress } from "./fields.js";
import { headerSummary } from "./header.js";

const MAX_RESOURCES = 20;

export const balancesRequest = v.object({ account_address: v.string() });
export const balanceRequest = v.object({ account_address: v.string(), resource_address: v.string() });

const presentedBadge = v.variant("type", [
  v.object({ type: v.literal("Resource"), resource_address: v.string() }),
  v.object({ type: v.literal("NonFungible"), resource_address: v.string(), local_id: v.string() }),
]);

export const depositRequest = v.object({
  account_address: v.string(),
  resource_addresses: v.nullish(v.pipe(v.array(v.string()), v.maxLength(MAX_RESOURCES))),
  badge: v.nullish(presentedBadge),
});

export function readAccount(text: string, network: Network): NodeId {
  return readAddress("account_address", text, network, "an account", isAccount);
}

/** An account that is derived from a key exists before its first use, and is empty. */
function knownAccount(state: LedgerState, text: string): NodeId {
  const account = readAccount(text, state.network);
  const info = storedInfo(state, account);
  if (info ? info.kind === "Object" : keyHashOf(account)) return account;
  throw new ApiError(404, `This ledger does not have the account ${text}.`);
}

function readResource(field: string, text: string, network: Network): NodeId {
  return readAddress(field, text, network, "a resource", (node) => entityFacts(node)?.class === "resource");
}

function entry(
  state: LedgerState,
  account: NodeId,
  { index }: { index: number },
  key: Value,
): Value | undefined {
  return state.get(account, collectionPartition("Main", index), entryKey(key))?.value;
}

function vaultOf(state: LedgerState, account: NodeId, resource: NodeId): NodeId | undefined {
  const stored = entry(state, account, accountState.resource_vaults, resourceAddress.encode(resource));
  return stored && vault.decode(stored);
}

export function vaultBalance(state: LedgerState, node: NodeId): bigint {
  const stored = state.get(node, MODULE_PARTITIONS.Main, fieldKey(VAULT_BALANCE.field))?.value;
  return stored ? VAULT_BALANCE.codec.decode(stored) : 0n;
}

export function accountBalance(state: LedgerState, account: NodeId, resource: NodeId): string {
  const node = vaultOf(state, account, resource);
  return formatDecimal(node ? vaultBalance(state, node) : 0n);
}

function balanceJson(state: LedgerState, account: NodeId, resource: NodeId): object {
  return {
    fungible_resource_address: formatAddress(resource, state.network),
    amount: accountBalance(state, account, resource),
  };
}

function asOf(state: LedgerState): object {
  return { state_version: state.version, ledger_header_summary: headerSummary(state) };
}

export function oneBalance(
  state: LedgerState,
  { account_address, resource_address }: v.InferOutput<typeof balanceRequest>,
): object {
  const resource = readAddress(
    "resource_address",
    resource_address,
    state.network,
    "a fungible resource",
    isFungibleResource,
  );
  const account = knownAccount(state, account_address);
  return {
    ...asOf(state),
    account_address,
    fungible_resource_balance: balanceJson(state, account, resource),
  };
}

export function allBalances(
  state: LedgerState,
  { account_address }: v.InferOutput<typeof balancesRequest>,
): object {
  const account = knownAccount(state, account_address);
  const keys = state.keys(account, collectionPartition("Main", accountState.resource_vaults.index));
  const balances = Array.from(keys, (key) => resourceAddress.decode(decodeEntryKey(key)))
    .filter(isFungibleResource)
    .map((resource) => balanceJson(state, account, resource));
  return { ...asOf(state), account_address, fungible_resource_balances: balances };
}

function readBadge(given: v.InferOutput<typeof presentedBadge>, network: Network): Badge {
  const field = "badge.resource_address";
  if (given.type === "Resource")
    return { kind: "Resource", resource: readResource(field, given.resource_address, network) };
  const resource = readAddress(field, given.resource_address, network, "a non-fungible resource", (node) =>
    isEntity(node, "GlobalNonFungibleResourceManager"),
  );
  const { value: id, problem } = parseLocalId(given.local_id);
  if (id === undefined) throw invalidField("badge.local_id", problem);
  return { kind: "NonFungible", id: { resource, id } };
}

export function depositBehaviour(state: LedgerState, request: v.InferOutput<typeof depositRequest>): object {
  const account = knownAccount(state, request.account_address);
  const storedRule = state.get(
    account,
    MODULE_PARTITIONS.Main,
    fieldKey(accountState.deposit_rule.index),
  )?.value;
  const rule = storedRule ? depositRule.decode(storedRule) : "Accept";
  const shown = request.badge ? badge.encode(readBadge(request.badge, state.network)) : undefined;
  const isAuthorized =
    shown && entry(state, account, accountState.authorized_depositors, shown) !== undefined;

  const behaviours = request.resource_addresses?.map((text, index): [string, object] => {
    const resource = readResource(`resource_addresses[${index}]`, text, state.network);
    const stored = entry(state, account, accountState.resource_preferences, resourceAddress.encode(resource));
    const preferred = stored && preference.decode(stored);
    const [hasVault, isXrd] = [vaultOf(state, account, resource) !== undefined, resource === XRD];
    const byRule = rule === "Accept" || (rule === "AllowExisting" && (hasVault || isXrd));
    const allows = isAuthorized === true || (preferred ? preferred === "Allowed" : byRule);
    return [
      text,
      { resource_preference: preferred, vault_exists: hasVault, is_xrd: isXrd, allows_try_deposit: allows },
    ];
  });
  return {
    ...asOf(state),
    default_deposit_rule: rule,
    is_badge_authorized_depositor: isAuthorized,
    resource_specific_behaviours: behaviours && Object.fromEntries(behaviours),
  };
}
