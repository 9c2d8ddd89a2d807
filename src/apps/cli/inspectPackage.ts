import { existsSync } from "node:fs";
import { type InspectedBlueprint, packageData, packageText } from "../../simulator/store/inspect/package.js";
import { type Address, formatAddress, parseAddress } from "../../values/address.js";
import { MAINNET, type Network } from "../../values/network.js";
import { excerpt } from "../../values/text.js";
import type { JsonFlag } from "./command.js";
import { UsageError } from "./outcome.js";
import { coloursFor, printJson, printLine } from "./output.js";
import { readPackageFile } from "./packageFile.js";

export interface InspectFlags extends JsonFlag {
  readonly ledger?: string;
  readonly network?: Network;
}

export async function inspectPackage(given: string, flags: InspectFlags): Promise<void> {
  const { value: address, problem } = parseAddress(given);
  if (flags.ledger === undefined && address && !existsSync(given))
    throw new UsageError(`${given} is an address, so --ledger must say which ledger has it.`);
  if (flags.ledger !== undefined && !address)
    throw new UsageError(`With --ledger, give a package's address. ${excerpt(given)} is none: ${problem}.`);
  const blueprints =
    address && flags.ledger !== undefined ? await onLedger(address, flags.ledger) : readPackageFile(given);
  const network = flags.network ?? address?.network ?? MAINNET;
  if (flags.json) printJson(packageData(blueprints, network));
  else printLine(packageText(blueprints, network, coloursFor(process.stdout).bold));
}

async function onLedger(
  { node, network }: Address,
  folder: string,
): Promise<ReadonlyMap<string, InspectedBlueprint>> {
  const { core, close } = await (await import("./checkLedger.js")).openForReading(folder, "rtm inspect");
  const address = formatAddress(node, network);
  try {
    const info = core?.read((reader) => reader.info(node));
    const blueprints = info && core?.read((reader) => reader.blueprints(node));
    if (blueprints) return blueprints;
    if (info?.kind !== "Object" || address.startsWith("package_"))
      throw new UsageError(`The ledger in ${folder} ${info ? "lacks the code of" : "has no"} ${address}.`);
    const { name, package: home } = info.blueprint;
    throw new UsageError(
      `${address} is not a package. Its blueprint is ${name}, of ${formatAddress(home, network)}.`,
    );
  } finally {
    close();
  }
}
