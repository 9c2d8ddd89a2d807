import { preference } from "../../../../native/account.js";
import {
  badge,
  componentAddress,
  keyValueStore,
  resourceAddress,
  vault,
} from "../../../../sbor/wellKnownTypes.js";
import { state as accountState } from "../../../../simulator/builtins/account/state.js";
import { state as lockerState } from "../../../../simulator/builtins/locker/vaults.js";
import {
  collectionPartition,
  decodeEntryKey,
  entryKey,
  STORE_PARTITION,
} from "../../../../simulator/engine/partitions.js";
import { isFungibleResource } from "../../../../values/entity.js";
import { ApiError } from "../../request.js";
import type { Endpoint, Routes } from "../endpoint.js";
import { type Entry, entryAt, entryPage } from "./listings.js";
import { pageQuery, text } from "./requests.js";
import { vaultBalance } from "./vaults.js";
import type { GatewayView } from "./view.js";

export const accountRoutes: Routes = {
  "/state/account/page/resource-preferences": depositEndpoint(
    accountState.resource_preferences.index,
    (view, { key, value }) => ({
      resource_address: view.address(resourceAddress.decode(decodeEntryKey(key))),
      resource_preference_rule: preference.decode(value),
    }),
  ),
  "/state/account/page/authorized-depositors": depositEndpoint(
    accountState.authorized_depositors.index,
    (view, { key }) => {
      const depositor = badge.decode(decodeEntryKey(key));
      if (depositor.kind === "Resource")
        return { badge_type: "ResourceBadge", resource_address: view.address(depositor.resource) };
      return {
        badge_type: "NonFungibleBadge",
        resource_address: view.address(depositor.id.resource),
        non_fungible_id: depositor.id.id,
      };
    },
  ),
  "/state/account-locker/page/vaults": pageQuery(
    { locker_address: text, account_address: text },
    (view, { locker_address, account_address }, span) => {
      const locker = view.entity("locker_address", locker_address, "an account locker");
      const account = view.entity("account_address", account_address, "an account");
      const partition = collectionPartition("Main", lockerState.account_claims.index);
      const claims = entryAt(view, locker.node, partition, entryKey(componentAddress.encode(account.node)));
      if (!claims) {
        const details = { type: "AccountLockerNotFoundError", locker_address, account_address };
        throw new ApiError(404, `${locker_address} has never held anything for ${account_address}.`, details);
      }
      const { items, next_cursor } = entryPage(
        view,
        keyValueStore.decode(claims.value),
        STORE_PARTITION,
        span,
        (entry) => lockerVault(view, entry),
      );
      return { locker_address, account_address, next_cursor, items };
    },
  ),
};

function depositEndpoint(collection: number, show: (view: GatewayView, entry: Entry) => object): Endpoint {
  return pageQuery({ account_address: text }, (ledger, { account_address }, span) => {
    const { view, node } = ledger.entity("account_address", account_address, "an account");
    const page = entryPage(view, node, collectionPartition("Main", collection), span, (entry) => ({
      ...show(view, entry),
      last_updated_at_state_version: entry.last_updated_at_state_version,
    }));
    return { ...page, account_address };
  });
}

function lockerVault(view: GatewayView, { key, value }: Entry): object {
  const resource = resourceAddress.decode(decodeEntryKey(key));
  return {
    type: isFungibleResource(resource) ? "Fungible" : "NonFungible",
    resource_address: view.address(resource),
    ...vaultBalance(view, vault.decode(value)),
  };
}
