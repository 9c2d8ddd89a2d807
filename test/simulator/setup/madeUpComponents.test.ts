import { describe, expect, it } from "vitest";
import { dryRun } from "../../../src/index.js";
import { formatAddress } from "../../../src/values/address.js";
import { MAINNET, SIMULATOR } from "../../../src/values/network.js";
import * as known from "../../../src/values/wellKnown.js";
import { bucket, ids, keep, KEEP_ALL, literal, manifest } from "../../support/shorthand.js";

const node = (type: string, fill = "07") => type + fill.repeat(29);
const NODES = {
  validator: node("83"),
  other_validator: node("83", "08"),
  one: node("c4"),
  two: node("c5"),
  multi: node("c6"),
  locker: node("68"),
  controller: node("c3"),
  alice_account: node("51"),
  persona: node("52"),
  allocated_persona: node("c2"),
  claim: node("9a"),
  nft: node("9a", "08"),
  ...Object.fromEntries(["lsu", "usd", "eur", "unit", "badge"].map((name, n) => [name, node("5d", `0${n}`)])),
};
const variables = Object.fromEntries(
  Object.entries(NODES).map(([name, id]) => [name, formatAddress(id, SIMULATOR)]),
);

function run(...steps: (string | string[])[]) {
  const receipt = dryRun(manifest(...steps.flat()), { variables });
  return {
    outcome: `${receipt.status} ${receipt.error?.code ?? ""}`.trim(),
    said: (code: string) =>
      receipt.assumptions.flatMap((each) => (each.code === code ? each.message : [])).join("\n"),
  };
}
const outcome = (...steps: (string | string[])[]) => run(...steps).outcome;

const ruid = (digit: string) => `{${Array(4).fill(digit.repeat(16)).join("-")}}`;
const showOwnerBadge = (id: string) =>
  `@alice_account "create_proof_of_non_fungibles" ${literal(known.VALIDATOR_OWNER_BADGE)} ${ids(`[${id}]`)}`;
const STAKE = [...bucket("b", 100, "@xrd"), '@validator "stake" Bucket("b")'];
const UNSTAKE = [...bucket("b", 40, "@lsu"), '@validator "unstake" Bucket("b")'];

describe("a made-up validator", () => {
  it("gives one stake unit for each XRD, of the resource that the manifest takes", () => {
    const { outcome, said } = run(STAKE, keep(100, "@lsu"));
    expect(outcome).toBe("success");
    expect(said("stake-unit")).toContain("at 1 per XRD");
  });

  it("has the rate at which an exact take leaves nothing behind", () => {
    const { outcome, said } = run(STAKE, keep(80, "@lsu"));
    expect(outcome).toBe("success");
    expect(said("stake-unit")).toContain("at 0.8 per XRD");
    expect(run(STAKE, keep(80, "@lsu"), KEEP_ALL).said("stake-unit")).toContain("at 1 per XRD");
  });

  it("unstakes into the claim NFT that the manifest takes", () => {
    expect(outcome(UNSTAKE, keep(1, "@claim"))).toBe("success");
  });

  it("pays for claims exactly what the manifest expects", () => {
    const claims = [
      `@alice_account "withdraw_non_fungibles" @claim ${ids(ruid("1"), ruid("2"), ruid("3"))}`,
      'TAKE_ALL_FROM_WORKTOP @claim Bucket("b")',
    ];
    expect(outcome(claims, '@validator "claim_xrd" Bucket("b")', keep(100, "@xrd"))).toBe("success");
    expect(outcome(bucket("b", 2, "@claim"), '@validator "claim_xrd" Bucket("b")', keep(7, "@xrd"))).toBe(
      "success",
    );
  });

  it("obeys the holder of its owner badge", () => {
    expect(
      outcome(
        showOwnerBadge(NODES.validator),
        '@validator "update_fee" 0.02',
        '@validator "start_unlock_owner_stake_units" 30',
        '@validator "finish_unlock_owner_stake_units"',
        keep(12, "@lsu"),
      ),
    ).toBe("success");
  });

  it.each([
    [
      "another token is staked",
      [bucket("b", 1, "@usd"), '@validator "stake" Bucket("b")'],
      "InvalidDropAccess",
    ],
    ["XRD is unstaked", [bucket("b", 1, "@xrd"), '@validator "unstake" Bucket("b")'], "InvalidDropAccess"],
    ["more units are taken than XRD was staked", [STAKE, keep(101, "@lsu")], "InsufficientBalance"],
    ["no badge is shown", ['@validator "register"'], "Unauthorized"],
    [
      "another validator's badge is shown",
      [showOwnerBadge(NODES.other_validator), '@validator "register"'],
      "Unauthorized",
    ],
    [
      "the fee is over 1",
      [showOwnerBadge(NODES.validator), '@validator "update_fee" 2'],
      "InvalidValidatorFeeFactor",
    ],
    [
      "its units go to another validator",
      [STAKE, 'TAKE_ALL_FROM_WORKTOP @lsu Bucket("c")', '@other_validator "unstake" Bucket("c")'],
      "InvalidDropAccess",
    ],
    [
      "a new claim is claimed at once",
      [UNSTAKE, 'TAKE_ALL_FROM_WORKTOP @claim Bucket("c")', '@validator "claim_xrd" Bucket("c")'],
      "EpochUnlockHasNotOccurredYet",
    ],
  ])("fails when %s", (_, steps, code) => {
    expect(outcome(...steps, KEEP_ALL)).toBe(`failure ${code}`);
  });
});

describe("a made-up pool", () => {
  const BOTH = [...bucket("a", 3, "@usd"), ...bucket("b", 7, "@xrd")];

  it.each([
    ["one", bucket("a", 3, "@usd"), 'Bucket("a")'],
    ["two", BOTH, 'Tuple(Bucket("a"), Bucket("b"))'],
    ["multi", [...BOTH, ...bucket("c", 11, "@eur")], 'Array<Bucket>(Bucket("a"), Bucket("b"), Bucket("c"))'],
  ])("takes a whole contribution for the units that are expected: %s", (pool, buckets, argument) => {
    expect(outcome(buckets, `@${pool} "contribute" ${argument}`, keep(13, "@unit"))).toBe("success");
  });

  it("redeems for what is expected, and states its reserves", () => {
    const redeem = [...bucket("a", 3, "@unit"), '@two "redeem" Bucket("a")'];
    const { outcome, said } = run(redeem, keep(10, "@usd"), keep(7, "@xrd", "second"));
    expect(outcome).toBe("success");
    expect(said("stand-in-pool")).toMatch(/holds 10,?000 .* and 7,?000 XRD, and has issued 3,?000/);
  });

  it("is managed by the badge that is shown, and has enough to withdraw", () => {
    const { outcome, said } = run(
      '@alice_account "create_proof_of_amount" @badge 1',
      '@two "protected_withdraw" @usd 5000000 Enum<0u8>()',
      keep(5000000, "@usd"),
    );
    expect(outcome).toBe("success");
    expect(said("component-role")).toMatch(/a proof of .* gives the manager role/);
  });

  it("leaves a negative amount for the run to refuse", () => {
    const redeem = [...bucket("a", -1, "@unit"), '@two "redeem" Bucket("a")'];
    expect(outcome(redeem, KEEP_ALL)).toBe("failure InvalidAmount");
  });

  it("can hold a validator's stake units", () => {
    const take = 'TAKE_ALL_FROM_WORKTOP @lsu Bucket("c")';
    expect(outcome(STAKE, take, '@one "contribute" Bucket("c")', KEEP_ALL)).toBe("success");
  });

  it.each([
    [
      "it is given one resource too many",
      [BOTH, '@one "contribute" Bucket("a")', '@one "contribute" Bucket("b")'],
      "ResourceDoesNotBelongToPool",
    ],
    ["XRD is redeemed", [bucket("a", 1, "@xrd"), '@one "redeem" Bucket("a")'], "InvalidPoolUnitResource"],
    [
      "it is given a non-fungible",
      [bucket("a", 1, "@nft"), '@one "contribute" Bucket("a")'],
      "ResourceDoesNotBelongToPool",
    ],
  ])("fails when %s", (_, steps, code) => {
    expect(outcome(...steps, KEEP_ALL)).toBe(`failure ${code}`);
  });
});

describe("a made-up locker", () => {
  it("holds what is claimed, and the claimant signs", () => {
    const { outcome, said } = run(
      '@locker "claim" @alice_account @usd 5',
      `@locker "claim_non_fungibles" @alice_account @nft ${ids("<gold>")}`,
      '@locker "claim" @alice_account @nft 2',
      '@alice_account "try_deposit_batch_or_abort" Expression("ENTIRE_WORKTOP") None',
    );
    expect(outcome).toBe("success");
    expect(said("locker-holds")).toMatch(/holds 5 .*\n.*holds <gold> of .*\n.*holds 2 /);
    expect(said("owner-signature")).toContain("signs");
  });

  it("holds nothing of what the manifest stores itself", () => {
    const store = [...bucket("a", 5, "@usd"), '@locker "store" @alice_account Bucket("a") false'];
    const { outcome, said } = run(store, '@locker "recover" @alice_account @usd 5', KEEP_ALL);
    expect([outcome, said("locker-holds")]).toEqual(["success", ""]);
  });

  it("does not hold one non-fungible twice", () => {
    const claim = `@locker "claim_non_fungibles" @alice_account @nft ${ids("#1#")}`;
    expect(outcome(claim, claim, KEEP_ALL)).toBe("failure MissingId");
  });
});

describe("a made-up access controller", () => {
  const KEY = `NonFungibleGlobalId("${formatAddress(known.ED25519_SIGNATURE_RESOURCE, SIMULATOR)}:[${"ab".repeat(29)}]")`;
  const terms = (delay = 5) =>
    `Tuple(Enum<2u8>(Enum<0u8>(Enum<0u8>(Enum<0u8>(${KEY})))), Enum<1u8>(), Enum<1u8>()) Some(${delay}u32)`;

  it("holds the badge of the account that its proof is shown to, whose key then does not sign", () => {
    const { outcome, said } = run(
      '@controller "lock_recovery_fee" 9',
      '@controller "create_proof"',
      bucket("a", 1, "@xrd"),
      '@controller "contribute_recovery_fee" Bucket("a")',
    );
    expect(outcome).toBe("success");
    expect(said("owner-badge")).toContain(NODES.alice_account);
    expect(said("owner-signature") + said("fee-paid")).toBe("");
  });

  it("has a recovery under way if the manifest ends one that it did not begin", () => {
    expect(outcome(`@controller "timed_confirm_recovery" ${terms()}`)).toBe("success");
    expect(outcome('@controller "cancel_primary_role_recovery_proposal"')).toBe("success");
    expect(
      outcome('@controller "quick_confirm_recovery_role_badge_withdraw_attempt"', keep(1, "@badge")),
    ).toBe("success");
  });

  it("gets the signatures that the new rules ask for", () => {
    const recovery = `@controller "quick_confirm_primary_role_recovery_proposal" ${terms()}`;
    expect(outcome(recovery, '@controller "create_proof"')).toBe("success");
    expect(outcome(recovery, '@controller "lock_primary_role"')).toBe("failure Unauthorized");
  });

  it.each([
    [`"timed_confirm_recovery" ${terms()}`, "TimedRecoveryDelayHasNotElapsed"],
    [`"quick_confirm_recovery_role_recovery_proposal" ${terms(6)}`, "RecoveryProposalMismatch"],
  ])("fails a new proposal that is wrongly confirmed", (confirmation, code) => {
    expect(
      outcome(`@controller "initiate_recovery_as_recovery" ${terms()}`, `@controller ${confirmation}`),
    ).toBe(`failure ${code}`);
  });
});

describe("an identity", () => {
  it.each(["persona", "allocated_persona"])("has its owner's signature: %s", (name) => {
    const { outcome, said } = run(`SET_METADATA @${name} "name" Enum<Metadata::String>("me")`);
    expect(outcome).toBe("success");
    expect(said("owner-signature")).toContain("signs");
  });

  it("can be securified", () => {
    expect(outcome('@persona "securify"', KEEP_ALL)).toBe("success");
  });
});

describe("the faucet", () => {
  const text = manifest('@faucet "free"', KEEP_ALL);

  it("is empty on mainnet alone", () => {
    const receipt = dryRun(text, { network: MAINNET.name });
    expect(receipt.status).toBe("failure");
    expect(receipt.error?.message).toContain("empty, as it is on mainnet");
    expect(dryRun(text, { network: "stokenet" }).status).toBe("success");
  });
});

describe("placeholders", () => {
  it.each([
    ["a validator", [...STAKE, ...keep(100, "@lsu")]],
    ["a claim", [...bucket("b", 1, "@claim"), '@validator "claim_xrd" Bucket("b")', KEEP_ALL]],
    ["a locker", ['@locker "claim" @alice_account @usd 5', KEEP_ALL]],
    ["an access controller", ['@access_controller "lock_primary_role"']],
  ])("stand for %s", (_, steps) => {
    expect(dryRun(manifest(...steps)).status).toBe("success");
  });
});
