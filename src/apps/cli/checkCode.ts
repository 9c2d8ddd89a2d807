import type { CheckOptions } from "../../manifest/check/check.js";
import { readRpd } from "../../native/rpd.js";
import type { CheckFlags } from "./check.js";
import { readBytes } from "./files.js";
import { UsageError } from "./outcome.js";

/** What `--package`, `--ledger` and `--state` add to the options of a check. */
export interface GivenCode {
  readonly options: Pick<CheckOptions, "code" | "network" | "variables">;
  close?(): void;
}

export async function openCode(flags: CheckFlags): Promise<GivenCode> {
  const unplaced = [...new Set(flags.package)].map((given) => {
    const path = given.replace(/\.wasm$/i, ".rpd");
    const { value, problem } = readRpd(readBytes(path));
    if (!value) throw new UsageError(`${path} ${problem}.`);
    return value.blueprints;
  });
  if (flags.ledger === undefined && flags.state === undefined) return { options: { code: { unplaced } } };
  return (await import("./checkLedger.js")).codeOnLedger(flags, unplaced);
}
