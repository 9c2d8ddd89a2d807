import { type Command, Option } from "commander";
import { PROTOCOLS } from "../../simulator/engine/transaction.js";
import type { Switches } from "../../simulator/run/switches.js";

export interface SwitchFlags extends Omit<Switches, "tipPercent"> {
  readonly tip?: string;
  readonly trace?: boolean;
}

export function addSwitchOptions(command: Command): Command {
  const protocol = new Option("--protocol <name>", "the rules to run under").choices(PROTOCOLS);
  // An empty variable is one that is not set.
  if (process.env.RTM_PROTOCOL !== "") protocol.env("RTM_PROTOCOL");
  return command
    .option("--trace", "show calls, the worktop, buckets and the auth zone step by step")
    .option("--tip <percent>", "a tip for the validator")
    .option("--free-credit", "pay the fee without a lock (dry runs only)")
    .option("--assume-all-signatures", "take everybody to have signed (dry runs only)")
    .option("--skip-epoch-check", "ignore epochs and earlier commits (dry runs only)")
    .option("--disable-auth", "let anybody call any method (dry runs only)")
    .addOption(protocol);
}
