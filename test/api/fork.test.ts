import { describe, expect, it } from "vitest";
import { blueprint, t } from "../../src/blueprint.js";
import { Fork, Ledger } from "../../src/index.js";
import { Bench } from "../../src/testing.js";
import { at, call, codesOf, give, market, swapOn } from "../support/fork.js";

const origin = market();
const { variables } = origin;
const { alice, bob, usd, eur, book, dex, ticket } = variables;

describe("a ledger on a fork", () => {
  it("keeps several transactions, each once, apart from other ledgers and from the origin", async () => {
    const fork = await origin.fork();
    const [ledger, other] = [new Ledger({ fork }), new Ledger({ fork })];
    const before = await fork.load(() => other.balance(alice, eur));
    const receipts = await fork.load(() =>
      ["book", "dex", "book"].map((name) => ledger.execute(swapOn(name), { variables, trace: true })),
    );
    expect(receipts.map(({ status, committed, trace }) => [status, committed, trace?.length])).toEqual(
      Array(3).fill(["success", true, 4]),
    );
    expect(receipts[2].events.find(({ name }) => name === "Traded")?.data).toMatchObject({ number: 3 });
    expect(ledger.balance(alice, eur).minus(before).toNumber()).toBe(300);
    expect(other.balance(alice, eur)).toEqual(before);
    expect([ledger.epoch, ledger.time.toISOString()]).toEqual([900, "2025-03-01T10:20:30.000Z"]);
  });

  it("stays at its version while the origin moves on, and can start from an earlier one", async () => {
    const moving = market();
    const balance = (fork: Fork) =>
      fork.load(() => new Ledger({ fork }).balanceOf({ owner: book, resource: usd }).toNumber());
    const fork = await moving.fork();
    moving.commit(swapOn("book"));
    expect(await balance(fork)).toBe(600);
    expect(await balance(await moving.fork())).toBe(700);
    expect(await balance(await moving.fork(undefined, fork.stateVersion - 1))).toBe(500);
    await expect(moving.fork(undefined, 999)).rejects.toThrow("has no state version 999 yet");
  });

  it("serves loads that overlap", async () => {
    const fork = await origin.fork();
    const ledger = new Ledger({ fork });
    await Promise.all(
      ["book", "dex", "book"].map((name) => fork.load(() => ledger.execute(swapOn(name), { variables }))),
    );
    expect(ledger.balance(alice, eur).toNumber()).toBe(9_000_000 - 500 + 100 + 300);
  });

  it("is incomplete outside load, and keeps nothing", async () => {
    const ledger = new Ledger({ fork: await origin.fork() });
    expect(ledger.execute(swapOn("dex"), { variables })).toMatchObject({
      status: "incomplete",
      committed: false,
      error: { code: "MissingState", message: expect.stringContaining("inside fork.load") },
    });
    expect(() => ledger.balance(alice)).toThrow("inside fork.load");
  });

  it("mocks a call over the real component", async () => {
    const receipt = await origin.onFork(swapOn("dex"), { mocks: { "dex.swap": "7 eur" } });
    expect(receipt.balanceChanges).toContainEqual(
      expect.objectContaining({ owner: alice, resource: eur, amount: "7" }),
    );
    expect(codesOf(receipt)).toEqual(expect.arrayContaining(["mocked-call", "fork-state"]));
  });

  it("refuses what makes no sense", async () => {
    const fork = await origin.fork();
    const fetch = origin.fetch();
    expect(() => new Ledger({ fork, network: "mainnet" })).toThrow("The fork is of stokenet");
    expect(() => new Ledger({ fork, state: {} })).toThrow("not both");
    expect(() => new Ledger({ fork: "fork.json" as never })).toThrow("Fork.open or Fork.fromSnapshot");
    await expect(fork.load(async () => 1)).rejects.toThrow("must be synchronous");
    await expect(Fork.open({ fetch } as never)).rejects.toThrow("needs the base URL of a Gateway");
    await expect(Fork.open({ url: "http://localhost", fetch, version: 3 } as never)).rejects.toThrow(
      'no option "version"',
    );
    await expect(Fork.open({ url: "http://localhost", fetch, stateVersion: 1.5 })).rejects.toThrow(
      "whole number",
    );
  });
});

describe("a snapshot", () => {
  const record = async (...names: string[]) => {
    const fork = await origin.fork();
    for (const name of names)
      await fork.load(() => new Ledger({ fork }).simulate(swapOn(name), { variables }));
    return fork.toSnapshot();
  };

  it("is the same text for the same work, with its keys in order", async () => {
    const text = await record("book", "dex");
    const keys = Object.keys(JSON.parse(text).answers);
    expect(keys).toEqual(keys.toSorted());
    expect(await record("book", "dex")).toBe(text);
    expect(Fork.fromSnapshot(text).toSnapshot()).toBe(text);
  });

  it("gives the true outcome or incomplete, whichever answer it lacks", async () => {
    const whole = JSON.parse(await record("book"));
    const run = (json: object) =>
      new Ledger({ fork: Fork.fromSnapshot(JSON.stringify(json)) }).execute(swapOn("book"), { variables });
    const truth = run(whole);
    const stops = Object.keys(whole.answers).flatMap((key) => {
      const receipt = run({ ...whole, answers: { ...whole.answers, [key]: undefined } });
      if (receipt.status !== "incomplete") return (expect(receipt).toEqual(truth), []);
      expect(receipt).toMatchObject({
        committed: false,
        fork: truth.fork,
        error: { code: "MissingState", message: expect.stringContaining(key) },
      });
      expect(receipt.error?.message).toContain(`stateVersion: ${truth.fork?.stateVersion}`);
      return [[key.split(" ")[0], receipt.error?.line]];
    });
    expect(stops).toContainEqual(["entry", 3]);
    expect(stops.length).toBeGreaterThan(8);
  });

  it.each([
    ["cut off", (text: string) => text.slice(0, -20), "is cut off"],
    ["of a later format", (text: string) => text.replace('snapshot": 1', 'snapshot": 2'), "in format 2"],
    [
      "damaged",
      (text: string) => text.replace('"divisibility":18', '"divisibility":"x"'),
      "malformed at details.divisibility",
    ],
  ])("is refused if it is %s", async (_, change, message) => {
    const text = change(await record("dex"));
    expect(() => Fork.fromSnapshot(text)).toThrow(message);
  });
});

describe("a bench on a fork", () => {
  const scenario = (fork: Fork) => {
    const bench = new Bench({ fork });
    bench.name("usd", usd);
    bench.newToken("eur", 5);
    bench.use(alice);
    bench.transfer("default", { usd: 30 });
    bench.use("default");
    const result = bench.call(book, "swap", { payment: { usd: 20 }, paid: "usd", wanted: eur });
    return [result.change(eur), bench.balance("usd"), bench.balance("eur"), bench.balance(usd, book)]
      .map(Number)
      .concat(bench.nftData(ticket, "#3#") as never);
  };
  const EXPECTED = [20, 10, 5, 620, { row: 3, used: false }];

  it("acts as any account, and does so again from the snapshot with no await", async () => {
    const fork = await origin.fork();
    expect(await fork.load(() => scenario(fork))).toEqual(EXPECTED);
    expect(scenario(Fork.fromSnapshot(fork.toSnapshot()))).toEqual(EXPECTED);
  });

  it("forgets the names that an unfinished run gave", async () => {
    const fork = await origin.fork();
    const bench = await fork.load(() => new Bench({ fork }));
    await fork.load(() => {
      bench.newAccount("carol");
      bench.name("dex", dex);
      bench.run(call("carol", "withdraw", `${at("xrd")} Decimal("1")`) + give("bob"), {
        signers: ["carol"],
        variables: { bob },
      });
    });
    expect(bench.balance("xrd", "carol").toNumber()).toBe(9999);
  });

  it("does not let a blueprint that catches errors take a miss for an answer", async () => {
    const Spy = blueprint("Spy", { state: {} }).function(
      "peek",
      { params: { target: t.component }, returns: t.bool },
      ({ call }, { target }) => {
        try {
          call(target, "swap", []);
        } catch {
          // It hides every failure.
        }
        return true;
      },
    );
    const peek = (fork: Fork) => {
      const bench = new Bench({ fork });
      bench.publish("spy", Spy);
      return bench.simulate(`CALL_FUNCTION ${at("spy")} "Spy" "peek" Address("${dex}");`);
    };
    const fork = await origin.fork();
    expect((await fork.load(() => peek(fork))).error?.code).toBe("BlueprintPayloadValidationError");
    const json = JSON.parse(fork.toSnapshot());
    json.answers[`entity ${variables.market}`] = undefined;
    expect(peek(Fork.fromSnapshot(JSON.stringify(json)))).toMatchObject({
      status: "incomplete",
      error: { code: "MissingState" },
    });
  });
});
