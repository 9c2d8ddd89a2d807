import { execFileSync } from "node:child_process";
import { join, resolve } from "node:path";
import type * as Testing from "../../src/testing.js";
import { entryPoint } from "../built.js";
import { bundled } from "../bundled.js";
import type * as Disk from "../engine/disk.js";
import { Manifests } from "../manifests.js";
import { interleaved } from "../measure.js";
import type { Figure } from "../row.js";

/** A method of the bench's `component` that takes a bucket of XRD. */
interface Subject {
  readonly work: string;
  readonly method: string;
}

export default async function throughput(): Promise<Figure[]> {
  const { diskCommits } = await bundled<typeof Disk>("disk");
  return [await wasmCalls(), await diskCommits()];
}

async function wasmCalls(): Promise<Figure> {
  const { Bench }: typeof Testing = await import(entryPoint("testing"));
  const bench = new Bench();
  bench.mint("xrd", 1_000_000);
  const assets = process.env.SCRYPTO_ASSETS;
  const { work, method } = assets ? radiswap(bench, assets) : piggyBank(bench);
  const manifests = new Manifests();
  const manifest = (): string => `
    CALL_METHOD Address("\${account}") "withdraw" Address("\${xrd}") Decimal("1.${manifests.below(1e6)}");
    TAKE_ALL_FROM_WORKTOP Address("\${xrd}") Bucket("coins");
    CALL_METHOD Address("\${component}") "${method}" Bucket("coins");
    CALL_METHOD Address("\${account}") "deposit_batch" Expression("ENTIRE_WORKTOP");`;
  const { ours } = await interleaved(
    { ours: (text: string) => bench.run(text) },
    { inputs: () => Array.from({ length: 100 }, manifest), warmUp: 15, rounds: 11 },
  );
  return {
    work: `${work}, from text, committed on a test bench`,
    ours: `${Math.round(1e6 / ours)} a second`,
  };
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
