import { OptionError } from "../../../values/optionError.js";
import { EXIT } from "../outcome.js";
import { printError, printJson, printLine } from "../output.js";
import { generateKeyPair, newAccount, setDefaultAccount, showConfigs } from "./accounts.js";
import type { Action, SimFlags } from "./action.js";
import { callFunction, callMethod, mint, runManifest, transfer } from "./calls.js";
import { endEpochs, history, reset, setEpoch, setTime, undo } from "./housekeeping.js";
import { exportPackageDefinition, publish } from "./packages.js";
import { BADGE, newFixed, newMutable, newSimpleBadge, TOKEN } from "./resources.js";
import { Session } from "./session.js";
import { show, showLedger } from "./show.js";

const ACTIONS = {
  "new-account": newAccount,
  "generate-key-pair": generateKeyPair,
  "set-default-account": setDefaultAccount,
  "new-token-fixed": newFixed(TOKEN),
  "new-token-mutable": newMutable(TOKEN),
  "new-badge-fixed": newFixed(BADGE),
  "new-badge-mutable": newMutable(BADGE),
  "new-simple-badge": newSimpleBadge,
  mint,
  transfer,
  publish,
  "export-package-definition": exportPackageDefinition,
  "call-function": callFunction,
  "call-method": callMethod,
  run: runManifest,
  show,
  "show-ledger": showLedger,
  "show-configs": showConfigs,
  "set-current-epoch": setEpoch,
  "advance-epochs": endEpochs,
  "set-current-time": setTime,
  history,
  undo,
  reset,
} satisfies Record<string, Action>;

export type SimCommandName = keyof typeof ACTIONS;

export async function perform(
  name: SimCommandName,
  operands: readonly string[],
  flags: SimFlags,
): Promise<void> {
  const session = new Session();
  try {
    const { lines, data, failed } = await (ACTIONS[name] as Action)(session, operands, flags);
    process.exitCode = failed ? EXIT.failed : EXIT.fine;
    if (flags.json) printJson(data);
    else if (lines.length > 0) printLine(lines.join("\n"));
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    process.exitCode = EXIT.failed;
    if (flags.json) printJson({ error: { code: "invalid-input", message: error.message } });
    else printError(error.message);
  } finally {
    session.close();
  }
}
