import { describe, expect, it } from "vitest";
import { CONSENSUS, VALIDATOR } from "../../../src/native/consensus.js";
import { validatorState } from "../../../src/simulator/builtins/consensus/state.js";
import { call } from "../../../src/simulator/engine/calls.js";
import { emptyBucket } from "../../../src/simulator/engine/containers.js";
import { readClock, setClock } from "../../../src/simulator/setup/clock.js";
import { decimal } from "../../../src/values/decimal.js";
import { CONSENSUS_MANAGER, XRD } from "../../../src/values/wellKnown.js";
import { aliceWithTokens, at, on, sweepTo } from "../../support/accounts.js";
import { TestLedger } from "../../support/ledger.js";

const key = (byte: string) => `Bytes("02${byte.repeat(32)}")`;
const take = (resource: string, amount: string) =>
  `${on("alice", `"withdraw" ${at(resource)} Decimal("${amount}")`)}
   TAKE_ALL_FROM_WORKTOP ${at(resource)} Bucket("taken");`;
const create = (resource: string, amount: string, fee = "0.1") =>
  `${take(resource, amount)} CREATE_VALIDATOR ${key("11")} Decimal("${fee}") Bucket("taken"); ${sweepTo("alice")}`;
const validator = (method: string, args = "") => on("validator", `"${method}" ${args}`);
const give = (method: string, resource: string, amount: string) =>
  take(resource, amount) + validator(method, 'Bucket("taken")') + sweepTo("alice");
const asOwner = (ledger: TestLedger) =>
  on(
    "alice",
    `"create_proof_of_non_fungibles" ${at("validator_owner_badge")} Array<NonFungibleLocalId>(NonFungibleLocalId("[${ledger.nodes.get("validator")}]"))`,
  );

const setEpoch = (ledger: TestLedger, epoch: bigint) =>
  ledger.core.administer((system) => setClock(system, { epoch }));
const answer = (ledger: TestLedger, manifest: string) => ledger.succeeds(manifest).outputs[0];
const stateOf = (ledger: TestLedger) =>
  ledger.core.inspect((system) => validatorState.decode(system.readField(ledger.nodes.get("validator"), 0)));

function withValidator() {
  const ledger = aliceWithTokens();
  ledger.succeeds(create("xrd", "2000"), { names: ["validator", "claim", "unit"] });
  return ledger;
}

function withStake() {
  const ledger = withValidator();
  ledger.succeeds(asOwner(ledger) + give("stake_as_owner", "xrd", "100"));
  return ledger;
}

describe("the clock", () => {
  const ask = (ledger: TestLedger, method: keyof typeof CONSENSUS.calls, args = "") =>
    CONSENSUS.calls[method].output.decode(answer(ledger, on("consensus_manager", `"${method}" ${args}`)));
  const [MINUTE, SECOND] = ["Enum<0u8>()", "Enum<1u8>()"];

  it("starts where resim's does, and can be set part by part", () => {
    const ledger = new TestLedger();
    expect(ledger.core.inspect(readClock)).toEqual({ epoch: 2n, milliseconds: 0n });
    ledger.core.administer((system) => setClock(system, { milliseconds: 119_999n }));
    setEpoch(ledger, 40n);
    expect(ask(ledger, "get_current_epoch")).toBe(40n);
    expect(ask(ledger, "get_current_time", MINUTE)).toBe(60n);
    expect(ask(ledger, "get_current_time", SECOND)).toBe(119n);
  });

  it("refuses what the network cannot hold", () => {
    const ledger = new TestLedger();
    expect(() => setEpoch(ledger, 2n ** 64n)).toThrow("EpochMathOverflow");
    expect(() => ledger.core.administer((system) => setClock(system, { milliseconds: 2n ** 60n }))).toThrow(
      "InvalidConsensusTime",
    );
  });

  it.each([
    [61n, MINUTE, [true, false, true, false, true]],
    [61n, SECOND, [false, false, false, true, true]],
    [2n ** 63n - 1n, MINUTE, [false, true, true, false, false]],
  ])("compares second 119 with %s at precision %s", (instant, precision, expected) => {
    const ledger = new TestLedger();
    ledger.core.administer((system) => setClock(system, { milliseconds: 119_000n }));
    const compare = (operator: number) =>
      ask(ledger, "compare_current_time", `${instant}i64 ${precision} Enum<${operator}u8>()`);
    expect([0, 1, 2, 3, 4].map(compare)).toEqual(expected);
  });

  it.each([
    on("consensus_manager", '"start"'),
    on("consensus_manager", '"next_round" 1u64 1i64 Tuple(Bytes(""), 0u8, false)'),
    `CALL_FUNCTION ${at("consensus_manager_package")} "ConsensusManager" "create";`,
  ])("is closed to %s", (manifest) => {
    new TestLedger().fails("Unauthorized", manifest);
  });
});

describe("a validator", () => {
  const ask = (ledger: TestLedger, method: keyof typeof VALIDATOR.calls, args = "") =>
    VALIDATOR.calls[method].output.decode(answer(ledger, validator(method, args)));

  it("costs 100 dollars in XRD", () => {
    const ledger = aliceWithTokens();
    ledger.fails("NotXrd", create("gold", "1"));
    ledger.fails("InsufficientBalance", create("xrd", "1666"));
    ledger.fails("InvalidValidatorFeeFactor", create("xrd", "2000", "1.01"));
    expect(ledger.succeeds(create("xrd", "2000")).balances.alice.xrd).toBe("-1666.6666666666666666");
  });

  it("refuses every protected method without the badge, and the system's even with it", () => {
    const ledger = withValidator();
    const open = /^(stake|unstake|claim_xrd|accepts_delegated_stake|total_\w+|get_redemption_value)$/;
    for (const method of Object.keys(VALIDATOR.calls).filter((name) => !open.test(name)))
      ledger.fails("Unauthorized", (/^(apply|get)_/.test(method) ? asOwner(ledger) : "") + validator(method));
  });

  it("registers and unregisters, with an event only for a change", () => {
    const calls = ["register", "register", "unregister", "unregister"].map((method) => validator(method));
    const ledger = withValidator();
    expect(ledger.succeeds(asOwner(ledger) + calls.join("")).eventNames).toEqual([
      "RegisterValidatorEvent",
      "UnregisterValidatorEvent",
    ]);
  });

  it("takes others' XRD once its owner allows it", () => {
    const ledger = withValidator();
    ledger.fails("ValidatorIsNotAcceptingDelegatedStake", give("stake", "xrd", "10"));
    ledger.succeeds(asOwner(ledger) + validator("update_accept_delegated_stake", "true"));
    expect(ask(ledger, "accepts_delegated_stake")).toBe(true);
    ledger.fails("InvalidDropAccess", give("stake", "gold", "10"));
    expect(ledger.succeeds(give("stake", "xrd", "10")).balances.alice).toEqual({ xrd: "-10", unit: "10" });
    expect(ask(ledger, "total_stake_xrd_amount")).toBe(decimal("10"));
    expect(ask(ledger, "total_stake_unit_supply")).toBe(decimal("10"));
  });

  it("cuts the rate to 18 places before it applies it", () => {
    const ledger = withStake();
    const { staked_xrd } = stateOf(ledger);
    ledger.core.administer((system) =>
      system.writeField(staked_xrd, 0, { kind: "Decimal", value: decimal("300") }),
    );
    expect(ask(ledger, "get_redemption_value", 'Decimal("2")')).toBe(decimal("6"));
    expect(ledger.succeeds(asOwner(ledger) + give("stake_as_owner", "xrd", "30")).balances.alice.unit).toBe(
      "9.99999999999999999",
    );
  });

  it.each(["0", "-1", "100.1"])("puts no value on %s of 100 units", (units) => {
    withStake().fails("InvalidGetRedemptionAmount", validator("get_redemption_value", `Decimal("${units}")`));
  });

  it("pays a claim 2016 epochs after the unstaking", () => {
    const ledger = withStake();
    ledger.fails("InvalidDropAccess", give("unstake", "gold", "40"));
    ledger.succeeds(give("unstake", "unit", "40"));
    expect(ask(ledger, "total_stake_xrd_amount")).toBe(decimal("60"));
    ledger.fails("InvalidClaimResource", give("claim_xrd", "ticket", "1"));
    setEpoch(ledger, 2017n);
    ledger.fails("EpochUnlockHasNotOccurredYet", give("claim_xrd", "claim", "1"));
    setEpoch(ledger, 2018n);
    expect(ledger.succeeds(give("claim_xrd", "claim", "1")).balances.alice.xrd).toBe("40");
  });

  it("releases the owner's locked units 8064 epochs after each request", () => {
    const ledger = withStake();
    const start = (units: number) =>
      asOwner(ledger) + validator("start_unlock_owner_stake_units", `Decimal("${units}")`);
    const finishAt = (epoch: bigint) => {
      setEpoch(ledger, epoch);
      return ledger.succeeds(
        asOwner(ledger) + validator("finish_unlock_owner_stake_units") + sweepTo("alice"),
      ).balances.alice?.unit;
    };
    ledger.fails("InvalidDropAccess", asOwner(ledger) + give("lock_owner_stake_units", "gold", "1"));
    ledger.succeeds(asOwner(ledger) + give("lock_owner_stake_units", "unit", "50"));
    ledger.fails("InsufficientBalance", start(51));
    ledger.succeeds(start(10) + start(5));
    setEpoch(ledger, 3n);
    ledger.succeeds(start(7));
    expect([8065n, 8066n, 8066n, 8067n].map(finishAt)).toEqual([undefined, "15", undefined, "7"]);
  });

  it("delays a higher fee by 4032 epochs, and a lower one by one", () => {
    const ledger = withValidator();
    const update = (fee: string) => asOwner(ledger) + validator("update_fee", `Decimal("${fee}")`);
    ledger.fails("InvalidValidatorFeeFactor", update("-0.1"));
    ledger.succeeds(update("0.5"));
    expect(stateOf(ledger).fee_change).toEqual({ epoch_effective: 4034n, fee_factor: decimal("0.5") });
    setEpoch(ledger, 4034n);
    ledger.succeeds(update("0.3"));
    expect(stateOf(ledger)).toMatchObject({
      fee_factor: decimal("0.5"),
      fee_change: { epoch_effective: 4035n },
    });
  });

  it("changes its key", () => {
    const ledger = withValidator();
    ledger.succeeds(asOwner(ledger) + validator("update_key", key("22")));
    expect(stateOf(ledger).key[1]).toBe(0x22);
  });

  it("signals readiness for a version whose name has 32 bytes", () => {
    const ledger = withValidator();
    const signal = (name: string) =>
      asOwner(ledger) + validator("signal_protocol_update_readiness", `"${name}"`);
    ledger.fails("InvalidProtocolVersionNameLength", signal("é".repeat(32)));
    expect(ledger.succeeds(signal("a".repeat(32))).eventNames).toEqual([
      "ProtocolUpdateReadinessSignalEvent",
    ]);
  });
});

it("answers the system's own calls, or says that it lacks consensus", () => {
  const ledger = withValidator();
  const node = ledger.nodes.get("validator");
  const vote = "a".repeat(32);
  const asSystem =
    (object, method, args = () => ({})) =>
    () =>
      ledger.core.inspect((system) => call(system, object, method, args(system)));
  const payout = (system) => ({
    xrd_bucket: emptyBucket(system, XRD),
    epoch: 2n,
    proposals_made: 1n,
    proposals_missed: 0n,
  });
  const history = { gap_round_leaders: new Uint8Array(), current_leader: 0, is_fallback: false };
  const round = () => ({ round: 1n, proposer_timestamp_ms: 1n, leader_proposal_history: history });
  ledger.succeeds(asOwner(ledger) + validator("signal_protocol_update_readiness", `"${vote}"`));
  expect(asSystem(node, VALIDATOR.calls.get_protocol_update_readiness)()).toBe(vote);
  expect(asSystem(CONSENSUS_MANAGER, CONSENSUS.calls.start)).toThrow("AlreadyStarted");
  expect(asSystem(CONSENSUS_MANAGER, CONSENSUS.calls.next_round, round)).toThrow("MissingCode");
  expect(asSystem(node, VALIDATOR.calls.apply_emission, payout)).toThrow("MissingCode");
  expect(asSystem(node, VALIDATOR.calls.apply_reward, payout)).toThrow("MissingCode");
});
