import type { BlueprintId, Receiver } from "../../../native/signature.js";
import type { Type } from "../../../sbor/type.js";
import type { NodeId } from "../../../values/entity.js";

export interface KnownBlueprint {
  /** A number stands for a generic. */
  readonly calls: ReadonlyMap<
    string,
    { readonly receiver: Receiver; readonly input: Type | number; readonly output: Type | number }
  >;
  /** Present if it answers to any method. */
  readonly fallback?: unknown;
}

export type KnownPackage = ReadonlyMap<string, KnownBlueprint>;

/** What is known of code that is not built in. */
export interface KnownCode {
  readonly packageAt?: (address: NodeId) => KnownPackage | undefined;
  readonly blueprintAt?: (address: NodeId) => BlueprintId | undefined;
  /** Definitions without an address, which are matched by name. */
  readonly unplaced: readonly KnownPackage[];
}
