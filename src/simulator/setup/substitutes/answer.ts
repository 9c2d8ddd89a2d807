import * as t from "../../../sbor/codec.js";
import type { Type } from "../../../sbor/type.js";
import { arrayValue, tupleValue, type Value } from "../../../sbor/value.js";
import type { NodeId } from "../../../values/entity.js";
import { call } from "../../engine/calls.js";
import { bucketContents, type Contents, isBucket, proofContents } from "../../engine/containers.js";
import { ownedNodes } from "../../engine/kernel/workspace.js";
import type { System } from "../../engine/system.js";
import { SUBSTITUTE } from "./component.js";

/**
 * A bucket or a proof that a call is to return. Its amount includes its ids, and the rest get made-up ids.
 */
export interface Container extends Required<Contents> {
  readonly kind: "bucket" | "proof";
}

export type Returned = Container | { readonly kind: "value"; readonly value: Value; readonly text: string };

/** A call that reached substitute code. */
export interface SubstitutedCall {
  /** A component, or the package of a function. */
  readonly target: NodeId;
  /** Only a function has one. */
  readonly blueprint?: string;
  readonly name: string;
}

/** The most buckets and proofs that a result can hold. */
export type Capacity = Readonly<Record<Container["kind"], number>>;

/** What one such call did. */
export interface Answer extends SubstitutedCall {
  readonly isMocked: boolean;
  /** Other code made the call, and no instruction did. */
  readonly isNested: boolean;
  readonly kept: readonly Contents[];
  /** The entities that it made at reserved addresses. */
  readonly created: readonly NodeId[];
  readonly returned: readonly Returned[];
  /** It is absent unless the project declares the call. */
  readonly capacity?: Capacity;
}

/** Whether a call's type lets it return all of these. */
export function hasRoomFor({ capacity }: Pick<Answer, "capacity">, items: readonly Returned[]): boolean {
  const fits = (wanted: Container["kind"]): boolean =>
    items.filter(({ kind }) => kind === wanted).length <= (capacity?.[wanted] ?? Infinity);
  return fits("bucket") && fits("proof");
}

/** Puts the buckets among the arguments into the keeper, and says what they held. Proofs end with the call. */
export function keepBuckets(system: System, keeper: NodeId, args: Value): Contents[] {
  const buckets = ownedNodes(args).filter((node) => isBucket(system.info(node)));
  return buckets.map((bucket) => {
    const contents = bucketContents(system, bucket);
    call(system, keeper, SUBSTITUTE.calls["keep bucket"], { bucket });
    return contents;
  });
}

/** A real method's `output` says whether several things come as a list or as a tuple. */
export function resultOf(
  system: System,
  keeper: NodeId,
  returned: readonly Returned[],
  output: Type = t.any.type,
): Value {
  const values = returned.map((item): Value => {
    if (item.kind === "value") return item.value;
    system.refer(item.resource);
    return { kind: "Own", value: call(system, keeper, SUBSTITUTE.calls[`give ${item.kind}`], item) };
  });
  if (output.kind === "Array" && output.element.kind === "Own") return arrayValue("Own", values);
  return values.length === 1 && values[0] ? values[0] : tupleValue(values);
}

export function contentsOf(system: System, container: NodeId): Contents {
  return isBucket(system.info(container))
    ? bucketContents(system, container)
    : proofContents(system, container);
}
