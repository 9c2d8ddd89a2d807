import { describe, expect, it } from "vitest";
import { dryRun } from "../../../../src/index.js";
import {
  at,
  call,
  deposit,
  ids,
  lines,
  SELL,
  stated,
  SWEEP,
  take,
  whatIfOf,
  withdraw,
} from "../../../support/whatIf.js";

const samplesOf = ({ assumptions }) =>
  Object.fromEntries(
    assumptions.flatMap(({ variable }) => (variable ? [[variable.name, variable.value]] : [])),
  );
const takeIds = (list) => `TAKE_NON_FUNGIBLES_FROM_WORKTOP ${at("ticket")} ${list} Bucket("b");`;
const withdrawIds = (list) => call("account", "withdraw_non_fungibles", at("ticket"), list);

describe("a placeholder with no value", () => {
  it("leaves the run rejected, and gets a sample in the what-if", () => {
    const { status, error, whatIf } = dryRun(lines("# Pays.", withdraw("${amount}"), SWEEP));
    expect([status, error.code]).toEqual(["rejected", "unbound-placeholder"]);
    expect(whatIf.summary).toBe("${amount} has no value. If ${amount} is 1, the transaction succeeds.");
    expect(stated(whatIf, "sample-value")).toEqual(["2: ${amount} has no value, so 1 is used as a sample."]);
  });

  it.each([
    ["covers a later take", [withdraw("${x}"), take("100", "xrd", "b"), deposit("b")], { x: "100" }],
    ["takes all that there is", [withdraw("7.5"), take("${x}", "xrd", "b"), deposit("b")], { x: "7.5" }],
    [
      "takes no more than there is",
      [withdraw("0.25"), take("${x}", "xrd", "b"), deposit("b"), SWEEP],
      { x: "0.25" },
    ],
    [
      "is a sum",
      [withdraw("${x}"), take("${y}", "xrd", "a"), take("${z}", "xrd", "b"), deposit("a"), deposit("b")],
      { x: "2", y: "1", z: "1" },
    ],
    [
      "is taken twice",
      [withdraw("10"), take("${x}", "xrd", "a"), take("${x}", "xrd", "b"), deposit("a"), deposit("b")],
      { x: "5" },
    ],
    [
      "is the id that is taken",
      [withdrawIds(ids("${x}")), takeIds(ids("<gold>")), deposit("b")],
      { x: "<gold>" },
    ],
    ["is the inside of an id", [withdrawIds(ids("#${x}#", "#1#")), SWEEP], { x: "2" }],
    ["is one of two ids", [withdrawIds(ids("${x}", "${y}")), SWEEP], { x: "#1#", y: "#2#" }],
    [
      "is a URL",
      [`SET_METADATA ${at("account")} "\${key}" Enum<Metadata::Url>("\${x}");`],
      { key: "sample", x: "https://example.com" },
    ],
    ["is an integer", [call("dapp", "vote", "${x}u64", "Enum<${y}u8>()")], { x: "1", y: "0" }],
    ["is a whole argument", [call("account", "withdraw", at("xrd"), "${x}"), SWEEP], { x: 'Decimal("1")' }],
  ])("gets a value with which the manifest succeeds: it %s", (_, instructions, samples) => {
    const whatIf = whatIfOf(instructions);
    expect(whatIf.error).toBeUndefined();
    expect(samplesOf(whatIf)).toEqual(samples);
  });

  it.each([
    [
      "a list of ids that is taken by count",
      [withdrawIds("Array<NonFungibleLocalId>(${x})"), take("3", "ticket", "b"), deposit("b")],
    ],
    [
      "a fee that must be large",
      [
        call("account", "lock_fee", 'Decimal("${x}")'),
        `SET_METADATA ${at("account")} "a" Enum<Metadata::Bytes>(Bytes("${"00".repeat(4000)}"));`
          .replace("Metadata::Bytes", "130u8")
          .repeat(4),
      ],
    ],
    [
      "a key",
      [
        `SET_METADATA ${at("account")} "key" Enum<Metadata::PublicKey>(Enum<PublicKey::Ed25519>(Bytes("\${x}")));`,
      ],
    ],
    ["a rule", [`SET_OWNER_ROLE ${at("component")} \${rule};`]],
    [
      "the arguments of a dApp",
      [call("dapp", "open", "${args}", "Array<Tuple>(${list})", "Map<String, U8>(${map})")],
    ],
  ])("shows values that work when they are given: %s", (_, instructions) => {
    const whatIf = whatIfOf(instructions);
    expect(whatIf.error).toBeUndefined();
    const again = dryRun(lines(instructions), { variables: samplesOf(whatIf) });
    expect((again.whatIf ?? again).status).toBe("success");
    expect(samplesOf(again.whatIf ?? again)).toEqual({});
  });

  it("goes together with an unknown call", () => {
    const whatIf = whatIfOf(SELL, `ASSERT_WORKTOP_CONTAINS ${at("usd")} Decimal("\${least}");`, SWEEP);
    expect(whatIf.summary).toContain(
      'If ${least} is 1 and "swap" on ${pool} returns at least 1 ${usd}, the transaction succeeds.',
    );
  });

  it("shows a mistake that no value cures", () => {
    const whatIf = whatIfOf(withdraw("${x}"), "DROP_ALL_PROOFS;", SWEEP);
    expect(whatIf).toMatchObject({ status: "failure", error: { code: "Unauthorized", line: 3 } });
  });

  it("does not hide leftovers behind an amount of 0", () => {
    expect(whatIfOf(withdraw("${x}"))).toMatchObject({
      status: "failure",
      error: { code: "DropNonEmptyBucket" },
    });
  });

  it("shows a refusal that the placeholder hid", () => {
    const whatIf = whatIfOf(withdraw("${x}"), take("${x}", "xrd", "forgotten"));
    expect(whatIf).toMatchObject({ status: "rejected", error: { code: "DanglingBucket", line: 2 } });
  });

  it("gets no what-if where no sample can stand, or the text has another error", () => {
    expect(whatIfOf(call("dapp", "upload", 'Blob("${hash}")'))).toBeUndefined();
    expect(whatIfOf(withdraw("${x}"), deposit("never_made"))).toBeUndefined();
  });
});
