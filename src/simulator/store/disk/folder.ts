import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { type Network, networkWithId } from "../../../values/network.js";
import { excerpt, printable } from "../../../values/text.js";
import { LedgerError } from "../store.js";
import { findDamage } from "./pages.js";
import { FORMAT } from "./records.js";
import { requireSpace } from "./space.js";
import { pagesToCheck } from "./stamp.js";

/** All our files are in this one folder, which is created atomically by a rename. */
export const OWN_FOLDER = "rtmkit-ledger";
const LABEL_FILE = "ledger.json";
export const DATA_FILE = "data.mdb";
const LOCK_FILE = "lock.mdb";

export function ledgerError(directory: string, problem: string): LedgerError {
  return new LedgerError(printable(`The ledger in ${directory} ${problem}.`));
}

export function damageError(directory: string, problem: string): LedgerError {
  const advice = "It is left as it is: restore it from a copy, or use another folder";
  return ledgerError(directory, `is damaged: ${problem}. ${advice}`);
}

/** Makes a ledger unless there is one. `fill` writes the database into the folder that it is given. */
export function ensureLedger(
  directory: string,
  network: Network,
  fill: (folder: string) => void,
  mayShare: boolean = false,
): void {
  const folder = join(directory, OWN_FOLDER);
  if (statSync(folder, { throwIfNoEntry: false })) return;
  if (statSync(directory, { throwIfNoEntry: false })?.isFile())
    throw ledgerError(directory, "cannot be opened: that is a file, not a folder");
  mkdirSync(directory, { recursive: true });
  const foreign = readdirSync(directory).find((name) => !name.startsWith(".") && name !== OWN_FOLDER);
  if (foreign !== undefined && !mayShare) {
    const problem = `${directory} is not a ledger of rtmkit, and holds other files, such as ${excerpt(foreign)}`;
    throw new LedgerError(printable(`${problem}. Name a new or empty folder.`));
  }
  const draft = mkdtempSync(join(directory, `.${OWN_FOLDER}-`));
  try {
    const label = JSON.stringify({ format: FORMAT, network: network.id });
    writeFileSync(join(draft, LABEL_FILE), `${label}\n`, { flush: true });
    requireSpace(draft);
    fill(draft);
    syncFolder(draft);
    renameSync(draft, folder);
    for (const parent of [directory, dirname(directory)]) syncFolder(parent);
  } catch (error) {
    // Another process may have been quicker.
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

function syncFolder(path: string): void {
  if (process.platform === "win32") return;
  const folder = openSync(path, "r");
  try {
    fsyncSync(folder);
  } finally {
    closeSync(folder);
  }
}

/** Checks that the ledger is safe to map into memory, and returns its network. It changes nothing. */
export function checkLedger(directory: string): Network {
  const existing = (name: string): string => {
    const path = join(directory, OWN_FOLDER, name);
    // Unlike `existsSync`, this throws if permission is denied.
    const found = statSync(path, { throwIfNoEntry: false });
    if (found?.isFile()) return path;
    throw damageError(directory, `${OWN_FOLDER}/${name} is ${found ? "not a file" : "missing"}`);
  };
  const { format, network } = parseLabel(readFileSync(existing(LABEL_FILE), "utf8"));
  if (typeof format === "number" && format > FORMAT) {
    const problem = `has format ${format}, and this version of rtmkit reads format ${FORMAT}; upgrade rtmkit`;
    throw ledgerError(directory, problem);
  }
  if (format !== FORMAT || typeof network !== "number" || network !== (network & 0xff))
    throw damageError(directory, `${LABEL_FILE} does not give its format and network`);
  const dataFile = existing(DATA_FILE);
  const damage = findDamage(dataFile, pagesToCheck(dataFile));
  if (damage) throw damageError(directory, damage);

  // The lmdb package may crash if it cannot open a file. Closing the lock file here would drop this process's locks.
  const lock = statSync(join(directory, OWN_FOLDER, LOCK_FILE), { throwIfNoEntry: false });
  for (const path of lock ? [dataFile, existing(LOCK_FILE)] : [dataFile])
    accessSync(path, constants.R_OK | constants.W_OK);
  if (!lock?.blocks) requireSpace(join(directory, OWN_FOLDER));
  return networkWithId(network);
}

function parseLabel(text: string): { format?: unknown; network?: unknown } {
  try {
    return (JSON.parse(text) as object | null) ?? {};
  } catch {
    return {};
  }
}
