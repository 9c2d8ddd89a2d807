import { describe, expect, it } from "vitest";
import { check, dryRun } from "../../../src/index.js";
import { fix } from "../../../src/manifest/check/fix.js";
import { followFlow } from "../../../src/manifest/flow/follow.js";
import { readManifest } from "../../../src/manifest/language/read.js";
import { inventAddress } from "../../../src/simulator/setup/scratch/invent.js";
import { formatAddress } from "../../../src/values/address.js";
import type { EntityType } from "../../../src/values/entity.js";
import { MAINNET } from "../../../src/values/network.js";

const ACCOUNT = 'Address("${account}")';
const WITHDRAW = `CALL_METHOD ${ACCOUNT} "withdraw" Address("\${xrd}") Decimal("5");`;
const TAKE = 'TAKE_ALL_FROM_WORKTOP Address("${xrd}") Bucket("b");';
const real = (type: EntityType) => `Address("${formatAddress(inventAddress(type, "test"), MAINNET)}")`;
const codes = (text: string, wallet = false) => check(text, { wallet }).diagnostics.map(({ code }) => code);

describe("a slip that looks old", () => {
  it("leads with today's mistake and its repair", () => {
    const [found, ...rest] = check(`SET_METADATA ${ACCOUNT} "name" "Savings";`).diagnostics;
    expect(found.message).toContain("expected a Metadata, not a String");
    expect(found.hint).toMatch(/^Write Enum<Metadata::String>\(…\).*--dialect 0\.8/);
    expect(rest).toEqual([]);
  });

  it("is said once on a placeholder", () => {
    const { diagnostics } = check(`CALL_METHOD ${ACCOUNT} "withdraw" Decimal("5") Address("\${xrd}");
      CALL_METHOD ${ACCOUNT} "deposit_batch" Expression("ENTIRE_WORKTOP");`);
    expect(diagnostics).toMatchObject([{ severity: "error", message: expect.stringContaining("swapped") }]);
  });

  it("is named if it is a leftover in a current manifest", () => {
    const [found] = check("DROP_NAMED_PROOFS;\nCLEAR_AUTH_ZONE;").diagnostics;
    expect(found).toMatchObject({ code: "mixed-dialects", line: 2 });
    expect(found.message).toMatch(/^Today's network refuses the instruction CLEAR_AUTH_ZONE/);
  });
});

describe("a lower-case instruction with no semicolon", () => {
  it.each([
    "drop_all_proofs",
    "drop_named_proofs\ndrop_all_proofs\n",
    'DROP_NAMED_PROOFS\ncall_method\n    Address("${a}")\n    "set"\ndrop_all_proofs',
  ])("is repaired in %j", (text) => {
    const result = fix(text);
    expect(result.diagnostics).toEqual([]);
    expect(result.text.replaceAll(";", "")).toBe(text.replace(/[a-z]+_\w+/g, (name) => name.toUpperCase()));
  });

  it("is not a method that lacks its quotes", () => {
    const text = 'CALL_METHOD\n    Address("${a}")\n    set_price\n    Decimal("1")\n;';
    expect(codes(text)).not.toContain("missing-semicolon");
  });
});

it("says how to write an argument", () => {
  const hint = (text: string) => check(text).diagnostics.find(({ code }) => code === "wrong-arguments")?.hint;
  const deposit = `CALL_METHOD ${real("GlobalAccount")} "deposit"`;
  expect(hint(`${deposit} "b";`)).toBe('Write Bucket("…").');
  expect(hint(`${deposit} Expression("ENTIRE_WORKTOP");`)).toContain("TAKE_ALL_FROM_WORKTOP");
  expect(hint(`CALL_METHOD ${real("GlobalTwoResourcePool")} "contribute";`)).toContain(
    "a Tuple of a bucket and a bucket",
  );
});

it("refuses an amount that an account cannot give", () => {
  const burn = (account: string, amount: string) =>
    codes(`CALL_METHOD ${account} "burn" ${real("GlobalNonFungibleResourceManager")} Decimal("${amount}");`);
  expect(burn(real("GlobalAccount"), "-1")).toEqual(["wrong-arguments"]);
  expect(burn(real("GlobalAccount"), "0.5")).toEqual(["wrong-arguments"]);
  expect(burn(ACCOUNT, "-1")).toEqual(["doubtful-call"]);
  expect(burn(ACCOUNT, "1")).toEqual([]);
});

it("expects returns only where the name or a payment suggests them", () => {
  const call = (rest: string) => `CALL_METHOD Address("\${dex}") ${rest};`;
  expect(codes(call('"get_token_price"') + call('"add_member"'))).toEqual([]);
  expect(codes(call('"get_reward"'))).toEqual(["undeposited-returns"]);
  expect(codes(WITHDRAW + TAKE + call('"add_liquidity" Bucket("b")'))).toEqual(["undeposited-returns"]);
});

it("lets the wallet remove owner_keys, as the toolkit does", () => {
  expect(codes(`REMOVE_METADATA ${ACCOUNT} "owner_keys";`, true)).toEqual([]);
});

it("counts the owner of an account whose metadata changes as a signer", () => {
  const { manifest } = readManifest(
    `LOCK_METADATA ${ACCOUNT} "a"; LOCK_METADATA Address("\${account_badge}") "a";`,
  );
  expect(followFlow(manifest).signers).toMatchObject([
    { account: { template: "${account}" }, instructions: [0] },
  ]);
});

describe("a run with no ledger", () => {
  it.each(['"${badge}"', "${badge}"])("has a stand-in for NonFungibleGlobalId(%s)", (badge) => {
    const text = `CALL_METHOD ${ACCOUNT} "add_authorized_depositor" Enum<0u8>(NonFungibleGlobalId(${badge}));`;
    expect(dryRun(text).status).toBe("success");
  });
});
