import { readRpd } from "../../native/rpd.js";
import type { CodeFlags, GivenCode } from "./checkLedger.js";
import { readBytes } from "./files.js";
import { UsageError } from "./outcome.js";

export async function openCode(flags: CodeFlags): Promise<GivenCode> {
  const unplaced = [...new Set(flags.package)].map((given) => {
    const path = given.replace(/\.wasm$/i, ".rpd");
    const { value, problem } = readRpd(readBytes(path));
    if (!value) throw new UsageError(`${path} ${problem}.`);
    return value.blueprints;
  });
  if (flags.ledger === undefined && flags.state === undefined) return { options: { code: { unplaced } } };
  return (await import("./checkLedger.js")).codeOnLedger(flags, unplaced);
}
