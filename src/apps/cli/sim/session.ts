import envPaths from "env-paths";
import type { Execution, Transaction } from "../../../simulator/engine/transaction.js";
import { LedgerCore } from "../../../simulator/run/ledger.js";
import { parseEntity } from "../../../simulator/setup/calls/words.js";
import { type DiskStore, openDiskStore } from "../../../simulator/store/disk/diskStore.js";
import { entities, records, setting } from "../../../simulator/store/history.js";
import type { LedgerState } from "../../../simulator/store/store.js";
import type { NodeId } from "../../../values/entity.js";
import { SIMULATOR } from "../../../values/network.js";
import { OptionError } from "../../../values/optionError.js";
import { attachPublished } from "../modules/published.js";

/** Each is a setting of the ledger under its name here, so `undo` takes it back too. */
export type Defaults = Readonly<Record<"account" | "privateKey" | "ownerBadge", string>>;

/**
 * The description of the version that sets the first defaults. `undo` takes it back with the account's
 * creation.
 */
export const FIRST_DEFAULTS = "Made the new account the default";

const NO_DEFAULTS = 'There is no default account. Run "rtm sim new-account" first.';

function defaultsIn(state: LedgerState): Defaults | undefined {
  const [account, privateKey, ownerBadge] = ["account", "privateKey", "ownerBadge"].map((name) =>
    setting(state, name),
  );
  return account && privateKey && ownerBadge ? { account, privateKey, ownerBadge } : undefined;
}

/**
 * Keeps the last commit's execution. resim prints more than a receipt holds, and the ledger's latest record
 * may be another process's.
 */
class SessionCore extends LedgerCore {
  lastCommit: Execution | undefined;

  override commit(transaction: Transaction, payload?: Uint8Array): Execution {
    return (this.lastCommit = super.commit(transaction, payload));
  }
}

/** The ledger of one command. It is opened only if the command needs it. */
export class Session {
  readonly directory: string = process.env["DATA_DIR"] || envPaths("rtmkit", { suffix: "" }).data;
  private store?: DiskStore;
  private opened?: SessionCore;

  get core(): SessionCore {
    // DATA_DIR may hold resim's own ledger.
    this.store ??= openDiskStore(this.directory, SIMULATOR, true);
    if (!this.opened) attachPublished((this.opened = new SessionCore(this.store)), this.directory);
    return this.opened;
  }

  entities(): NodeId[] {
    return this.core.store.read((state) => Array.from(entities(state), ({ node }) => node));
  }

  /** The number of transactions that have been committed. */
  nonce(): number {
    return this.core.store.read(
      (state) => [...records(state)].filter(({ kind }) => kind === "transaction").length,
    );
  }

  defaults(): Defaults | undefined {
    return this.core.store.read(defaultsIn);
  }

  requireDefaults(): Defaults {
    const defaults = this.defaults();
    if (!defaults) throw new OptionError(NO_DEFAULTS);
    return defaults;
  }

  account(): NodeId {
    const { value } = parseEntity(this.requireDefaults().account, SIMULATOR);
    if (value === undefined) throw new OptionError(NO_DEFAULTS);
    return value;
  }

  setDefaults(defaults: Defaults): void {
    this.core.administer(
      () => undefined,
      `Set the default account to ${defaults.account}`,
      () => defaults,
    );
  }

  /** Sets the defaults only if there are none, and says whether it did. */
  offerDefaults(defaults: Defaults): boolean {
    if (this.defaults()) return false;
    // Another process may have set them since.
    this.core.administer(
      () => undefined,
      FIRST_DEFAULTS,
      (_, before) => (defaultsIn(before) ? {} : defaults),
    );
    return this.defaults()?.account === defaults.account;
  }

  close(): void {
    this.store?.close();
  }
}
