import { expect, it } from "vitest";
import { entities } from "../../../../src/simulator/store/history.js";
import { formatAddress } from "../../../../src/values/address.js";
import { SIMULATOR } from "../../../../src/values/network.js";
import { testServer } from "../../../support/server.js";
import { world } from "../engineState/support.js";

it("describes every entity", async () => {
  const { ledger, at } = world();
  const { ok } = testServer(ledger.core);
  const all = ledger.core.store.read((state) =>
    Array.from(entities(state), ({ node }) => formatAddress(node, SIMULATOR)),
  );
  for (const address of [...all, at("bob")]) {
    const { items } = await ok("/gateway/state/entity/details", {
      addresses: [address],
      aggregation_level: "Vault",
      opt_ins: {
        ancestor_identities: true,
        component_royalty_config: true,
        non_fungible_include_nfids: true,
        native_resource_details: true,
        dapp_two_way_links: true,
        package_royalty_vault_balance: true,
        component_royalty_vault_balance: true,
      },
    });
    expect(items).toMatchObject([{ address }]);
  }
});
