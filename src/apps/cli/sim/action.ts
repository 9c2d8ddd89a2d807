import type { ManifestKind } from "../../../manifest/language/program.js";
import { parseAddress } from "../../../values/address.js";
import type { NodeId } from "../../../values/entity.js";
import type { Network } from "../../../values/network.js";
import type { Parsed } from "../../../values/parsed.js";
import { excerpt } from "../../../values/text.js";
import type { JsonFlag } from "../command.js";
import { UsageError } from "../outcome.js";
import type { Session } from "./session.js";

export interface SimFlags extends JsonFlag {
  readonly network?: Network;
  readonly manifest?: string;
  readonly trace?: boolean;
  readonly signingKeys?: string;
  readonly proofs?: readonly string[];
  readonly blobs?: readonly string[];
  readonly kind?: ManifestKind;
  readonly ownerBadge?: string;
  readonly packageAddress?: string;
  readonly address?: string;
  readonly symbol?: string;
  readonly name?: string;
  readonly description?: string;
  readonly infoUrl?: string;
  readonly iconUrl?: string;
}

export interface Report {
  readonly lines: readonly string[];
  /** What `--json` prints instead. */
  readonly data: object;
  readonly failed?: boolean;
}

/** As in resim, a `UsageError` ends the command with status 2, and an `OptionError` with 1. */
export type Action = (
  session: Session,
  operands: readonly string[],
  flags: SimFlags,
) => Report | Promise<Report>;

export function operand<T>(name: string, text: string | undefined, parse: (text: string) => Parsed<T>): T {
  const parsed = parse(text ?? "");
  if (parsed.problem === undefined) return parsed.value;
  throw new UsageError(`The ${name} cannot be ${excerpt(text ?? "")}: ${parsed.problem}.`);
}

/** The address may be of any network, since its purpose is to copy that of a real entity. */
export function chosenAddress({ address, manifest }: SimFlags): NodeId | undefined {
  if (address === undefined) return undefined;
  if (manifest !== undefined)
    throw new UsageError("No manifest can choose an address, so --address takes no --manifest.");
  return operand("address", address, parseAddress).node;
}

/** Draws a list as resim does. Scripts depend on its columns. */
export function branches(items: readonly string[]): string[] {
  return items.map((item, index) => `${index === items.length - 1 ? "└─" : "├─"} ${item}`);
}
