import { migrateAndCheck } from "../manifest/check/old/checkedMigration.js";
import { mapProblem } from "../manifest/migrate/addressMap.js";
import { feeProblem } from "../manifest/migrate/fee.js";
import { TARGETS } from "../manifest/migrate/target.js";
import { AddressBook } from "../manifest/migrate/values/addressBook.js";
import { locate, type LocatedDiagnostic } from "../manifest/syntax/locate.js";
import { type Amount, amountText } from "../values/amount.js";
import type { NetworkName } from "../values/network.js";
import { OptionError } from "../values/optionError.js";
import { type ManifestInput, textOf } from "./manifestInput.js";
import { choose, type DialectName, type OneOf, readOptions } from "./manifestOptions.js";
import { warnOfOptions } from "./unknownOptions.js";

/** The options of `migrate`. */
export interface MigrateOptions {
  /** The version of Scrypto, such as `"0.7"`. Detected if absent. */
  readonly from?: OneOf<DialectName>;
  /** `"latest"`, the default, or `"0.5"`. */
  readonly to?: string;
  /** Of the well-known addresses that are written. */
  readonly network?: OneOf<NetworkName>;
  /** The new address for each old one. */
  readonly map?: Readonly<Record<string, string>>;
  /** The `lock_fee` that a manifest from before 0.5 gains. A wallet adds its own. */
  readonly fee?: "wallet" | { readonly payer?: string; readonly amount?: Amount };
}

/** What `migrate` made of a manifest. */
export interface MigrateResult {
  /** An instruction that has an error is left as it was, unless the error is `invalid-result`. */
  readonly text: string;
  /** The version of Scrypto that the input was read as. */
  readonly dialect: string;
  /** They point into the input. */
  readonly diagnostics: readonly LocatedDiagnostic[];
}

/** Rewrites a manifest of an old dialect so that it means the same today. A current one comes back untouched. */
export function migrate(manifest: ManifestInput, options: MigrateOptions = {}): MigrateResult {
  const text = textOf(manifest);
  const { map = {}, fee = {} } = options;
  const settings = {
    from: readOptions({ dialect: options.from }).dialect,
    to: choose("target", options.to, TARGETS),
    network: readOptions({ network: options.network }).network,
    fee:
      fee === "wallet"
        ? fee
        : {
            payer: fee.payer,
            amount: fee.amount === undefined ? undefined : amountText(fee.amount, "The fee"),
          },
  };
  const problem = mapProblem(map, settings.to) ?? feeProblem(settings);
  if (problem !== undefined) throw new OptionError(problem);
  const result = migrateAndCheck(text, { ...settings, addresses: new AddressBook(map) });
  return warnOfOptions(
    {
      text: result.text,
      dialect: result.detection.dialect,
      diagnostics: locate(result.diagnostics, text),
    },
    options,
  );
}
