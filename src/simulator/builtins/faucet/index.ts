import { call } from "../../engine/calls.js";
import { amountOf, emptyVault, resourceOf } from "../../engine/containers.js";
import type { BlueprintDefinition } from "../../engine/definition.js";
import { fail } from "../../engine/failure.js";
import type { System } from "../../engine/system.js";
import { TEST_FAUCET } from "../../../native/faucet.js";
import { FUNGIBLE_VAULT } from "../../../native/resource.js";
import * as t from "../../../sbor/codec.js";
import { vault } from "../../../sbor/wellKnownTypes.js";
import { formatDecimal, ONE } from "../../../values/decimal.js";
import type { NodeId } from "../../../values/entity.js";
import { implement } from "../support/blueprint.js";
import { globalize, lockedMetadata } from "../support/globalize.js";
import { declareState, field, initialState } from "../support/state.js";

// On the network the faucet is a Scrypto component, so each of its refusals is a panic.

const FREE_AMOUNT = 10_000n * ONE;
const VAULT = FUNGIBLE_VAULT.calls;

const state = declareState({ vault: field(vault), has_given: field(t.bool, { transient: false }) });

function vaultWith(system: System, amount: bigint): NodeId {
  const funds = state.vault.get(system);
  // A Scrypto method writes its state back, and pays for that.
  state.vault.set(system, funds);
  const held = amountOf(system, funds);
  if (held >= amount) return funds;
  if (held === 0n)
    fail("PanicMessage", "the faucet is empty, as it is on mainnet: only test networks fill it");
  return fail(
    "PanicMessage",
    `the faucet holds ${formatDecimal(held)}, but ${formatDecimal(amount)} was asked for`,
  );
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
      return globalize(system, faucet, { owner: { kind: "None" }, metadata: { init }, reservation });
    },
    free(system) {
      if (state.has_given.get(system))
        fail("PanicMessage", "the faucet gives out XRD only once per transaction");
      state.has_given.set(system, true);
      return call(system, vaultWith(system, FREE_AMOUNT), VAULT.take, { amount: FREE_AMOUNT });
    },
    lock_fee: (system, { amount }) =>
      call(system, vaultWith(system, amount), VAULT.lock_fee, { amount, contingent: false }),
  },
});
