import { readManifest } from "../../src/manifest/language/read.js";
import { toProgram } from "../../src/manifest/language/toProgram.js";
import { ACCOUNT } from "../../src/native/account.js";
import { NON_FUNGIBLE_BUCKET } from "../../src/native/containers.js";
import { call } from "../../src/simulator/engine/calls.js";
import { bucketContents } from "../../src/simulator/engine/containers.js";
import { administer } from "../../src/simulator/engine/execute.js";
import { FREE } from "../../src/simulator/engine/feeReserve.js";
import { Kernel } from "../../src/simulator/engine/kernel/kernel.js";
import { Processor } from "../../src/simulator/engine/processor/processor.js";
import type { System } from "../../src/simulator/engine/system.js";
import type { Transaction } from "../../src/simulator/engine/transaction.js";
import { environment } from "../../src/simulator/run/ledger.js";
import { ONE } from "../../src/values/decimal.js";
import type { NodeId } from "../../src/values/entity.js";
import { XRD } from "../../src/values/wellKnown.js";
import { interleaved } from "../measure.js";
import type { Figure } from "../row.js";
import { addressOf, mintIds, Population } from "./population.js";
import { type Pair, steady } from "./tenfold.js";

const BUCKET = NON_FUNGIBLE_BUCKET.calls;
const [SMALL, LARGE] = [1000, 10_000];

/** No transaction of these sizes is within the network's limits, so they run as set-up does: with no fee. */
export async function transactionGrowth(): Promise<Figure[]> {
  const population = new Population();
  const [account, collection] = [population.addAccount(), population.addCollection()];
  const [owner, xrd] = [`Address("${addressOf(account)}")`, `Address("${addressOf(XRD)}")`];

  const instructions = (pair: (name: string) => string): Promise<Pair> =>
    perUnit((count) => {
      const transaction = transactionOf(`
        CALL_METHOD ${owner} "withdraw" ${xrd} Decimal("100");
        ${Array.from({ length: count / 2 - 1 }, (_, index) => pair(`"n${index}"`)).join("\n")}
        CALL_METHOD ${owner} "deposit_batch" Expression("ENTIRE_WORKTOP");`);
      return () =>
        population.core.store.read((state) =>
          new Processor(new Kernel(environment(state), FREE, true), transaction, undefined).run(),
        );
    });
  const takes = await instructions(
    (name) => `TAKE_FROM_WORKTOP ${xrd} Decimal("1") Bucket(${name}); RETURN_TO_WORKTOP Bucket(${name});`,
  );
  const proofs = await instructions(
    () =>
      `CALL_METHOD ${owner} "create_proof_of_amount" ${xrd} Decimal("1"); ASSERT_WORKTOP_CONTAINS_ANY ${xrd};`,
  );
  const ids = await perUnit(
    (count) => () =>
      population.core.store.read((state) =>
        administer(environment(state), (system) =>
          gatherAndDeposit(system, mintIds(system, collection, count), account),
        ),
      ),
  );
  return [
    steady("1,000 → 10,000 instructions that take and return, for each", takes),
    steady("1,000 → 10,000 instructions, half of which leave a proof in the auth zone, for each", proofs),
    steady("1,000 → 10,000 ids, minted into one bucket and deposited, for each", ids),
  ];
}

async function perUnit(prepare: (count: number) => () => unknown): Promise<Pair> {
  const plan = { inputs: () => [undefined], warmUp: 2, rounds: 5 };
  const { small, large } = await interleaved({ small: prepare(SMALL), large: prepare(LARGE) }, plan);
  return { small: small / SMALL, large: large / LARGE };
}

function transactionOf(text: string): Transaction {
  const { program } = toProgram(readManifest(text).manifest);
  if (!program) throw new Error("A manifest did not compile");
  return { program, signers: [] };
}

/** The event of a deposit lists its ids, so they go in fifths. */
function gatherAndDeposit(system: System, [all = "", ...others]: readonly NodeId[], account: NodeId): void {
  for (const bucket of others) call(system, all, BUCKET.put, { bucket });
  const amount = (BigInt(bucketContents(system, all).ids?.size ?? 0) * ONE) / 5n;
  const parts = Array.from({ length: 4 }, () => call(system, all, BUCKET.take, { amount }));
  call(system, account, ACCOUNT.calls.deposit_batch, { buckets: [all, ...parts] });
}
