import type { Value } from "../../../../sbor/value.js";
import { ONE } from "../../../../values/decimal.js";
import type { NodeId } from "../../../../values/entity.js";
import type { LocalId } from "../../../../values/nonFungibleId.js";
import type { Administration } from "../../../engine/execute.js";
import type { Quantity } from "../../builtInComponents.js";
import type { Analysis } from "../analysis.js";
import type { Assumption } from "../assumptions.js";

/** `obtain` gives a bucket of any resource that the ledger can supply. */
export type Step = (system: Administration, obtain: (resource: NodeId, what: Quantity) => NodeId) => void;

/** What a scratch ledger offers to the code that makes up a component. */
export interface MakerContext {
  readonly analysis: Analysis;
  has(node: NodeId): boolean;
  /** Makes up an entity that the component depends on, unless it is there. */
  require(node: NodeId): void;
  setUp(step: Step): void;
  /**
   * Returns whether the step succeeded. If the manifest's own values make it fail, the real run reports them.
   */
  trySetUp(step: Step): boolean;
  canObtain(resource: NodeId, what: Quantity): boolean;
  /** Lets accounts be given a resource that the component has created. */
  offer(resource: NodeId, dataOf?: (id: LocalId) => Value): void;
  assume(...assumptions: Assumption[]): void;
}

/** Makes up one kind of built-in component. */
export interface Maker {
  /**
   * Lists, for each resource that this component issues, the candidates in the manifest, the likeliest first.
   */
  issued(address: NodeId, analysis: Analysis): readonly (readonly NodeId[])[];
  /** `issued` has the resource that was chosen from each of those lists, if any. */
  make(address: NodeId, issued: readonly (NodeId | undefined)[], context: MakerContext): void;
}

/** One mint gives at most about 5.7e27. */
export const MAX_SUPPLY = 10n ** 27n * ONE;

/** The first of `least`, ten times `least` and so on that is well above what the manifest needs. */
export function ample(least: bigint, needed: bigint): bigint {
  let amount = least;
  while (amount < 2n * needed && amount * 10n <= MAX_SUPPLY) amount *= 10n;
  return amount;
}
