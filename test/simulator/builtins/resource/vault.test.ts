import { describe, expect, it } from "vitest";
import { ANYBODY, createTickets, createToken, DEPOSIT, ids, world } from "./world.js";

const roles = { mint: ANYBODY, burn: ANYBODY, freeze: ANYBODY, recall: ANYBODY };
const TO_BOB = `CALL_METHOD @bob "deposit_batch" Expression("ENTIRE_WORKTOP");`;

describe.each([
  ["fungible", createToken({ supply: "4", roles }), "InsufficientBalance"],
  ["non-fungible", createTickets({ roles }), "NotEnoughAmount"],
])("a %s vault", (_, creation, shortage) => {
  const ACTIONS = {
    withdraw: `CALL_METHOD @alice "withdraw" @token Decimal("1"); ${TO_BOB}`,
    deposit: `RECALL_FROM_VAULT @vault Decimal("1"); ${DEPOSIT}`,
    burn: `CALL_METHOD @alice "burn" @token Decimal("1");`,
  };

  it.each([
    [1, ["withdraw", "burn"]],
    [2, ["deposit"]],
    [4, ["burn"]],
  ])("frozen with flag %i refuses to %j until it is unfrozen", (flag, refused) => {
    const { run, refusal } = world(creation);
    run(`FREEZE_VAULT @vault Tuple(7u32); UNFREEZE_VAULT @vault Tuple(${7 - flag}u32);`);
    for (const [action, manifest] of Object.entries(ACTIONS)) {
      if (refused.includes(action))
        expect(refusal(manifest)).toMatch(/^VaultIsFrozen: token is frozen for \w+ in alice$/);
      else run(manifest);
    }
    run(`UNFREEZE_VAULT @vault Tuple(${flag}u32);`);
    for (const action of refused) run(ACTIONS[action]);
  });

  it("gives up what is recalled, even when frozen", () => {
    const { run, answer, refusal } = world(creation);
    const events = run(`FREEZE_VAULT @vault Tuple(7u32); RECALL_FROM_VAULT @vault Decimal("3"); ${TO_BOB}`);
    expect(events[0]).toBe("vault RecallEvent");
    expect(answer(`CALL_METHOD @bob "balance" @token;`)).toBe("3");
    expect(refusal(`RECALL_FROM_VAULT @vault Decimal("2"); ${TO_BOB}`)).toBe(
      `${shortage}: alice holds 1 token, but 2 was asked for`,
    );
    expect(refusal(`RECALL_FROM_VAULT @vault Decimal("-1"); ${TO_BOB}`)).toMatch(/^InvalidAmount/);
  });

  it("burns from its balance", () => {
    const { run, answer } = world(creation);
    run(ACTIONS.burn);
    expect(answer(`CALL_METHOD @alice "balance" @token;`)).toBe("3");
    expect(answer(`CALL_METHOD @token "get_total_supply";`)).toEqual(["3"]);
  });
});

describe("a vault", () => {
  it("gives up the ids that are recalled", () => {
    const { run, held, refusal } = world(createTickets({ roles }));
    const recall = `RECALL_NON_FUNGIBLES_FROM_VAULT @vault ${ids("#3#")}; ${TO_BOB}`;
    run(recall);
    expect(held("bob")).toEqual(["#3#"]);
    expect(refusal(recall)).toBe("MissingId: alice does not hold #3# of token");
  });

  it("lists and finds ids that a proof has locked", () => {
    const { answer } = world(createTickets());
    const proof = `CALL_METHOD @alice "create_proof_of_non_fungibles" @token ${ids("#3#")};`;
    const list = (limit) =>
      answer(`${proof} CALL_METHOD @alice "non_fungible_local_ids" @token ${limit}u32;`);
    const has = (id) =>
      answer(`${proof} CALL_METHOD @alice "has_non_fungible" @token NonFungibleLocalId("${id}");`);
    expect([list(1), list(2).length, list(9).length]).toEqual([["#3#"], 2, 4]);
    expect(["#1#", "#3#", "#9#"].map(has)).toEqual([true, true, false]);
  });

  it("locks no more of a fee than it holds", () => {
    const { run, refusal } = world();
    run(`CALL_METHOD @faucet "free"; ${DEPOSIT}`);
    const lock = (amount) => `CALL_METHOD @alice "lock_fee" Decimal("${amount}");`;
    expect(run(lock(10))).toEqual([]);
    expect(refusal(lock(1e9))).toMatch(/^LockFeeInsufficientBalance: alice holds [\d.]+ XRD/);
    expect(refusal(lock(-1))).toMatch(/^InvalidAmount/);
  });
});
