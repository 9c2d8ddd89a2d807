import picocolors from "picocolors";
import { describe, expect, it } from "vitest";
import { explain } from "../../../src/index.js";
import { toMermaid } from "../../../src/manifest/explain/mermaid.js";
import { renderExplanation } from "../../../src/manifest/explain/render.js";
import { Lines } from "../../../src/manifest/syntax/lines.js";
import { rtm } from "../../support/cli.js";

const XRD = "resource_sim1tknxxxxxxxxxradxrdxxxxxxxxx009923554798xxxxxxxxxakj8n3";
const withdraw = (amount: string) =>
  `CALL_METHOD Address("\${alice}") "withdraw" Address("${XRD}") Decimal("${amount}");`;
const deposit = (method = "try_deposit_batch_or_abort") =>
  `CALL_METHOD Address("\${bob}") "${method}" Expression("ENTIRE_WORKTOP") None;`;
const swap = (
  bucket = '"payment"',
  method = '"swap"',
) => `CALL_METHOD Address("\${alice}") "lock_fee" Decimal("5");
${withdraw("100")}
TAKE_ALL_FROM_WORKTOP Address("${XRD}") Bucket(${bucket});
CALL_METHOD Address("\${pool}") ${method} Bucket(${bucket});
ASSERT_WORKTOP_CONTAINS Address("\${gold}") Decimal("3");
CALL_METHOD Address("\${alice}") "deposit_batch" Expression("ENTIRE_WORKTOP");`;
const report = (text: string) =>
  renderExplanation(explain(text), {
    source: { path: "a.rtm", lines: new Lines(text) },
    colours: picocolors.createColors(false),
    width: 100,
  });

describe("explain", () => {
  it("says first that a placeholder for instructions may do anything", () => {
    const text = report("DROP_ALL_PROOFS;\n${more}");
    expect(text).toMatch(/^Only part of it can be read/);
    expect(text).not.toMatch(/No call needs the owner|None is locked here\./);
  });

  it("cuts a very long word short", () => {
    expect(report(`CALL_METHOD Address("\${${"a".repeat(50_000)}}") "open";`).length).toBeLessThan(2000);
  });

  it("does not say that a swap returns the token that was sold", () => {
    expect(report(swap())).toMatch(/receives {2}at least 3 \$\{gold\}\n +perhaps other resources\n/);
    expect(report(swap())).not.toContain("an unknown amount");
  });

  it.each([
    'SET_METADATA Address("identity_rdx12tw6rt9c4l56rz6p866e35tmzp556nymxmpj8hagfewq82kspctdyw") "k" Enum<0u8>("v");',
    'CALL_METHOD Address("${persona}") "securify";',
  ])("names an identity's owner as a signer of %s", (text) =>
    expect(explain(text).signers.map(({ account }) => account)).toEqual([text.split('"')[1]]),
  );

  it("does not ask a dApp to sign for its own deposit", () =>
    expect(explain(swap('"b"', '"deposit"').replace("pool", "bank")).signers).toMatchObject([
      { account: "${alice}" },
    ]));

  it("adds up what leaves and reaches each account, placeholders included", () => {
    const sum = { resource: XRD, bound: "exact", amount: "${tip} + 12.5", min: "12.5", max: null, ids: [] };
    expect(explain(withdraw("10") + withdraw("2.5") + withdraw("${tip}") + deposit()).accounts).toEqual([
      { account: "${alice}", leaves: [sum], reaches: [] },
      { account: "${bob}", leaves: [], reaches: [sum] },
    ]);
  });

  it("gives bounds for a swap, and says who signs and what is unknown", () => {
    const explanation = explain(swap());
    expect(explanation).toMatchObject({
      feeLocks: [{ payer: "${alice}", locked: { amount: "5" }, line: 1 }],
      signers: [{ account: "${alice}", calls: [{ line: 1 }, { method: "withdraw", line: 2 }, { line: 6 }] }],
      unknowns: [{ code: "placeholder" }, { code: "call", line: 4 }],
    });
    expect(explanation.accounts[0].reaches).toContainEqual(
      expect.objectContaining({ resource: "${gold}", bound: "atLeast", min: "3" }),
    );
    expect(JSON.parse(JSON.stringify(explanation))).toStrictEqual(explanation);
  });

  it("tells a signer about a change of owner, though it moves nothing", () => {
    const text = `${withdraw("1")} ${deposit()}
      SET_OWNER_ROLE Address("\${alice}") Enum<AccessRule::AllowAll>();
      CALL_METADATA_METHOD Address("\${bob}") "get" "name";`;
    expect(explain(text).signers).toMatchObject([
      { account: "${alice}", calls: [{ method: "withdraw" }, { method: "SET_OWNER_ROLE", line: 2 }] },
    ]);
  });

  it("does not call a total exact if an unknown deposit may add to it", () => {
    const text = `${withdraw("1")} ${deposit()} CALL_METHOD Address("\${pool}") "claim"; ${deposit()}`;
    expect(explain(text).accounts[1].reaches[0]).toMatchObject({ resource: XRD, bound: "atLeast", min: "1" });
  });

  it("does not promise a deposit that may be handed back", () => {
    const { accounts, unknowns } = explain(withdraw("1") + deposit("try_deposit_batch_or_refund"));
    expect(accounts.find(({ account }) => account === "${bob}")?.reaches).toMatchObject([
      { bound: "atMost", max: "1" },
    ]);
    expect(unknowns.map(({ code }) => code)).toContain("refund");
  });

  it("reads an old manifest as it would be migrated, at its own lines", () => {
    const explanation = explain(`CALL_METHOD ComponentAddress("\${alice}") "lock_fee" Decimal("10");

      CALL_METHOD ComponentAddress("\${alice}") "withdraw_by_amount" Decimal("7") ResourceAddress("\${gold}");
      CALL_METHOD ComponentAddress("\${alice}") "deposit_batch" Expression("ENTIRE_WORKTOP");`);
    expect(explanation.accounts[0].leaves).toMatchObject([{ resource: "${gold}", amount: "7" }]);
    expect(explanation.steps.map(({ line }) => line)).toEqual([1, 3, 4]);
    expect(explanation.unknowns[0].code).toBe("migrated");
  });

  it.each([
    `${withdraw("1")} DROP_ALL_PROOF;`,
    'TAKE_FROM_WORKTOP Address("${x}") Bucket("a"); RETURN_TO_WORKTOP Bucket("a");',
    'TAKE_FROM_WORKTOP_BY_AMOUNT ResourceAddress("${x}") Bucket("a");',
  ])("guesses nothing about %s", (text) => {
    const { readable, accounts, steps, diagnostics } = explain(text);
    expect({ readable, accounts, steps }).toEqual({ readable: false, accounts: [], steps: [] });
    expect(diagnostics.map(({ severity }) => severity)).toContain("error");
  });

  it("lets no comment hide a finding from the signer", () => {
    const { diagnostics } = explain('# rtm-ignore unused-proof\nPOP_FROM_AUTH_ZONE Proof("a");');
    expect(diagnostics.map(({ code }) => code)).toContain("unused-proof");
  });
});

describe("the report and the diagram", () => {
  it("lay out a swap", () => {
    expect(report(swap())).toMatchInlineSnapshot(`
      "If it succeeds, this is what it does on simulator. Only the text was read, and no ledger.

      Accounts
        \${alice}
          gives     100 XRD
          receives  at least 3 \${gold}
                    perhaps other resources

      Fee
        up to 5 XRD, locked by \${alice}

      Who must sign
        \${alice}
          for lock_fee (line 1), withdraw (line 2) and deposit_batch (line 6)

      What is unknown
        - line 1: \${alice}, \${pool} and \${gold} have no values, and are taken to be different things.
        - line 4: What "swap" on \${pool} does and returns is not known.

      Step by step
        1  CALL_METHOD "lock_fee" on \${alice}
             Locks up to 5 XRD of \${alice} for the fee.
             worktop: empty
        2  CALL_METHOD "withdraw" on \${alice}
             \${alice} → worktop: 100 XRD
             worktop: 100 XRD
        3  TAKE_ALL_FROM_WORKTOP
             worktop → bucket "payment": 100 XRD
             worktop: empty
        4  CALL_METHOD "swap" on \${pool}
             bucket "payment" → \${pool}: 100 XRD
             \${pool} → worktop: unknown resources
             worktop: unknown resources
        5  ASSERT_WORKTOP_CONTAINS
             worktop: at least 3 \${gold}, perhaps other resources
        6  CALL_METHOD "deposit_batch" on \${alice}
             worktop → \${alice}: at least 3 \${gold}, perhaps other resources
             worktop: empty"
    `);
    expect(toMermaid(explain(swap()))).toMatchInlineSnapshot(`
      "flowchart LR
        n0(["#36;#123;alice#125;<br>signs"])
        n1{{"worktop"}}
        n2("bucket #34;payment#34;")
        n3[["#36;#123;pool#125;"]]
        n0 -->|"line 2: 100 XRD"| n1
        n1 -->|"line 3: 100 XRD"| n2
        n2 -->|"line 4: 100 XRD"| n3
        n3 -.->|"line 4: unknown resources"| n1
        n1 -.->|"line 6: at least 3 #36;#123;gold#125;, perhaps other resources"| n0"
    `);
  });

  it("say first that a manifest cannot succeed", () => {
    const forgetful = `${withdraw("1")} TAKE_ALL_FROM_WORKTOP Address("${XRD}") Bucket("a");`;
    expect(report(forgetful)).toMatch(/^Cannot succeed\./);
    expect(toMermaid(explain(forgetful))).toContain("cannot succeed");
  });

  it("keep a user's text as text", () => {
    const name = JSON.stringify('"]) --> x %% <b>`_a_`</b> #35; direction TB\n\u001b[2J\u202e|');
    const text = swap(name, name);
    expect(report(text).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
    const label = /^ {2}n\d\("(bucket.*)"\)$/m.exec(toMermaid(explain(text)))?.[1] ?? "";
    expect(label.replace(/#\d+;/g, "")).toMatch(/^[a-z0-9 ]+$/i);
    expect(label).not.toContain("direction TB");
    expect(label.replace(/#(\d+);/g, (_, code: string) => String.fromCodePoint(Number(code)))).toBe(
      `bucket ${name.replace("\u202e", "\\u202e")}`,
    );
  });
});

it("rtm explain prints the library's data, and draws nothing that it cannot read", () => {
  const { status, stdout } = rtm(["explain", "-", "--json"], { input: swap() });
  expect([status, JSON.parse(stdout)]).toEqual([0, explain(swap())]);
  expect(rtm(["explain", "-", "--mermaid"], { input: "NOPE;" })).toMatchObject({ status: 1, stdout: "" });
});
