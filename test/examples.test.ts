import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { check, dryRun, format } from "../src/index.js";
import { balancesOf, createToken, depositAll, example, fundedLedger, LOCK_FEE } from "./support/run.js";

const BALANCES = {
  "create-fungible": ["${alice} 5000 BEAN"],
  "create-non-fungible": ["${alice} +#1# +#2# Concert Ticket"],
  "mint-fungible": ["${alice} 750 ${token}"],
  "mint-non-fungible": ["${bob} +#3# ${ticket}"],
  swap: ["${alice} -100 XRD", "${alice} 25 ${usd}"],
  "transfer-to-several": ["${alice} -250 XRD", "${bob} 120 XRD", "${carol} 87.5 XRD", "${dave} 42.5 XRD"],
  transfer: ["${alice} -100 XRD", "${bob} 100 XRD"],
};

describe("examples", () => {
  it("are all tested", () => {
    const files = readdirSync("examples").filter((file) => file.endsWith(".rtm"));
    expect(files.sort()).toEqual(Object.keys(BALANCES).map((name) => `${name}.rtm`));
  });

  it.each(Object.entries(BALANCES))("%s is formatted, clean, and runs with no set-up", (name, balances) => {
    const text = example(name);
    expect(format(text).text).toBe(text);
    expect(check(text).diagnostics).toEqual([]);
    const real = dryRun(text);
    const receipt = real.whatIf ?? real;
    expect(receipt.error).toBeUndefined();
    expect(balancesOf(receipt)).toEqual(balances);
  });

  it.each([
    ["fungible", "token", "alice", "5750"],
    ["non-fungible", "ticket", "bob", "1"],
  ])("mint the %s that they create, and only with the badge", (kind, placeholder, receiver, balance) => {
    const { ledger, options } = fundedLedger();
    const variables: Record<string, string> = options.variables;
    const execute = (text: string) => ledger.execute(LOCK_FEE + text, options);
    [variables.minter_badge] = execute(createToken("1") + depositAll("alice")).newEntities;
    [variables[placeholder]] = execute(example(`create-${kind}`)).newEntities;

    const mint = example(`mint-${kind}`);
    expect(execute(mint.slice(mint.indexOf("MINT_"))).error?.code).toBe("Unauthorized");
    expect(execute(mint).error).toBeUndefined();
    expect(ledger.balance(variables[receiver], variables[placeholder]).toString()).toBe(balance);
  });
});
