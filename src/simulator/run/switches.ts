import { LIMITS } from "../../manifest/compile/limits.js";
import { formatDecimal, ONE, parseDecimal } from "../../values/decimal.js";
import { OptionError } from "../../values/optionError.js";
import { excerpt, listed } from "../../values/text.js";
import { type Preview, type Protocol, PROTOCOLS, type Transaction } from "../engine/transaction.js";

/** What makes a run differ from the submission of the same transaction today. */
export interface Switches extends Preview {
  /** The fee is paid without a lock. */
  readonly freeCredit?: boolean;
  /** The tip, as a percentage of the cost of execution and finalization. */
  readonly tipPercent?: string;
  readonly protocol?: Protocol;
}

/** Each switch of the network's preview, by its flag. */
const PREVIEW_FLAGS = [
  ["freeCredit", "--free-credit"],
  ["assumeAllSignatures", "--assume-all-signatures"],
  ["skipEpochCheck", "--skip-epoch-check"],
  ["disableAuth", "--disable-auth"],
] as const;

const PREVIEW_CREDIT = 1_000_000n * ONE;
const BASIS_POINT = ONE / 100n;

/** Throws an `OptionError` if a switch of the preview is on. */
export function refusePreview(given: Switches): void {
  const [, flag] = PREVIEW_FLAGS.find(([name]) => given[name]) ?? [];
  if (flag)
    throw new OptionError(`${flag} is for dry runs: the network would not commit such a transaction.`);
}

/** Returns the switches that are on, or undefined if none is. Invalid ones throw an `OptionError`. */
export function activeSwitches(given: Switches, commits: boolean): Switches | undefined {
  if (commits) refusePreview(given);
  const previews = PREVIEW_FLAGS.filter(([name]) => given[name]);
  const active = {
    ...Object.fromEntries(previews.map(([name]) => [name, true])),
    ...(given.tipPercent !== undefined && {
      tipPercent: formatDecimal(basisPoints(given.tipPercent) * BASIS_POINT),
    }),
    ...(given.protocol && given.protocol !== PROTOCOLS[0] && { protocol: given.protocol }),
  };
  return Object.keys(active).length > 0 ? active : undefined;
}

/** Returns a warning for the reader if the run did not follow the network's current rules. */
export function switchCaveat(switches: Switches): string | undefined {
  const flags = [
    ...PREVIEW_FLAGS.flatMap(([name, flag]) => (switches[name] ? [flag] : [])),
    ...(switches.protocol ? [`--protocol ${switches.protocol}`] : []),
  ];
  return flags.length > 0 ? `It ran with ${listed(flags)}, so the network may decide otherwise.` : undefined;
}

export function withSwitches(transaction: Transaction, switches: Switches | undefined): Transaction {
  if (!switches) return transaction;
  const { freeCredit, tipPercent, protocol, ...preview } = switches;
  return {
    ...transaction,
    preview,
    protocol,
    ...(freeCredit && { freeCredit: PREVIEW_CREDIT }),
    ...(tipPercent !== undefined && { tipBasisPoints: Number(basisPoints(tipPercent)) }),
  };
}

function basisPoints(percent: string): bigint {
  const { value = -1n } = parseDecimal(percent.replace(/%$/, ""));
  if (value >= 0n && value % BASIS_POINT === 0n && value / BASIS_POINT <= LIMITS.tipBasisPoints)
    return value / BASIS_POINT;
  throw new OptionError(
    `A tip is a percentage from 0 to ${LIMITS.tipBasisPoints / 100} with at most two decimals, and ${excerpt(percent)} is not.`,
  );
}
