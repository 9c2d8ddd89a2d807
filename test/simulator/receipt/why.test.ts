import { describe, expect, it } from "vitest";
import { dryRun, OptionError } from "../../../src/index.js";
import { createToken, depositAll, fundedLedger, LOCK_FEE, withdraw } from "../../support/run.js";

describe("a receipt that says why", () => {
  it("points at the instruction that left something on the worktop", () => {
    const { error } = dryRun(
      [LOCK_FEE, withdraw("alice", "5"), withdraw("alice", "0"), "DROP_ALL_PROOFS;"].join("\n"),
    );
    expect(error).toMatchObject({ code: "DropNonEmptyBucket", line: 2, stage: "end", notRun: 0 });
  });

  it("tells an instruction that failed from one that never ran", () => {
    const { ledger, options } = fundedLedger();
    const failed = ledger.simulate(LOCK_FEE + withdraw("alice", "5000") + depositAll("bob"), options);
    expect(failed.error).toMatchObject({ stage: "instruction", notRun: 1 });
    const [token] = dryRun(createToken("1") + depositAll("bob")).newEntities;
    const refused = ledger.simulate(`${LOCK_FEE}\nASSERT_WORKTOP_CONTAINS_ANY Address("${token}");`, options);
    expect(refused.error).toMatchObject({ code: "ReferencedNodeDoesNotExist", stage: "validation", line: 2 });
  });

  it("names a locked metadata entry", () => {
    const { error } = dryRun(`${LOCK_FEE} LOCK_METADATA Address("\${alice}") "motto";
      SET_METADATA Address("\${alice}") "motto" Enum<Metadata::String>("new");`);
    expect(error?.message).toContain('metadata entry "motto"');
  });

  it("warns of characters that hide what runs", () => {
    expect(dryRun("DROP_ALL_PROOFS; # \u202e")).toMatchObject({
      status: "success",
      diagnostics: [{ severity: "warning" }],
    });
  });
});

describe("a trace", () => {
  const text = `${LOCK_FEE} ${createToken("7")} ${withdraw("alice", "5")}
    TAKE_FROM_WORKTOP Address("\${xrd}") Decimal("2") Bucket("b");
    CREATE_PROOF_FROM_BUCKET_OF_ALL Bucket("b") Proof("p"); PUSH_TO_AUTH_ZONE Proof("p");
    DROP_ALL_PROOFS; RETURN_TO_WORKTOP Bucket("b");`;

  it.each([depositAll("bob"), ""])("changes nothing else in the receipt", (end) => {
    const { ledger, options } = fundedLedger();
    const { trace, labels, ...traced } = ledger.simulate(text + end, { ...options, trace: true });
    expect({ ...ledger.simulate(text + end, options), labels }).toEqual({ ...traced, labels });
    expect(trace?.[2].calls).toMatchObject([
      { name: "withdraw", depth: 0 },
      { name: "take", depth: 1 },
    ]);
    expect(trace?.[5]).toMatchObject({
      worktop: [{ amount: "7" }, { amount: "3" }],
      buckets: [{ name: "b", amount: "2" }],
      proofs: [],
      authZone: { proofs: [{ amount: "2" }], signatures: [expect.any(String)] },
    });
  });
});

describe("the preview's switches", () => {
  const theft = withdraw("bob", "5") + depositAll("alice");

  it.each([
    ["freeCredit", withdraw("alice", "5") + depositAll("bob")],
    ["assumeAllSignatures", LOCK_FEE + theft],
    ["disableAuth", LOCK_FEE + theft],
  ])("%s lets a dry run pass, shows in the receipt, and is never committed", (name, text) => {
    const { ledger, options } = fundedLedger();
    const on = { ...options, [name]: true };
    expect(ledger.simulate(text, options).status).not.toBe("success");
    expect(ledger.simulate(text, on)).toMatchObject({ status: "success", switches: { [name]: true } });
    expect(() => ledger.execute(text, on)).toThrow(OptionError);
  });

  it("commits a tip, if it is one", () => {
    const { ledger, options } = fundedLedger();
    const receipt = ledger.execute(LOCK_FEE, { ...options, tipPercent: "2.5" });
    expect(receipt).toMatchObject({ committed: true, switches: { tipPercent: "2.5" } });
    expect(receipt.fee.tip).not.toBe("0");
    for (const tipPercent of ["-1", "0.001", "10001"])
      expect(() => dryRun(LOCK_FEE, { tipPercent })).toThrow(OptionError);
  });
});
