import { testServer } from "./server.js";
import { fundText, type Person, person, signed, xrd } from "./signed.js";

export const [alice, bob] = [person("alice"), person("bob")];

/** A server on which alice has the faucet's 10,000 XRD, at version 2. Paths are within `/core`. */
export async function coreServer() {
  const server = testServer();
  const post = (path: string, body = {}) => server.post(`/core${path}`, { network: "simulator", ...body });
  const ok = (path: string, body = {}) => server.ok(`/core${path}`, { network: "simulator", ...body });
  const commit = async (text: string, signer: Person = alice) => {
    const transaction = signed(text, signer);
    await ok("/transaction/submit", { notarized_transaction_hex: transaction.hex });
    return transaction;
  };
  const balance = async ({ account }: Person) =>
    (
      await ok("/lts/state/account-fungible-resource-balance", {
        account_address: account,
        resource_address: xrd,
      })
    ).fungible_resource_balance.amount;
  await commit(fundText(alice.account));
  return { core: server.core, node: server.node, post, ok, commit, balance };
}
