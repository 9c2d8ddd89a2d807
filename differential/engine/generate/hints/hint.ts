import type { NodeId } from "../../../../src/values/entity.js";
import { nothingOf } from "../amounts.js";
import { anyResource, type Filter } from "../buckets.js";
import type { Draft, Operand } from "../draft.js";
import type { Operation } from "../operations.js";
import type { Holding } from "../world.js";

/** What makes a call's arguments fit the ledger. Whatever it leaves open is made from the parameter's type. */
export interface Advice {
  /** What resource addresses, amounts and ids refer to. */
  readonly held?: Holding;
  /** The resources of the call's buckets, in order. */
  readonly buckets?: NodeId[];
  /** By parameter. */
  readonly args?: Readonly<Record<string, Operand>>;
}

/** `target` is the receiver, or the package of a function. It gives nothing if the call is pointless for now. */
export type Hint = (draft: Draft, target: NodeId, operation: Operation) => Advice | undefined;

/** By `Blueprint.method`, or by `Blueprint` for its other methods. A call needs no hint to be generated. */
export type Hints = Readonly<Record<string, Hint>>;

export function takesIds({ name }: Operation): boolean {
  return name.includes("non_fungible");
}

/** What is left in one of an entity's vaults, or at some risk nothing of any resource. */
export function heldBy(draft: Draft, owner: NodeId, fits: Filter = () => true): Holding | undefined {
  if (draft.risks(0.08)) return nothingOf(anyResource(draft, ({ hasChosenIds }) => !hasChosenIds));
  const vaults = draft.world.vaults.filter((vault) => vault.owner === owner && fits(vault.resource));
  const vault = draft.random.any(vaults.filter(({ amount }) => amount > 0n));
  return vault && draft.transaction.leftIn(vault);
}

/** Gives advice that leads to success, or at some risk even if it does not. */
export function when(draft: Draft, isReady: unknown, advice: Advice = {}): Advice | undefined {
  return isReady || draft.risks(0.25) ? advice : undefined;
}
