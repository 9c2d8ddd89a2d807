import { execFileSync } from "node:child_process";
import { join, resolve } from "node:path";
import type * as Testing from "../src/testing.js";
import { entryPoint } from "./built.js";
import { Manifests } from "./manifests.js";

export interface PoolBench {
  /** What the calls are, in the plural. */
  readonly work: string;
  /** Commits a new manifest that passes a bucket of XRD to a compiled component. */
  call(): void;
}

/** The component is a Radiswap pool, or our own example where `SCRYPTO_ASSETS` is not set. */
export async function poolBench(): Promise<PoolBench> {
  const { Bench }: typeof Testing = await import(entryPoint("testing"));
  const bench = new Bench();
  bench.mint("xrd", 1_000_000);
  const assets = process.env.SCRYPTO_ASSETS;
  const { work, method } = assets ? radiswap(bench, assets) : piggyBank(bench);
  const manifests = new Manifests();
  const call = (): void =>
    void bench.run(`
      CALL_METHOD Address("\${account}") "withdraw" Address("\${xrd}") Decimal("1.${manifests.below(1e6)}");
      TAKE_ALL_FROM_WORKTOP Address("\${xrd}") Bucket("coins");
      CALL_METHOD Address("\${component}") "${method}" Bucket("coins");
      CALL_METHOD Address("\${account}") "deposit_batch" Expression("ENTIRE_WORKTOP");`);
  return { work, call };
}

interface Subject {
  readonly work: string;
  readonly method: string;
}

function radiswap(bench: Testing.Bench, assets: string): Subject {
  bench.publish("radiswap", join(resolve(assets), "radiswap.wasm"));
  bench.newToken("usd", 100_000);
  const made = bench.run(
    `CALL_FUNCTION Address("\${radiswap}") "Radiswap" "new" Enum<0u8>() Address("\${xrd}") Address("\${usd}");`,
  );
  bench.name("component", made.receipt.newEntities[0] ?? "");
  bench.call("component", "add_liquidity", { resource1: { xrd: 100_000 }, resource2: { usd: 100_000 } });
  return { work: "Swaps on Scrypto's Radiswap (WASM)", method: "swap" };
}

function piggyBank(bench: Testing.Bench): Subject {
  const folder = resolve("node_modules/.cache/bench");
  execFileSync(process.execPath, ["--import", "tsx", "examples/wasm/build.ts", folder]);
  bench.publish("piggy_bank", join(folder, "piggy_bank.wasm"));
  const made = bench.run('CALL_FUNCTION Address("${piggy_bank}") "PiggyBank" "new" Address("${xrd}");');
  bench.name("component", made.receipt.newEntities[0] ?? "");
  return {
    work: "Deposits in our small example package (WASM; set SCRYPTO_ASSETS for Radiswap)",
    method: "deposit",
  };
}
