import { decimal, formatDecimal, ONE } from "../../values/decimal.js";
import { withSeparators } from "../../values/text.js";
import type { BalanceChange } from "./receipt.js";

export interface OwnerChanges {
  readonly owner: string;
  readonly changes: readonly NetChange[];
}

/** What an owner gains or loses of one resource, over all of its vaults. */
export interface NetChange {
  readonly resource: string;
  /** The change as text, such as "-1,500", "+3 or more" or "loses at most 7". */
  readonly amount: string;
  readonly isLoss: boolean;
  readonly ids: readonly string[];
}

/** An amount that ends in 000001 is described as more than a round number. */
const ROUND = 10n ** 6n;

/** Owners who lose something come first. A move between one owner's vaults is not a change. */
export function changesByOwner(changes: readonly BalanceChange[]): OwnerChanges[] {
  const owners = Array.from(grouped(changes, "owner"), ([owner, ofOwner]) => ({
    owner,
    changes: [...grouped(ofOwner, "resource")].flatMap(([resource, vaults]) => netChanges(resource, vaults)),
  }));
  const rank = (owner: OwnerChanges): number => (owner.changes.some(({ isLoss }) => isLoss) ? 0 : 1);
  return owners.filter((owner) => owner.changes.length > 0).sort((a, b) => rank(a) - rank(b));
}

function grouped(changes: readonly BalanceChange[], key: "owner" | "resource"): Map<string, BalanceChange[]> {
  const groups = new Map<string, BalanceChange[]>();
  for (const change of changes) {
    const group = groups.get(change[key]) ?? [];
    group.push(change);
    groups.set(change[key], group);
  }
  return groups;
}

function netChanges(resource: string, vaults: readonly BalanceChange[]): NetChange[] {
  const orMore = vaults.some((vault) => vault.orMore);
  const change = (amount: bigint, isLeast: boolean, ids: readonly string[] = []): NetChange[] =>
    amount === 0n && !isLeast
      ? []
      : [{ resource, amount: isLeast ? leastText(amount) : signed(amount), isLoss: amount < 0n, ids }];
  if (vaults.some(({ amount }) => amount !== undefined)) {
    const total = vaults.reduce((sum, { amount = "0" }) => sum + decimal(amount), 0n);
    return change(total, orMore);
  }
  const left = new Set(vaults.flatMap(({ removed = [] }) => removed));
  const came = new Set(vaults.flatMap(({ added = [] }) => added));
  const lost = [...left].filter((id) => !came.has(id));
  const gained = [...came].filter((id) => !left.has(id));
  return [
    ...change(-BigInt(lost.length) * ONE, false, lost),
    ...change(BigInt(gained.length) * ONE, orMore, gained),
  ];
}

function digits(amount: bigint): string {
  return withSeparators(formatDecimal(amount));
}

function signed(amount: bigint): string {
  return amount < 0n ? digits(amount) : `+${digits(amount)}`;
}

/** "At least 5.000000000000000001" is written as "more than 5", which reads better. */
function leastText(least: bigint): string {
  const below = least - 1n;
  if (below % ROUND !== 0n)
    return least < 0n ? `loses at most ${digits(-least)}` : `${signed(least)} or more`;
  if (below === 0n) return "gains some";
  return below < 0n ? `loses less than ${digits(-below)}` : `gains more than ${digits(below)}`;
}
