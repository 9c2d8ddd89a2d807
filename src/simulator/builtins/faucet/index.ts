import { CONSENSUS } from "../../../native/consensus.js";
import { TEST_FAUCET } from "../../../native/faucet.js";
import { FUNGIBLE_VAULT } from "../../../native/resource.js";
import * as t from "../../../sbor/codec.js";
import { vault } from "../../../sbor/wellKnownTypes.js";
import { formatDecimal, ONE } from "../../../values/decimal.js";
import { isFungibleResource, type NodeId } from "../../../values/entity.js";
import { CONSENSUS_MANAGER } from "../../../values/wellKnown.js";
import { call } from "../../engine/calls.js";
import { amountOf, emptyVault, resourceOf } from "../../engine/containers.js";
import { EXECUTION } from "../../engine/costs.js";
import type { BlueprintDefinition } from "../../engine/definition.js";
import { fail } from "../../engine/failure.js";
import type { System } from "../../engine/system.js";
import { implement } from "../support/blueprint.js";
import { globalize, lockedMetadata } from "../support/globalize.js";
import { declareState, field, initialState } from "../support/state.js";

// On the network the faucet is a Scrypto component, so each of its refusals is a panic.
// Its source is `radix-engine/assets/blueprints/faucet/src/lib.rs` in upstream's repository.

const FREE_AMOUNT = 10_000n * ONE;
const VAULT = FUNGIBLE_VAULT.calls;

const state = declareState({ vault: field(vault), has_given: field(t.bool, { transient: false }) });

export const FAUCET_STATE = state;

function vaultWith(system: System, amount: bigint): NodeId {
  const funds = state.vault.get(system);
  const held = amountOf(system, funds);
  if (held >= amount) return funds;
  if (held === 0n)
    fail("PanicMessage", "the faucet is empty, as it is on mainnet: only test networks fill it");
  return fail(
    "PanicMessage",
    `the faucet holds ${formatDecimal(held)}, but ${formatDecimal(amount)} was asked for`,
  );
}

/** A Scrypto method ends by writing its state back, and pays for that. */
function withVault<T>(system: System, amount: bigint, work: (funds: NodeId) => T): T {
  const funds = vaultWith(system, amount);
  const result = work(funds);
  system.fees.readOnce("the faucet's store");
  state.vault.set(system, funds);
  return result;
}

export const FAUCET_BLUEPRINT: BlueprintDefinition = implement(TEST_FAUCET, {
  state,
  calls: {
    new(system, { address_reservation: reservation, bucket }) {
      const funds = emptyVault(system, resourceOf(system, bucket));
      call(system, funds, VAULT.put, { bucket });
      const faucet = system.newObject({
        blueprint: TEST_FAUCET.id.name,
        ...initialState([state.vault.initial(funds)]),
      });
      const init = lockedMetadata({
        name: "Test Faucet",
        description: "Gives out tokens and pays fees in tests.",
      });
      // The network's faucet also has a store of its calls, and a longer description.
      system.fees.commit(`the store of ${funds}`, { keyBytes: 1, before: undefined, after: 111 });
      system.fees.commit(`the description of ${funds}`, { keyBytes: undefined, before: 0, after: 51 });
      return globalize(system, faucet, { owner: { kind: "None" }, metadata: { init }, reservation });
    },
    free(system) {
      // The network notes each call in a store, with its epoch.
      call(system, CONSENSUS_MANAGER, CONSENSUS.calls.get_current_epoch, {});
      system.fees.readOnce("the faucet's store");
      system.fees.readOnce("the faucet's record", EXECUTION.readMissing);
      system.fees.commit("the faucet's record", { keyBytes: 36, before: undefined, after: 21 });
      if (state.has_given.get(system))
        fail("PanicMessage", "the faucet gives out XRD only once per transaction");
      state.has_given.set(system, true);
      return withVault(system, FREE_AMOUNT, (funds) =>
        call(system, funds, VAULT.take, { amount: FREE_AMOUNT }),
      );
    },
    lock_fee: (system, { amount }) =>
      withVault(system, amount, (funds) => {
        if (!isFungibleResource(resourceOf(system, funds)))
          fail("PanicMessage", "this faucet holds non-fungibles, which cannot pay a fee");
        call(system, funds, VAULT.lock_fee, { amount, contingent: false });
      }),
  },
});
