import { expect, it } from "vitest";
import { dryRun } from "../../../../src/index.js";
import { balancesOf } from "../../../support/run.js";
import {
  assertAtLeast,
  at,
  call,
  lines,
  stated,
  SWEEP,
  takeAll,
  whatIfOf,
  withdraw,
} from "../../../support/whatIf.js";

const requiring = (badge) => `VERIFY_PARENT Enum<2u8>(Enum<0u8>(Enum<0u8>(${badge})));`;

it("gives a lone subintent a parent that sends what it needs", () => {
  const { status, whatIf } = dryRun(
    lines(
      "ASSERT_WORKTOP_IS_EMPTY;",
      withdraw("10"),
      takeAll("xrd", "offer"),
      `ASSERT_NEXT_CALL_RETURNS_ONLY Map<Address, Enum>(${at("usd")} => Enum<2u8>(Decimal("3")));`,
      'YIELD_TO_PARENT Bucket("offer");',
      SWEEP,
      "YIELD_TO_PARENT;",
    ),
    { trace: true },
  );
  expect([status, whatIf.status]).toEqual(["rejected", "success"]);
  expect(balancesOf(whatIf)).toEqual(["${account} -10 XRD", "${account} 3 ${usd}"]);
  expect(stated(whatIf, "made-up-parent").join("\n")).toMatch(/takes 10 XRD.*\n.*sends at least 3 \$\{usd\}/);
  expect(whatIf.trace.map(({ line }) => line)).toEqual([1, 2, 3, 4, 5, 6, 7]);
});

it("gives the parent the badge or the signature that is verified", () => {
  const key = `resource_sim1nfxxxxxxxxxxed25sgxxxxxxxxx002236757237xxxxxxxxx8x44q5:[${"ab".repeat(29)}]`;
  const whatIf = whatIfOf(
    requiring(`Enum<1u8>(${at("dealer_badge")})`),
    requiring(`Enum<0u8>(NonFungibleGlobalId("${key}"))`),
    "YIELD_TO_PARENT;",
  );
  expect(whatIf.status).toBe("success");
  expect(whatIf.summary).toContain("a proof of 1 ${dealer_badge}");
  expect(stated(whatIf, "made-up-parent").join()).toContain("signed");
});

it.each([
  ["locks a fee", [call("account", "lock_fee", 'Decimal("1")')], "CannotLockFeeInChildSubintent"],
  ["lets no parent in", ["VERIFY_PARENT Enum<AccessRule::DenyAll>();"], "VerifyParentFailed"],
  ["keeps what it asked for on the worktop", [assertAtLeast("3", "usd")], "DropNonEmptyBucket"],
])("fails a subintent that %s", (_, instructions, code) => {
  expect(whatIfOf(instructions, "YIELD_TO_PARENT;")).toMatchObject({ status: "failure", error: { code } });
});
