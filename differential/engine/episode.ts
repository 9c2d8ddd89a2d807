import type { Reference } from "../reference.js";
import { FEE, feeRatio } from "./compare.js";
import { Random } from "./generate/random.js";
import { script } from "./generate/script.js";
import { World } from "./generate/world.js";
import type { Packages } from "./packages.js";
import { EnginePair } from "./pair.js";
import { type EpisodeResult, type Group, noCounts } from "./results.js";
import { type Intent, isTransaction, type Step } from "./step.js";

export interface Episode {
  readonly seed: number;
  /** Of transactions. */
  readonly length: number;
  /** Asks for `feeLines`. */
  readonly dumpsFees: boolean;
}

function instructionNames({ instructions, children = {} }: Intent): string[] {
  const own = instructions.map((instruction) => instruction.slice(0, instruction.search(/[ ;]/)));
  return [...own, ...Object.values(children).flatMap(instructionNames)];
}

/** Generates transactions from genesis and runs each on both engines. It ends early if their ledgers part. */
export async function runEpisode(
  reference: Reference,
  packages: Packages,
  episode: Episode,
): Promise<EpisodeResult> {
  const { seed, length, dumpsFees } = episode;
  const result: EpisodeResult = { seed, counts: noCounts(), feeRatios: {}, cases: [], feeLines: [] };
  const count = (group: Group, name: string, times: number = 1): void => {
    result.counts[group][name] = (result.counts[group][name] ?? 0) + times;
  };
  const pair = await EnginePair.start(reference, packages);
  const { names } = pair.ours;
  const world = new World(pair.ours, (a, b) => {
    const isAlike = pair.sortsAlike(names.address(a), names.address(b));
    if (!isAlike)
      count(
        "notes",
        "times that a pair of resources was passed over for a pool, since the engines sort it apart",
      );
    return isAlike;
  });
  const steps: Step[] = [];
  let done = 0;

  for (const { step, calls = [] } of script(world, new Random(seed), seed, [...packages.keys()])) {
    if (isTransaction(step) && (await pair.partsOverLock(step))) {
      count("differences", FEE);
      count("notes", "tight locks that only one engine found enough, counted as differences in fees");
      continue;
    }
    steps.push(isTransaction(step) ? step : await pair.moveClock(step));
    if (!isTransaction(step)) {
      if (step.kind === "endEpoch") for (const vault of world.vaults) world.refresh(vault);
      count("notes", step.kind === "endEpoch" ? "epochs ended" : "changes of the clock");
      continue;
    }
    const { ours, theirs, execution, receipt, difference } = await pair.execute(step, dumpsFees);
    done++;
    count("statuses", theirs.status);
    if (theirs.errors?.[0]) count("errors", theirs.errors[0]);
    if (receipt.status === "invalid")
      count("notes", "refusals before execution, whose error is not compared");
    if (step.hasTightLock)
      count("notes", "tight locks, whose error and fee are not compared if they run out");
    for (const name of new Set([...calls, ...instructionNames(step)])) {
      count("tried", name);
      if (theirs.status === "success") count("succeeded", name);
    }
    const ratio = ours && feeRatio(step, ours, theirs);
    const label = theirs.status === "success" ? step.label : "failure";
    if (ratio !== undefined) (result.feeRatios[label] ??= []).push(ratio);
    if (ratio !== undefined && dumpsFees) {
      const { status, error, fee, payloadSize, breakdown } = receipt;
      const reference = { status, error: error?.name, fee, payloadSize, breakdown };
      result.feeLines.push(JSON.stringify({ seed, calls, ratio, ours: ours?.fee, reference, step }));
    }
    if (difference) {
      count("differences", difference.kind);
      if (!result.cases.some((known) => known.difference.kind === difference.kind))
        result.cases.push({ difference, steps: [...steps], expected: theirs });
    }
    if (difference?.splitsLedgers) {
      count("notes", "transactions not run after a difference", length - done);
      break;
    }
    if (done === length) break;
    if (execution) world.record(execution);
  }
  return result;
}
