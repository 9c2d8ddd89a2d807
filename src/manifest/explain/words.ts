import { NON_ZERO } from "../../native/constraints.js";
import { formatAddress, shortenAddresses } from "../../values/address.js";
import { formatDecimal } from "../../values/decimal.js";
import type { NodeId } from "../../values/entity.js";
import { networkNamed, SIMULATOR } from "../../values/network.js";
import { listed, printable, quote } from "../../values/text.js";
import {
  ACCOUNT_OWNER_BADGE,
  FAUCET,
  IDENTITY_OWNER_BADGE,
  PACKAGE_OWNER_BADGE,
  VALIDATOR_OWNER_BADGE,
  XRD,
} from "../../values/wellKnown.js";
import type { Party, Portion } from "./explanation.js";

const MOST_IDS = 20;
const SMALLEST_AMOUNT = formatDecimal(NON_ZERO);

/** The resources whose holder owns an entity, with the kind of entity. */
export const OWNER_BADGES: ReadonlyMap<NodeId, string> = new Map([
  [ACCOUNT_OWNER_BADGE, "account"],
  [IDENTITY_OWNER_BADGE, "identity"],
  [PACKAGE_OWNER_BADGE, "package"],
  [VALIDATOR_OWNER_BADGE, "validator"],
]);

/** The wording that the report and the diagram share. All of its text is safe to print. */
export class Words {
  private readonly labels: ReadonlyMap<string, string>;

  constructor(networkName: string) {
    const network = networkNamed(networkName) ?? SIMULATOR;
    this.labels = new Map([
      [formatAddress(XRD, network), "XRD"],
      [formatAddress(FAUCET, network), "the faucet"],
      ...Array.from(
        OWNER_BADGES,
        ([badge, kind]) => [formatAddress(badge, network), `${kind} owner badge`] as const,
      ),
    ]);
  }

  /** Writes an address in full, since an attacker can make a look-alike of a shortened one. */
  entity(name: string): string {
    return this.labels.get(name) ?? printable(name);
  }

  short(name: string): string {
    return shortenAddresses(this.entity(name));
  }

  party(party: Party): string {
    return party.kind === "bucket" || party.kind === "child"
      ? this.fullParty(party)
      : shortenAddresses(this.fullParty(party));
  }

  fullParty({ kind, name }: Party): string {
    if (name === undefined) return kind;
    return kind === "bucket" || kind === "child" ? `${kind} ${quote(name)}` : this.entity(name);
  }

  /**
   * Returns text such as "10 XRD" or "at least 2 ${ticket} (including #1#)". `isAlone` says that nothing else
   * is listed.
   */
  portion(portion: Portion, isAlone: boolean): string {
    const { resource, ids, amount } = portion;
    if (resource === null) return isAlone ? "unknown resources" : "perhaps other resources";
    const among = amount === String(ids.length) ? "" : "including ";
    const which = ids.length > 0 ? ` (${among}${listed(ids, "and", MOST_IDS)})` : "";
    return printable(`${amountOf(portion)} ${this.entity(resource)}${which}`);
  }

  portions(portions: readonly Portion[]): string {
    return shortenAddresses(this.fullPortions(portions));
  }

  fullPortions(portions: readonly Portion[]): string {
    return portions.map((portion) => this.portion(portion, portions.length === 1)).join(", ");
  }
}

function amountOf({ bound, amount = "", min, max }: Portion): string {
  return {
    exact: amount.includes(" ") ? `(${amount})` : amount,
    atLeast: min === SMALLEST_AMOUNT ? "some" : `at least ${min}`,
    atMost: `at most ${max}`,
    between: min === SMALLEST_AMOUNT ? `some, and at most ${max}` : `${min} to ${max}`,
    unknown: "an unknown amount of",
  }[bound];
}
