import type { BlueprintId, Receiver } from "../../../native/signature.js";
import type { Type } from "../../../sbor/type.js";
import type { NodeId } from "../../../values/entity.js";
import type { Manifest } from "../../language/ast.js";
import type { CallNode } from "../../language/callees.js";
import type { Declarations } from "../../language/project.js";
import { readManifest, type ReadOptions, type ReadResult } from "../../language/read.js";
import type { ParseResult } from "../../syntax/tree.js";
import type { Verdict } from "./verdict.js";

export interface KnownBlueprint {
  /** A number is the index of a generic parameter. */
  readonly calls: ReadonlyMap<
    string,
    { readonly receiver: Receiver; readonly input: Type | number; readonly output: Type | number }
  >;
  /** It is present if the blueprint answers to any method. */
  readonly fallback?: unknown;
}

export type KnownPackage = ReadonlyMap<string, KnownBlueprint>;

/** What is known of code that is not built in. */
export interface CodeFacts {
  readonly packageAt?: (address: NodeId) => KnownPackage | undefined;
  readonly blueprintAt?: (address: NodeId) => BlueprintId | undefined;
  /** Definitions without an address, which are matched by name. */
  readonly unplaced: readonly KnownPackage[];
  readonly declarations?: Declarations;
}

/** Judges one manifest's calls to code that is not built in. */
export interface CallJudge {
  /** Returns undefined if the call's target is not known. */
  judge(call: CallNode): Verdict | undefined;
  /** The result's type in each known blueprint that the call may be aimed at. */
  outputs(call: CallNode): (Type | number)[];
}

/**
 * It is made by `applying`. The functions travel with the facts, so that a bundle with no facts can omit
 * them.
 */
export interface KnownCode extends CodeFacts {
  readonly read: typeof readManifest;
  readonly judgeOf: (manifest: Manifest) => CallJudge;
}

/** Reads as `readManifest` does, and adds to the manifest what its project declares. */
export function readWithCode(
  text: string,
  options: ReadOptions & { readonly code?: KnownCode },
  parsed?: ParseResult,
): ReadResult {
  return (options.code?.read ?? readManifest)(text, options, parsed);
}
