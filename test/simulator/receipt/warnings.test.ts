import { expect, it } from "vitest";
import { compile, dryRun } from "../../../src/index.js";
import { withdraw } from "../../support/run.js";
import { person, xrd } from "../../support/signed.js";

const deposit = (who) => `CALL_METHOD Address("\${${who}}") "deposit_batch" Expression("ENTIRE_WORKTOP");`;
const GIFT = `${withdraw("alice", "5")}\n${deposit("bob")}`;

it("warns that a recipient is only assumed to sign", () => {
  expect(dryRun(GIFT)).toMatchObject({
    status: "success",
    diagnostics: [
      {
        code: "deposit-needs-signature",
        severity: "warning",
        line: 2,
        message: expect.stringContaining("${bob}"),
      },
    ],
  });
});

it("does not warn of a stated signer, the sender, or a silenced deposit", () => {
  const { account: bob } = person("bob");
  for (const receipt of [
    dryRun(GIFT, { variables: { bob }, signers: [bob] }),
    dryRun(withdraw("alice", "5") + deposit("alice")),
    dryRun(`${GIFT} # rtm-ignore deposit-needs-signature`),
  ])
    expect(receipt).toMatchObject({ status: "success", diagnostics: [] });
});

it.each([compile, dryRun])("names today's mistake in arguments that look old", (work) => {
  const text = `CALL_METHOD Address("${person("alice").account}") "withdraw" Address("${xrd}");`;
  const [only, ...others] = work(text).diagnostics;
  expect(others).toEqual([]);
  expect(only).toMatchObject({
    code: "doubtful-dialect",
    message: expect.stringMatching(/^`withdraw`.*amount/),
  });
});
