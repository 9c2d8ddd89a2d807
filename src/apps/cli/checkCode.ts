import { applying } from "../../manifest/check/native/applying.js";
import type { CodeFlags, GivenCode } from "./checkLedger.js";
import { wantsFork } from "./options.js";
import { readPackageFile } from "./packageFile.js";

export async function openCode(flags: CodeFlags): Promise<GivenCode> {
  const unplaced = [...new Set(flags.package)].map(readPackageFile);
  if (wantsFork(flags)) return (await import("./checkLedger.js")).codeOnFork(flags, unplaced);
  if (flags.ledger === undefined && flags.state === undefined)
    return { options: { code: applying({ unplaced }) } };
  return (await import("./checkLedger.js")).codeOnLedger(flags, unplaced);
}
