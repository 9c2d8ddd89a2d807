import { describe, expect, it } from "vitest";
import {
  arg,
  check,
  compile,
  dryRun,
  explain,
  format,
  Ledger,
  ManifestBuilder,
  migrate,
  OptionError,
} from "../../src/index.js";
import { Bench } from "../../src/testing.js";
import { example } from "../support/run.js";

const TRANSFER = example("transfer");
const STATE = {
  resources: { usd: { symbol: "USD" } },
  accounts: { alice: { balances: { xrd: "150", usd: "7" } }, bob: {} },
  pools: { pool: { reserves: { xrd: "5000", usd: "100" } } },
};

const READERS = { check, compile, dryRun, explain, format, migrate };

describe.each(Object.entries(READERS))("%s", (_, read) => {
  it("takes a builder and the bytes of a file, as it takes text", () => {
    const builder = new ManifestBuilder("simulator").add("DROP_ALL_PROOFS");
    const text = builder.toString();
    for (const input of [builder, Buffer.from(text), Buffer.from(`\ufeff${text}`, "utf16le")])
      expect(read(input)).toEqual(read(text));
  });

  it.each([undefined, null, 5, {}])("refuses %j", (input) => {
    expect(() => read(input)).toThrow(OptionError);
  });
});

it("sends a builder's blobs with it", () => {
  const builder = new ManifestBuilder("simulator").callMethod(
    new Ledger().xrd,
    "none",
    arg.blob(Uint8Array.of(1)),
  );
  expect(dryRun(builder.toString()).error.code).toBe("BlobNotRegistered");
  expect(dryRun(builder).error.code).toBe("NoMethodMapping");
});

describe("an unknown option", () => {
  it.each([check, compile, dryRun, explain, migrate, (...args) => new Ledger().simulate(...args)])(
    "draws a warning (%#)",
    (read) => {
      expect(read("DROP_ALL_PROOFS;", { signer: [], signers: [] }).diagnostics).toMatchObject([
        {
          code: "unknown-option",
          severity: "warning",
          message: 'There is no option "signer".',
          hint: 'Did you mean "signers"?',
        },
      ]);
    },
  );

  it("is refused by a ledger and a bench only if it looks misspelt", () => {
    for (const Kind of [Ledger, Bench]) {
      expect(() => new Kind({ netwrok: "mainnet" })).toThrow('Did you mean "network"?');
      expect(new Kind({ purpose: "a test" }).epoch).toBe(2);
    }
  });
});

describe.each([
  [
    "Ledger",
    Ledger,
    (ledger) =>
      ledger.execute(`CALL_METHOD Address("\${faucet}") "lock_fee" Decimal("9"); ${TRANSFER}`, {
        signers: ["alice"],
      }),
  ],
  ["Bench", Bench, (bench) => bench.run(TRANSFER, { signers: ["alice"] })],
])("%s", (_, Kind, transfer) => {
  const balances = (ledger) => ["alice", "bob"].map((owner) => String(ledger.balanceOf({ owner })));

  it("starts from a state, and reads what accounts and components hold", () => {
    const ledger = new Kind({ state: STATE });
    expect(["alice", "pool"].map((owner) => String(ledger.balanceOf({ owner, resource: "usd" })))).toEqual([
      "7",
      "100",
    ]);
    expect(() => ledger.balanceOf({ owner: "usd", resource: "alice" })).toThrow(OptionError);
  });

  it("keeps nothing of a dry run, and goes back to a snapshot", () => {
    const ledger = new Kind({ state: STATE });
    const start = ledger.snapshot();
    expect(ledger.simulate(TRANSFER, { signers: ["alice"], freeCredit: true }).status).toBe("success");
    expect(balances(ledger)).toEqual(["150", "0"]);
    transfer(ledger);
    expect(balances(ledger)).toEqual(["50", "100"]);
    ledger.restore(start);
    expect(balances(ledger)).toEqual(["150", "0"]);
    expect(() => new Kind().restore(start)).toThrow("not a snapshot of this");
  });
});

it("puts a ledger on a network, and takes a bigint as whole tokens", () => {
  const ledger = new Ledger({ network: "stokenet" });
  const owner = ledger.newAccount();
  ledger.fund(owner, 10n ** 20n);
  expect([owner.slice(0, 14), ledger.balanceOf({ owner }).toFixed()]).toEqual([
    "account_tdx_2_",
    "100000000000000000000",
  ]);
});
