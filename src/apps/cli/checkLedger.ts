import { accessSync } from "node:fs";
import { join } from "node:path";
import type { CheckOptions } from "../../manifest/check/check.js";
import { applying } from "../../manifest/check/native/applying.js";
import type { KnownCode } from "../../manifest/check/native/knownCode.js";
import { LedgerCore } from "../../simulator/run/ledger.js";
import { OWN_FOLDER } from "../../simulator/store/disk/folder.js";
import { formatAddress, parseAddress } from "../../values/address.js";
import { readState, type LedgerFlags } from "./openLedger.js";
import { UsageError } from "./outcome.js";
import { readVariables } from "./variables.js";

export interface CodeFlags extends Omit<LedgerFlags, "commit"> {
  readonly package?: readonly string[];
  readonly runModules?: boolean;
}

/** What `--package`, `--ledger` and `--state` add to the options of a check. */
export interface GivenCode {
  readonly options: Pick<CheckOptions, "code" | "network" | "variables">;
  /** Fetches what a check will read, by running it. `text` is what it checks. */
  readonly fetchFor?: (text: string, check: () => unknown) => Promise<unknown>;
  close?(): void;
}

export async function codeOnFork(flags: CodeFlags, unplaced: KnownCode["unplaced"]): Promise<GivenCode> {
  const { core, names, remote, load } = await (await import("./openFork.js")).openFork(flags);
  return {
    options: { code: codeIn(core, unplaced), network: names.network },
    fetchFor(text, check) {
      for (const address of text.match(/\b(?:component|package)_\w+/g) ?? []) {
        const node = parseAddress(address).value?.node;
        if (node) remote.state.expect(node);
      }
      return load(check);
    },
  };
}

export async function codeOnLedger(flags: CodeFlags, unplaced: KnownCode["unplaced"]): Promise<GivenCode> {
  const { state, ledger } = flags;
  if (state === undefined) return codeOnDisk(ledger ?? "", unplaced);
  if (ledger !== undefined) throw new UsageError("Give --state or --ledger, not both.");
  const { core, names } = await readState(state, flags.network, { runsModules: flags.runModules });
  const { network } = names;
  const given = readVariables(flags);
  const variables = (name: string): string | undefined => {
    const node = names.nodes.get(name);
    return given(name) ?? (node && formatAddress(node, network));
  };
  return { options: { code: codeIn(core, unplaced), network, variables } };
}

/** Opening the ledger explains any other reason why its folder cannot be reached. */
function isAbsent(path: string): boolean {
  try {
    accessSync(path);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ENOENT";
  }
}

/** Opens a ledger and changes nothing. It has no `core` if it is empty. `reader` is who asks, for the message. */
export async function openForReading(
  folder: string,
  reader: string,
): Promise<{ readonly core?: LedgerCore; readonly close: () => void }> {
  if (folder === "" || isAbsent(join(folder, OWN_FOLDER)))
    throw new UsageError(
      `There is no ledger in "${folder}", and ${reader} does not make one.`,
      "unreadable-path",
    );
  const { openDiskStore } = await import("../../simulator/store/disk/diskStore.js");
  const store = openDiskStore(folder);
  // A core would write genesis into a ledger that has none yet.
  const isEmpty = store.read(({ version }) => version === 0);
  return { core: isEmpty ? undefined : new LedgerCore(store), close: () => store.close() };
}

async function codeOnDisk(folder: string, unplaced: KnownCode["unplaced"]): Promise<GivenCode> {
  const { core, close } = await openForReading(folder, "a check");
  return { options: { code: core ? codeIn(core, unplaced) : applying({ unplaced }) }, close };
}

function codeIn(core: LedgerCore, unplaced: KnownCode["unplaced"]): KnownCode {
  return applying({
    unplaced,
    packageAt: (address) => core.read((reader) => reader.blueprints(address)),
    blueprintAt(address) {
      const info = core.read((reader) => reader.info(address));
      return info?.kind === "Object" ? info.blueprint : undefined;
    },
  });
}
