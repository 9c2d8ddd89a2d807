import { blueprint, t } from "../../../../../src/blueprint.js";
import type { LedgerCore } from "../../../../../src/simulator/run/ledger.js";
import { hostedPackage, publishHosted } from "../../../../../src/simulator/typescript/publish.js";
import { formatAddress } from "../../../../../src/values/address.js";
import { SIMULATOR } from "../../../../../src/values/network.js";
import { alice, bob } from "../../../../support/coreApi.js";
import { type Json, testServer } from "../../../../support/server.js";
import { fundText, type Person, signed, transferText } from "../../../../support/signed.js";

export const address = (node: string) => formatAddress(node, SIMULATOR);
export const pay = (amount: number) => transferText(alice.account, bob.account, amount);
export const ALICE_PAYS = `CALL_METHOD Address("${alice.account}") "lock_fee" Decimal("100");`;
export const ALICE_KEEPS = `CALL_METHOD Address("${alice.account}") "deposit_batch" Expression("ENTIRE_WORKTOP");`;

/** It makes its entities in the order of the official gumball example: its address, a badge and a token. */
export const Gumballs = blueprint("Gumballs", {
  state: { gumballs: t.vault, notes: t.store(t.string, t.record({ price: t.decimal })) },
  events: { Opened: { machine: t.component }, Sold: { count: t.u32 } },
})
  .function("open", { returns: t.bucket }, (c) => {
    c.emit("Opened", { machine: c.address });
    const badge = c.createToken({ name: "Owner badge", supply: 1 });
    c.instantiate({ gumballs: c.createToken({ name: "Gumball", supply: 100 }), notes: [] });
    return badge;
  })
  .method("buy", { returns: t.bucket }, (c) => {
    c.emit("Sold", { count: 1 });
    return c.state.gumballs.take(1);
  });

/** A server on which alice has the faucet's 10,000 XRD, at version 2. Paths are within `/gateway`. */
export async function gatewayServer(core?: LedgerCore) {
  const server = testServer(core);
  const post = (path: string, body?: object) => server.post(`/gateway${path}`, body);
  const ok = (path: string, body?: object) => server.ok(`/gateway${path}`, body);
  const submit = (notarized_transaction_hex: string) =>
    post("/transaction/submit", { notarized_transaction_hex });
  const status = (intent_hash: string) => ok("/transaction/status", { intent_hash });
  /** Commits a manifest, and returns its details. */
  const commit = async (text: string, opt_ins = {}, signer: Person = alice): Promise<Json> => {
    const { hex, id } = signed(text, signer);
    await ok("/transaction/submit", { notarized_transaction_hex: hex });
    return (await ok("/transaction/committed-details", { intent_hash: id, opt_ins })).transaction;
  };
  const publish = (...blueprints: Parameters<typeof hostedPackage>[0]) =>
    address(
      server.core.administer((system) =>
        publishHosted(system, server.core.hosted, hostedPackage(blueprints)),
      ),
    );
  const versions = async (request: object): Promise<number[]> =>
    (await ok("/stream/transactions", request)).items.map((item: Json) => item.state_version);
  await commit(fundText(alice.account));
  return { core: server.core, server, post, ok, submit, status, commit, publish, versions };
}
