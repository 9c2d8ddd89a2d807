import { describe, expect, it } from "vitest";
import { aliceWithTokens, at, ids, on, sweepTo } from "../../support/accounts.js";

const withdraw = (amount: number | string, name: string) =>
  on("alice", `"withdraw" ${at(name)} Decimal("${amount}")`);
const withdrawIds = (...list: number[]) =>
  on("alice", `"withdraw_non_fungibles" ${at("ticket")} ${ids(...list)}`);
const KEEP = sweepTo("alice");
const exactly = (amount: number) => `Enum<ResourceConstraint::ExactAmount>(Decimal("${amount}"))`;
const constraints = (wanted: Record<string, string>) =>
  `Map<Address, Enum>(${Object.entries(wanted)
    .map(([name, constraint]) => `${at(name)} => ${constraint}`)
    .join(", ")})`;
const UNLISTED = "UnexpectedNonZeroBalanceOfUnspecifiedResource";

describe("an assertion on the whole worktop, with 5 gold and 2 xrd on it", () => {
  it.each([
    ["ONLY", { gold: exactly(5), xrd: exactly(2) }, undefined],
    ["ONLY", { gold: exactly(5), xrd: exactly(2), ticket: exactly(0) }, undefined],
    ["ONLY", { gold: exactly(5) }, UNLISTED],
    ["ONLY", { gold: exactly(5), xrd: exactly(3) }, "ResourceConstraintFailed"],
    ["INCLUDE", { gold: exactly(5) }, undefined],
    ["INCLUDE", { gold: exactly(4) }, "ResourceConstraintFailed"],
    ["INCLUDE", { ticket: exactly(1) }, "ResourceConstraintFailed"],
  ])("%s %o gives %s", (kind, wanted, code) => {
    const assertion = `ASSERT_WORKTOP_RESOURCES_${kind} ${constraints(wanted)};`;
    expect(aliceWithTokens().run(withdraw(5, "gold") + withdraw(2, "xrd") + assertion + KEEP).code).toBe(
      code,
    );
  });
});

describe("an assertion on what a call returns", () => {
  /** Bob refuses these buckets, and so returns them as they are. */
  function refunding(wanted: Record<string, string>, ...withdrawals: [string, string][]) {
    const buckets = withdrawals.map((_, index) => `Bucket("b${index}")`);
    const takes = withdrawals.map(
      ([text, name], index) => `${text} TAKE_ALL_FROM_WORKTOP ${at(name)} ${buckets[index]};`,
    );
    return aliceWithTokens().run(
      `${on("bob", '"set_default_deposit_rule" Enum<DefaultDepositRule::Reject>()')} ${takes.join("")}
       ASSERT_NEXT_CALL_RETURNS_ONLY ${constraints(wanted)};
       ${on("bob", `"try_deposit_batch_or_refund" Array<Bucket>(${buckets.join(", ")}) None`)} ${KEEP}`,
      { signers: ["alice", "bob"] },
    );
  }
  const gold = (amount: number): [string, string] => [withdraw(amount, "gold"), "gold"];
  const ticket = (id: number): [string, string] => [withdrawIds(id), "ticket"];
  const theIds = (...list: number[]) => `Enum<ResourceConstraint::ExactNonFungibles>(${ids(...list)})`;

  it("adds up the buckets of one resource", () => {
    expect(refunding({ gold: exactly(5) }, gold(2), gold(3)).status).toBe("success");
    expect(refunding({ gold: exactly(3) }, gold(2), gold(3)).code).toBe("ResourceConstraintFailed");
    expect(refunding({ ticket: theIds(1, 3) }, ticket(1), ticket(3)).status).toBe("success");
    expect(refunding({ ticket: theIds(3) }, ticket(1), ticket(3)).code).toBe("ResourceConstraintFailed");
  });

  it("need not list an empty bucket", () => {
    expect(refunding({ ticket: theIds(1) }, ticket(1), gold(0)).status).toBe("success");
    expect(refunding({ ticket: theIds(1) }, ticket(1), gold(1))).toMatchObject({
      code: UNLISTED,
      message: expect.stringContaining("1 gold, which the assertion does not list"),
    });
  });
});

describe("the worktop", () => {
  const deposited = (text: string) => {
    const ledger = aliceWithTokens();
    return ledger
      .succeeds(text + KEEP)
      .events.filter(({ name, emitter }) => name === "DepositEvent" && ledger.nameOf(emitter) === "alice")
      .map(({ payload }) => ledger.nameOf(payload.fields[0].value));
  };
  const takeAndKeep = (take: string) => `${take} Bucket("b"); ${on("alice", '"deposit" Bucket("b")')}`;
  const THREE = withdraw(1, "gold") + withdraw(1, "xrd") + withdrawIds(1);

  it("keeps no empty bucket", () => {
    aliceWithTokens().succeeds(withdraw(0, "gold"));
    aliceWithTokens().succeeds(
      withdraw(1, "gold") + takeAndKeep(`TAKE_FROM_WORKTOP ${at("gold")} Decimal("1")`),
    );
    aliceWithTokens().succeeds(
      withdrawIds(1) + takeAndKeep(`TAKE_NON_FUNGIBLES_FROM_WORKTOP ${at("ticket")} ${ids(1)}`),
    );
  });

  it.each([
    `TAKE_FROM_WORKTOP ${at("gold")} Decimal("0")`,
    `TAKE_NON_FUNGIBLES_FROM_WORKTOP ${at("ticket")} ${ids()}`,
  ])("gives an empty bucket for %s when it has none", (take) => {
    expect(aliceWithTokens().succeeds(takeAndKeep(take)).balances).toEqual({});
  });

  it("gives only the ids that it holds", () => {
    const take = (...list: number[]) =>
      takeAndKeep(`TAKE_NON_FUNGIBLES_FROM_WORKTOP ${at("ticket")} ${ids(...list)}`);
    const ledger = aliceWithTokens();
    expect(ledger.fails("InsufficientBalance", withdrawIds(1, 2) + take(1, 3) + KEEP).message).toContain(
      "and #3# was asked for",
    );
    ledger.fails("InsufficientBalance", take(1));
    expect(ledger.succeeds(withdrawIds(1, 2) + take(2) + sweepTo("bob")).balances.bob).toEqual({
      ticket: "+#1#",
    });
  });

  it("fills the place of a resource that is taken with its last one", () => {
    expect(deposited(THREE)).toEqual(["gold", "xrd", "ticket"]);
    const takeXrd = takeAndKeep(`TAKE_ALL_FROM_WORKTOP ${at("xrd")}`);
    expect(deposited(THREE + takeXrd)).toEqual(["xrd", "gold", "ticket"]);
    const takeGold = takeAndKeep(`TAKE_ALL_FROM_WORKTOP ${at("gold")}`);
    expect(deposited(THREE + takeGold + withdrawIds(2) + withdraw(1, "gold"))).toEqual([
      "gold",
      "ticket",
      "xrd",
      "gold",
    ]);
  });
});
