import type { Value } from "../../sbor/value.js";
import { formatAddress } from "../../values/address.js";
import type { NodeId } from "../../values/entity.js";
import type { Network } from "../../values/network.js";
import { OptionError } from "../../values/optionError.js";
import { printable } from "../../values/text.js";
import type { PackageSource } from "../builtins/package/load.js";
import { admit } from "../builtins/package/publish.js";
import { PACKAGE_CODE, PACKAGE_DEFINITION } from "../engine/builtInFields.js";
import { Failure } from "../engine/failure.js";
import type { LedgerCore } from "../run/ledger.js";
import { publishingHint } from "./calls/publish.js";

/**
 * Returns a package's definition. It throws an `OptionError` unless the package was published on this ledger.
 */
export function storedDefinition(core: LedgerCore, node: NodeId, network: Network): Value {
  return core.read((reader) => {
    const definition = reader.field(node, "Main", PACKAGE_DEFINITION.field);
    if (definition) return definition;
    const address = formatAddress(node, network);
    throw new OptionError(reader.info(node) ? `${address} is built in.` : `The ledger has no ${address}.`);
  });
}

export function storedCode(core: LedgerCore, node: NodeId): Uint8Array | undefined {
  const code = core.read((reader) => reader.field(node, "Main", PACKAGE_CODE.field));
  return code && PACKAGE_CODE.codec.decode(code);
}

/** Turns the ledger's refusal of the package in `path` into an `OptionError`. */
export function publishing<T>(path: string, network: Network, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const reason = `Cannot publish ${path} (${error.code}): ${error.explain((node) => formatAddress(node, network))}.`;
    throw new OptionError(printable([reason, publishingHint(path, error.code) ?? []].flat().join(" ")));
  }
}

/** Gives a published package new code, which the network never does. `path` is for messages. */
export function replacePackage(
  core: LedgerCore,
  node: NodeId,
  source: PackageSource,
  path: string,
  network: Network,
): void {
  storedDefinition(core, node, network);
  publishing(path, network, () =>
    core.administer(
      (system) => {
        for (const initial of admit(system, source))
          if ("field" in initial && initial.value) system.writeField(node, initial.field, initial.value);
      },
      `Replaced the code of ${formatAddress(node, network)}`,
    ),
  );
}
