import { describe, expect, it } from "vitest";
import { ANYBODY, createToken, DEPOSIT, NOBODY, world } from "./world.js";

const LIMIT = "5708990770823839524233143877.797980545530986496";
const mintable = () => world(createToken({ divisibility: 2, roles: { mint: ANYBODY, burn: ANYBODY } }));
const withdraw = (amount) => `CALL_METHOD @alice "withdraw" @token Decimal("${amount}");`;
const ALL = `TAKE_ALL_FROM_WORKTOP @token Bucket("b");`;

describe("creating a fungible resource", () => {
  it("mints the initial supply, then makes a vault for it", () => {
    const { creation, held } = world(createToken());
    expect(creation).toEqual([
      "token MintFungibleResourceEvent",
      "token VaultCreationEvent",
      "vault DepositEvent",
    ]);
    expect(held("alice")).toBe("100");
  });

  it("may have no supply", () => {
    const { creation, answer } = world(createToken({ supply: null }));
    expect(creation).toEqual([]);
    expect(answer(`CALL_METHOD @token "get_total_supply";`)).toEqual(["0"]);
  });

  it.each([
    [{ divisibility: 19 }, "InvalidDivisibility: the divisibility is 19, and can be at most 18"],
    [{ divisibility: 19, supply: null }, "InvalidDivisibility"],
    [
      { divisibility: 0, supply: "1.5" },
      "InvalidAmount: an amount of the new resource must be a whole number",
    ],
    [{ supply: "-1" }, "InvalidAmount: an amount of the new resource cannot be negative, and this one is -1"],
    [{ supply: LIMIT.replace(/6$/, "7") }, `MaxMintAmountExceeded: at most ${LIMIT} can`],
  ])("refuses %j", (settings, refusal) => {
    expect(world().refusal(createToken(settings) + DEPOSIT)).toContain(refusal);
  });

  it("lets anybody move it and nobody do more, unless roles say otherwise", () => {
    const { run, held, refusal } = world(createToken());
    run(`${withdraw(1)} CALL_METHOD @bob "deposit_batch" Expression("ENTIRE_WORKTOP");`);
    expect([held("alice"), held("bob")]).toEqual(["99", "1"]);
    for (const manifest of [
      `MINT_FUNGIBLE @token Decimal("1");`,
      `${withdraw(1)} ${ALL} BURN_RESOURCE Bucket("b");`,
      `RECALL_FROM_VAULT @vault Decimal("1");`,
      `FREEZE_VAULT @vault Tuple(1u32);`,
      `UNFREEZE_VAULT @vault Tuple(1u32);`,
      `SET_ROLE @token Enum<ModuleId::Main>() "withdrawer" Enum<AccessRule::DenyAll>();`,
    ]) {
      expect(refusal(manifest + DEPOSIT)).toMatch(/^Unauthorized/);
    }
  });

  it("gives a role without a rule to the owner", () => {
    const owned = (rule) =>
      world(
        createToken({
          owner: `Enum<OwnerRole::Fixed>(Enum<AccessRule::${rule}>())`,
          roles: { mint: "Some(Tuple(None, None))" },
        }),
      );
    const mint = `MINT_FUNGIBLE @token Decimal("1"); ${DEPOSIT}`;
    expect(owned("AllowAll").run(mint)).toContain("token MintFungibleResourceEvent");
    expect(owned("DenyAll").refusal(mint)).toMatch(/^Unauthorized/);
  });

  it("can bind it to its holder, or keep it out of every vault", () => {
    const bound = world(createToken({ roles: { withdraw: NOBODY } }));
    expect(bound.refusal(withdraw(1) + DEPOSIT)).toMatch(/^Unauthorized/);
    expect(world().refusal(createToken({ roles: { deposit: NOBODY } }) + DEPOSIT)).toMatch(/^Unauthorized/);
  });
});

describe("a fungible resource", () => {
  it("counts mints and burns in its total supply", () => {
    const { run, answer, held } = mintable();
    run(`MINT_FUNGIBLE @token Decimal("0.25"); ${DEPOSIT}`);
    expect(run(`${withdraw(10)} ${ALL} BURN_RESOURCE Bucket("b");`)).toEqual([
      "vault WithdrawEvent",
      "token BurnFungibleResourceEvent",
    ]);
    expect(answer(`CALL_METHOD @token "get_total_supply";`)).toEqual(["90.25"]);
    expect(held("alice")).toBe("90.25");
  });

  it("has no total supply unless it tracks one", () => {
    const { run, answer } = world(createToken({ tracked: false, roles: { mint: ANYBODY } }));
    run(`MINT_FUNGIBLE @token Decimal("${LIMIT}"); ${DEPOSIT}`);
    expect(answer(`CALL_METHOD @token "get_total_supply";`)).toEqual([]);
  });

  it("tells its divisibility, and rounds to it", () => {
    const { answer } = mintable();
    const rounded = (strategy) =>
      answer(`CALL_METHOD @token "amount_for_withdrawal" Decimal("1.005") ${strategy};`);
    expect(answer(`CALL_METHOD @token "get_resource_type";`)).toEqual([2n]);
    expect(["Enum<0u8>()", "Enum<1u8>(Enum<0u8>())", "Enum<1u8>(Enum<6u8>())"].map(rounded)).toEqual([
      "1.005",
      "1.01",
      "1",
    ]);
  });

  it("makes and drops empty buckets", () => {
    const manifest = `CALL_METHOD @token "create_empty_bucket"; ${ALL} CALL_METHOD @token "drop_empty_bucket" Bucket("b");`;
    expect(mintable().run(manifest)).toEqual([]);
  });

  it.each([
    [
      `MINT_FUNGIBLE @token Decimal("0.001");`,
      "InvalidAmount: an amount of token can have at most 2 decimal places, and this one is 0.001",
    ],
    [`MINT_FUNGIBLE @token Decimal("5708990770823839524233143878");`, "MaxMintAmountExceeded"],
    [withdraw("100.01"), "InsufficientBalance: alice holds 100 token, but 100.01 was asked for"],
    [withdraw("-1"), "InvalidAmount"],
    [
      `${withdraw(1)} TAKE_FROM_WORKTOP @token Decimal("0.001") Bucket("b"); RETURN_TO_WORKTOP Bucket("b");`,
      "InvalidAmount",
    ],
    [
      `${withdraw(1)} ${ALL} CALL_METHOD @token "drop_empty_bucket" Bucket("b");`,
      "DropNonEmptyBucket: the bucket still holds 1 token",
    ],
    [`${withdraw(1)} ${ALL} CALL_METHOD @token "package_burn" Bucket("b");`, "Unauthorized"],
    [
      `TAKE_ALL_FROM_WORKTOP @xrd Bucket("b"); CALL_METHOD @token "burn" Bucket("b");`,
      "InvalidDropAccess: this needs a bucket of token, not one of xrd",
    ],
    [
      `CALL_METHOD @token "amount_for_withdrawal" Decimal("3138550867693340381917894711603833208051.177722232017256447") Enum<1u8>(Enum<0u8>());`,
      "UnexpectedDecimalComputationError",
    ],
  ])("refuses %s", (manifest, refusal) => {
    expect(mintable().refusal(manifest + DEPOSIT)).toContain(refusal);
  });
});
