import { isRecord } from "../../../sbor/data/plain.js";
import type { Type } from "../../../sbor/type.js";
import type { Value } from "../../../sbor/value.js";
import { parseAddress } from "../../../values/address.js";
import { type Network, SIMULATOR } from "../../../values/network.js";
import { OptionError } from "../../../values/optionError.js";
import { valueText } from "../../compile/text/value.js";
import type { Argument } from "../argument.js";
import { Draft } from "../draft.js";

/** Writes values from `arg` one by one. A template names no network, so its first address decides. */
export class ArgumentWriter extends Draft {
  declare network: Network;
  private hasAddress: boolean = false;

  constructor() {
    super(SIMULATOR);
  }

  textOf(argument: Argument, path: string): string {
    return valueText(argument.resolve(this, path), undefined, this);
  }

  override prepare(_name: unknown, _operands: unknown, path: string): never {
    throw new OptionError(
      `${path} needs an instruction of its own. Write that, and name the bucket or proof.`,
    );
  }

  override value(data: unknown, type: Type, path: string): Value {
    const network = this.hasAddress || type.kind === "String" ? undefined : networkIn(data);
    if (network) [this.network, this.hasAddress] = [network, true];
    return super.value(data, type, path);
  }
}

/** Returns the network of the first address or global id, which in an access rule lies deep inside. */
function networkIn(data: unknown, seen: Set<unknown> = new Set()): Network | undefined {
  if (typeof data === "string") return parseAddress(data.split(":")[0] ?? "").value?.network;
  if (seen.has(data) || !(Array.isArray(data) || isRecord(data))) return undefined;
  seen.add(data);
  return Object.values(data)
    .map((part) => networkIn(part, seen))
    .find(Boolean);
}
