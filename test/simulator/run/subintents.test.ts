import { describe, expect, it } from "vitest";
import { dryRun, type RunOptions } from "../../../src/index.js";
import { encodeBech32 } from "../../../src/values/address.js";
import { signatureBadge } from "../../../src/values/keys.js";
import { SIMULATOR } from "../../../src/values/network.js";
import { formatGlobalId } from "../../../src/values/nonFungibleId.js";
import { keyOf, TestLedger } from "../../support/ledger.js";
import { balancesOf, depositAll, withdraw } from "../../support/run.js";

const ALL = 'Expression("ENTIRE_WORKTOP")';
const use = (name: string, number = 1) =>
  `USE_CHILD NamedIntent("${name}") Intent("${encodeBech32({ prefix: "subtxid", network: SIMULATOR, hex: number.toString(16).padStart(64, "0") })}");`;
const yieldTo = (name: string, args = "") => `YIELD_TO_CHILD NamedIntent("${name}") ${args};`;
const exactly = (amount: string) => `Enum<ResourceConstraint::ExactAmount>(Decimal("${amount}"))`;
const xrdIs = (amount: string) => `Map<Address, Enum>(Address("\${xrd}") => ${exactly(amount)})`;
const take = (amount: string) => `TAKE_FROM_WORKTOP Address("\${xrd}") Decimal("${amount}") Bucket("b");`;
const verify = `VERIFY_PARENT Enum<AccessRule::Protected>(Enum<CompositeRequirement::BasicRequirement>(
  Enum<BasicRequirement::Require>(Enum<ResourceOrNonFungible::NonFungible>(
    NonFungibleGlobalId("${formatGlobalId(signatureBadge(keyOf("alice")), SIMULATOR)}")))));`;
const alice = new TestLedger().variable("alice") ?? "";

/** Sends 10 XRD with the second yield. */
const exchange = (child: string, options?: RunOptions) =>
  dryRun(use("c") + yieldTo("c") + withdraw("alice", "10") + yieldTo("c", ALL) + depositAll("bob"), {
    children: { c: { text: child } },
    ...options,
  });

describe("subintents", () => {
  it("yield resources both ways, and the trace follows them", () => {
    const child = `YIELD_TO_PARENT; ${take("3")} ${depositAll("carol")} YIELD_TO_PARENT Bucket("b");`;
    const receipt = exchange(child, { trace: true });
    expect(balancesOf(receipt)).toEqual(["${alice} -10 XRD", "${bob} 3 XRD", "${carol} 7 XRD"]);
    expect(
      receipt.trace?.flatMap(({ child = "root", moves }) =>
        moves.map(({ from, to, amount }) => `${child}: ${amount} ${from.kind} ${to.kind}`),
      ),
    ).toEqual([
      "root: 10 entity worktop",
      "root: 10 worktop child",
      "root: 3 child worktop",
      "c: 10 parent worktop",
      "c: 3 worktop bucket",
      "c: 7 worktop entity",
      "c: 3 bucket parent",
      "root: 3 worktop entity",
    ]);
  });

  it.each<[string, (amount: string) => string]>([
    ["next call only", (amount) => `ASSERT_NEXT_CALL_RETURNS_ONLY ${xrdIs(amount)};\nYIELD_TO_PARENT;`],
    ["next call", (amount) => `ASSERT_NEXT_CALL_RETURNS_INCLUDE ${xrdIs(amount)};\nYIELD_TO_PARENT;`],
    ["worktop only", (amount) => `YIELD_TO_PARENT;\nASSERT_WORKTOP_RESOURCES_ONLY ${xrdIs(amount)};`],
    ["worktop", (amount) => `YIELD_TO_PARENT;\nASSERT_WORKTOP_RESOURCES_INCLUDE ${xrdIs(amount)};`],
    [
      "amount",
      (amount) => `YIELD_TO_PARENT;\nASSERT_WORKTOP_CONTAINS Address("\${xrd}") Decimal("${amount}");`,
    ],
    [
      "bucket",
      (amount) =>
        `YIELD_TO_PARENT; ${take("10")}\nASSERT_BUCKET_CONTENTS Bucket("b") ${exactly(amount)}; RETURN_TO_WORKTOP Bucket("b");`,
    ],
  ])("assert what they are sent: %s", (_, start) => {
    const end = `\nYIELD_TO_PARENT ${ALL};`;
    expect(exchange(start("10") + end).status).toBe("success");
    expect(exchange(start("11") + end).error).toMatchObject({ child: "c", line: 2, stage: "instruction" });
  });

  it("can refuse whatever is sent", () => {
    const { error } = exchange(`YIELD_TO_PARENT; ASSERT_WORKTOP_IS_EMPTY; YIELD_TO_PARENT ${ALL};`);
    expect(error?.code).toBe("UnexpectedNonZeroBalanceOfUnspecifiedResource");
  });

  it.each([
    ["cuttlefish", "middle", undefined],
    ["cuttlefish", "root", "VerifyParentFailed"],
    ["cuttlefish-part1", "root", undefined],
    ["cuttlefish-part1", "middle", "VerifyParentFailed"],
  ] as const)("under %s, with a signature on the %s, verify with the error %s", (protocol, signed, code) => {
    const signers = (intent: string) => (intent === signed ? [alice] : []);
    const children = {
      a: { text: `${use("b", 2)} ${yieldTo("b")} YIELD_TO_PARENT;`, signers: signers("middle") },
      b: { text: `${verify} YIELD_TO_PARENT;` },
    };
    expect(
      dryRun(use("a") + yieldTo("a"), { children, protocol, signers: signers("root") }).error?.code,
    ).toBe(code);
  });

  it("are limited in their signatures", () => {
    const withSigners = (count: number) => {
      const signers = Array.from({ length: count }, (_, index) => index.toString(16).padStart(64, "0"));
      return dryRun(use("a") + yieldTo("a"), { children: { a: { text: "YIELD_TO_PARENT;", signers } } });
    };
    expect(withSigners(16).status).toBe("success");
    expect(withSigners(17).error?.code).toBe("TooManySignatures");
  });

  it("say what they need from a parent when they are run alone", () => {
    const { status, parentNeeds } = dryRun(`${verify}
      ${withdraw("alice", "4")} ${take("10")} YIELD_TO_PARENT Bucket("b");
      ASSERT_WORKTOP_CONTAINS Address("\${token}") Decimal("2"); ${depositAll("alice")} YIELD_TO_PARENT;`);
    expect(status).toBe("rejected");
    expect(parentNeeds?.map(({ message }) => message)).toEqual([
      "The parent must send at least 6 XRD with its 1st YIELD_TO_CHILD.",
      expect.stringMatching(/auth zone must hold .*signature/),
      "It gives the parent 10 XRD.",
      "The parent must send at least 2 ${token} with its 2nd YIELD_TO_CHILD.",
      "It gives the parent nothing.",
    ]);
  });
});
