import { existsSync, readFileSync } from "node:fs";
import { expect } from "vitest";
import { toRequest } from "../../src/api/options.js";
import { createApp } from "../../src/apps/server/app.js";
import { LocalNode } from "../../src/apps/server/node.js";
import { Fork, Ledger, type Receipt, type RunOptions, type StartingState } from "../../src/index.js";
import { runOne } from "../../src/simulator/run/series.js";
import { startFrom } from "../../src/simulator/setup/state/start.js";
import { stateTarget } from "../../src/simulator/setup/state/target.js";
import { formatAddress } from "../../src/values/address.js";
import { MARKET_FILES } from "./market.js";
import type { Json } from "./server.js";

export const call = (target: string, method: string, args = "") =>
  `CALL_METHOD Address("\${${target}}") "${method}" ${args};\n`;
export const at = (name: string) => `Address("\${${name}}")`;
export const withdraw = (account: string, amount: number, resource: string) =>
  call(account, "withdraw", `${at(resource)} Decimal("${amount}")`);
/** Puts an amount from an account into a bucket. */
export const pay = (account: string, amount: number, resource: string, bucket = "b") =>
  withdraw(account, amount, resource) + `TAKE_ALL_FROM_WORKTOP ${at(resource)} Bucket("${bucket}");\n`;
export const keep = (account = "alice") => call(account, "deposit_batch", 'Expression("ENTIRE_WORKTOP")');
export const give = (account: string) =>
  call(account, "try_deposit_batch_or_abort", 'Expression("ENTIRE_WORKTOP") None');
export const ids = (...list: string[]) =>
  `Array<NonFungibleLocalId>(${list.map((id) => `NonFungibleLocalId("${id}")`).join(", ")})`;
export const swapOn = (exchange: string) =>
  pay("alice", 100, "usd") + call(exchange, "swap", `Bucket("b") ${at("usd")} ${at("eur")}`) + keep();

/** What must be the same on a fork as on the ledger that it was forked from. */
export function outcomeOf({
  status,
  error,
  balanceChanges,
  events,
  newEntities,
  returns,
  logs,
  fee,
}: Receipt) {
  return {
    status,
    error: error?.code,
    line: error?.line,
    balanceChanges,
    events,
    newEntities,
    returns,
    logs,
    royalties: fee.royalties,
  };
}

export const codesOf = ({ assumptions }: Receipt) => assumptions.map(({ code }) => code);

/** Changes an answer on its way. It may change the body in place, or return another response. */
export type Tamper = (path: string, body: Json, request: Json) => unknown;

/** A ledger with the app of `rtm serve` on it, to be forked without a socket. */
export class Origin {
  readonly started: ReturnType<typeof startFrom>;
  readonly app: ReturnType<typeof createApp>;
  readonly variables: Record<string, string> = {};
  readonly requests: { path: string; body: Json }[] = [];

  constructor(state: StartingState) {
    const readFile = (path: string) =>
      MARKET_FILES[path] ?? (existsSync(path) ? readFileSync(path) : undefined);
    const base = { network: "stokenet", epoch: 900, time: "2025-03-01T10:20:30Z" };
    this.started = startFrom({ ...base, ...state }, undefined, readFile);
    this.app = createApp(new LocalNode(this.started.core));
    const { nodes, network } = this.started.names;
    for (const [name, node] of nodes) this.variables[name] = formatAddress(node, network);
  }

  run(text: string, options: RunOptions = {}, commit = false): Receipt {
    const request = toRequest(text, { variables: this.variables, network: "stokenet", ...options });
    return runOne(request, { ...stateTarget(this.started, request.variables), commit });
  }

  /** Commits a manifest that must succeed, and names the entities that it creates. */
  commit(text: string, ...names: string[]): Receipt {
    const receipt = this.run(text, {}, true);
    expect(receipt.error).toBeUndefined();
    names.forEach((name, index) => (this.variables[name] = receipt.newEntities[index]));
    return receipt;
  }

  fetch(tamper?: Tamper) {
    return async (url: string, init: RequestInit): Promise<Response> => {
      const { pathname } = new URL(url);
      const [path, request] = [pathname.replace("/gateway", ""), JSON.parse(String(init.body))];
      this.requests.push({ path, body: request });
      const response = await this.app.request(pathname, init);
      if (!tamper) return response;
      const body = await response.json();
      const changed = tamper(path, body, request);
      return changed instanceof Response ? changed : Response.json(body, { status: response.status });
    };
  }

  fork(tamper?: Tamper, stateVersion?: number): Promise<Fork> {
    this.requests.length = 0;
    return Fork.open({ url: "http://localhost/gateway", fetch: this.fetch(tamper), stateVersion });
  }

  /** Runs a manifest on a new fork, and again on that fork's snapshot, which must give the same receipt. */
  async onFork(text: string, options: RunOptions = {}, tamper?: Tamper): Promise<Receipt> {
    const fork = await this.fork(tamper);
    const run = (on: Fork) =>
      new Ledger({ fork: on }).simulate(text, { variables: this.variables, ...options });
    const receipt = await fork.load(() => run(fork));
    const sent = this.requests.length;
    if (receipt.status !== "incomplete") expect(run(Fork.fromSnapshot(fork.toSnapshot()))).toEqual(receipt);
    expect(this.requests).toHaveLength(sent);
    return receipt;
  }

  /** Expects one outcome on this ledger, on a fork of it and on the snapshot. `expected` is "success" or an error's code. */
  async agrees(text: string, expected = "success", options: RunOptions = {}): Promise<Receipt> {
    const [direct, forked] = [this.run(text, options), await this.onFork(text, options)];
    expect(direct.error?.code ?? direct.status, direct.error?.message).toBe(expected);
    expect(outcomeOf(forked), forked.error?.message).toEqual(outcomeOf(direct));
    return forked;
  }
}

export const MARKET: StartingState = {
  resources: {
    usd: { symbol: "USD", owner: "alice", minter: "alice" },
    eur: { symbol: "EUR", divisibility: 2 },
    ticket: {
      type: "non-fungible",
      fields: { row: "U8", used: "Bool" },
      mutableFields: ["used"],
      data: Object.fromEntries([1, 2, 3, 4].map((row) => [`#${row}#`, { row, used: false }])),
      minter: "alice",
      burner: "anybody",
      dataUpdater: "alice",
    },
  },
  accounts: {
    alice: {
      balances: { xrd: 10_000, usd: 9_000_000, eur: 9_000_000, ticket: ["#1#", "#2#", "#3#", "#4#"] },
    },
    bob: { balances: { xrd: 500 } },
  },
  validators: {
    validator: { owner: "bob", stake: 3000, unitSupply: 2000, stakeUnit: "unit", claimNft: "claim" },
  },
  pools: {
    pool: {
      reserves: { usd: 1000, eur: 2000 },
      unit: "share",
      unitSupply: 100,
      owner: "alice",
      manager: "anybody",
    },
  },
  packages: { market: { path: "market.wasm", owner: "alice" } },
  components: { dex: { package: "market", blueprint: "Dex", function: "new", arguments: ["${pool}"] } },
};

/** A ledger with both of our own exchanges, `dex` and `book`. */
export function market(): Origin {
  const origin = new Origin(MARKET);
  origin.commit(`CALL_FUNCTION ${at("market")} "Book" "new";`, "book");
  for (const resource of ["usd", "eur"])
    origin.commit(pay("alice", 500, resource) + call("book", "stock", `Bucket("b") ${at(resource)}`));
  origin.commit(swapOn("book"));
  return origin;
}
