import { describe, expect, it } from "vitest";
import { ACCESS_CONTROLLER } from "../../../src/native/accessController.js";
import { setClock } from "../../../src/simulator/setup/clock.js";
import { aliceWithTokens, at, ids, on, signedBy, sweepTo } from "../../support/accounts.js";

const terms = (people: string[], delay = "Some(10u32)") =>
  `Tuple(${people.map(signedBy).join(", ")}) ${delay}`;
const NEW_TERMS = terms(["carol", "alice", "bob"]);
const controller = (method: string, args = "") => on("controller", `"${method}" ${args}`);
const by = (...signers: string[]) => ({ signers });
const take = (resource: string, amount: number) =>
  `${on("alice", `"withdraw" ${at(resource)} Decimal("${amount}")`)}
   TAKE_ALL_FROM_WORKTOP ${at(resource)} Bucket("taken");`;

/** Alice is primary, bob is recovery and carol is confirmation. */
function withController({ asset = "gold", delay = "Some(10u32)" } = {}) {
  const ledger = aliceWithTokens();
  ledger.succeeds(
    `${take(asset, 2)} CREATE_ACCESS_CONTROLLER Bucket("taken") ${terms(["alice", "bob", "carol"], delay)} None;`,
    { names: ["controller", "recovery_badge"] },
  );
  return ledger;
}

type Ledger = ReturnType<typeof withController>;

const setTime = (ledger: Ledger, seconds: number) =>
  ledger.core.administer((system) => setClock(system, { milliseconds: BigInt(seconds) * 1000n }));

function expectRecovered(ledger: Ledger) {
  ledger.fails("Unauthorized", controller("create_proof"));
  ledger.succeeds(controller("create_proof"), by("carol"));
}

it.each([
  ["gold", `CREATE_PROOF_FROM_AUTH_ZONE_OF_AMOUNT ${at("gold")} Decimal("2") Proof("p");`],
  ["ticket", `CREATE_PROOF_FROM_AUTH_ZONE_OF_AMOUNT ${at("ticket")} Decimal("2") Proof("p");`],
])("proves all of the %s that it controls", (asset, check) => {
  withController({ asset }).succeeds(controller("create_proof") + check);
});

it("takes a reserved address", () => {
  const { newEntities } = aliceWithTokens().succeeds(`
    ALLOCATE_GLOBAL_ADDRESS ${at("access_controller_package")} "AccessController" AddressReservation("r") NamedAddress("a");
    ${take("gold", 1)}
    CREATE_ACCESS_CONTROLLER Bucket("taken") ${terms(["alice", "bob", "carol"])} Some(AddressReservation("r"));
    CALL_METHOD NamedAddress("a") "create_proof";`);
  expect(newEntities).toHaveLength(2);
});

it("refuses an address that is reserved for something else", () => {
  aliceWithTokens().fails(
    "InvalidGlobalizeAccess",
    `ALLOCATE_GLOBAL_ADDRESS ${at("account_package")} "Account" AddressReservation("r") NamedAddress("a");
     ${take("gold", 1)}
     CREATE_ACCESS_CONTROLLER Bucket("taken") ${NEW_TERMS} Some(AddressReservation("r"));`,
  );
});

it("refuses each protected method to everybody but its roles", () => {
  const ledger = withController();
  const allowed = {
    alice: /^(create_proof|withdraw_recovery_fee|\w+_as_primary|cancel_primary\w+)$/,
    bob: /^((un)?lock_primary_role|\w+_as_recovery|cancel_recovery\w+)$/,
    "alice bob": /^mint_recovery_badges$/,
    "bob carol": /^quick_confirm_primary/,
    "alice carol": /^quick_confirm_recovery/,
    "alice bob carol": /^(stop_timed_recovery|lock_recovery_fee)$/,
  };
  const open = ["create", "timed_confirm_recovery", "contribute_recovery_fee"];
  for (const method of Object.keys(ACCESS_CONTROLLER.calls).filter((name) => !open.includes(name))) {
    const [people] = Object.entries(allowed).find(([, pattern]) => pattern.test(method)) ?? [];
    expect(people, method).toBeDefined();
    const others = ["alice", "bob", "carol"].filter((person) => !people?.includes(person));
    ledger.fails("Unauthorized", controller(method), by(...others));
  }
});

it("gives no proof while the primary role is locked", () => {
  const ledger = withController();
  expect(ledger.succeeds(controller("lock_primary_role"), by("bob")).eventNames).toEqual([
    "LockPrimaryRoleEvent",
  ]);
  ledger.fails("OperationRequiresUnlockedPrimaryRole", controller("create_proof"));
  ledger.succeeds(controller("unlock_primary_role"), by("bob"));
  ledger.succeeds(controller("create_proof"));
});

describe.each([
  ["primary", "alice", "BadgeWithdrawAttemptAlreadyExistsForProposer"],
  ["recovery", "bob", "RecoveryAlreadyExistsForProposer"],
])("the %s role", (role, person, repeatedWithdrawal) => {
  const propose = controller(`initiate_recovery_as_${role}`, NEW_TERMS);
  const confirm = (args: string) => controller(`quick_confirm_${role}_role_recovery_proposal`, args);
  const ask = controller(`initiate_badge_withdraw_attempt_as_${role}`);
  const grant = controller(`quick_confirm_${role}_role_badge_withdraw_attempt`) + sweepTo("carol");

  it("recovers once another role confirms the same terms, which clears all else", () => {
    const ledger = withController();
    ledger.succeeds(propose + ask + controller("lock_primary_role"), by("alice", "bob"));
    ledger.fails("RecoveryAlreadyExistsForProposer", propose, by(person));
    ledger.fails("RecoveryProposalMismatch", confirm(terms(["carol", "alice", "bob"], "None")), by("carol"));
    ledger.fails("RecoveryProposalMismatch", confirm(terms(["carol", "bob", "bob"])), by("carol"));
    expect(ledger.succeeds(confirm(NEW_TERMS), by("carol")).eventNames).toEqual([
      ...Array<string>(3).fill("SetRoleEvent"),
      "RuleSetUpdateEvent",
    ]);
    expectRecovered(ledger);
    ledger.fails("NoBadgeWithdrawAttemptExistsForProposer", grant, by("bob"));
  });

  it("cancels its proposal", () => {
    const ledger = withController();
    const cancel = controller(`cancel_${role}_role_recovery_proposal`);
    ledger.fails("NoRecoveryExistsForProposer", cancel, by(person));
    ledger.succeeds(propose + cancel, by(person));
    ledger.fails("NoRecoveryExistsForProposer", confirm(NEW_TERMS), by("carol"));
    ledger.fails("NoTimedRecoveriesFound", controller("timed_confirm_recovery", NEW_TERMS));
  });

  it("withdraws the badge, which ends the controller", () => {
    const ledger = withController();
    ledger.succeeds(ask, by(person));
    ledger.fails(repeatedWithdrawal, ask, by(person));
    expect(ledger.succeeds(grant, by("carol")).balances).toEqual({
      controller: { gold: "-2" },
      carol: { gold: "2" },
    });
    ledger.fails("Unauthorized", ask, by("alice", "bob", "carol"));
  });

  it("cancels its withdrawal", () => {
    const ledger = withController();
    const cancel = controller(`cancel_${role}_role_badge_withdraw_attempt`);
    ledger.fails("NoBadgeWithdrawAttemptExistsForProposer", cancel, by(person));
    ledger.succeeds(ask + cancel, by(person));
    ledger.fails("NoBadgeWithdrawAttemptExistsForProposer", grant, by("carol"));
  });
});

describe("timed recovery", () => {
  const propose = controller("initiate_recovery_as_recovery", NEW_TERMS);
  const confirm = controller("timed_confirm_recovery", NEW_TERMS);

  it("is open to anybody after the delay, counted in whole minutes", () => {
    const ledger = withController();
    setTime(ledger, 119);
    ledger.succeeds(propose, by("bob"));
    setTime(ledger, 659);
    expect(ledger.fails("TimedRecoveryDelayHasNotElapsed", confirm).message).toContain("in 1 minute");
    setTime(ledger, 660);
    ledger.fails(
      "RecoveryProposalMismatch",
      controller("timed_confirm_recovery", terms(["bob", "bob", "bob"])),
    );
    ledger.succeeds(confirm, by());
    expectRecovered(ledger);
  });

  it("becomes an ordinary proposal when it is stopped", () => {
    const ledger = withController();
    const stop = controller("stop_timed_recovery", NEW_TERMS);
    ledger.succeeds(propose + stop, by("bob"));
    setTime(ledger, 6000);
    ledger.fails("NoTimedRecoveriesFound", confirm);
    ledger.fails("NoTimedRecoveriesFound", stop);
    ledger.succeeds(controller("quick_confirm_recovery_role_recovery_proposal", NEW_TERMS));
  });

  it("needs a delay from the controller's creation", () => {
    withController({ delay: "None" }).fails("NoTimedRecoveriesFound", propose + confirm, by("bob"));
  });
});

it("mints recovery badges that cannot be withdrawn", () => {
  const ledger = withController();
  const { balances } = ledger.succeeds(controller("mint_recovery_badges", ids(7)) + sweepTo("alice"));
  expect(balances).toEqual({ alice: { recovery_badge: "+#7#" } });
  ledger.fails("Unauthorized", take("recovery_badge", 1));
});

it("keeps XRD for the fee of a recovery", () => {
  const ledger = withController();
  const lock = controller("lock_recovery_fee", 'Decimal("10")');
  const withdraw = controller("withdraw_recovery_fee", 'Decimal("5")') + sweepTo("alice");
  const contribute = controller("contribute_recovery_fee", 'Bucket("taken")');
  ledger.fails("NoXrdFeeVault", lock);
  ledger.fails("NoXrdFeeVault", withdraw);
  ledger.fails("InvalidDropAccess", take("gold", 1) + contribute);
  ledger.succeeds(take("xrd", 50) + contribute);
  ledger.succeeds(lock, { signers: ["carol"], paysFee: true });
  expect(ledger.succeeds(withdraw).balances).toEqual({ controller: { xrd: "-5" }, alice: { xrd: "5" } });
});
