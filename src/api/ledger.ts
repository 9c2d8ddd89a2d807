import type { Decimal } from "decimal.js";
import { ACCOUNT } from "../native/account.js";
import { FUNGIBLE_RESOURCE } from "../native/resource.js";
import type { Clock } from "../simulator/engine/builtInFields.js";
import { call } from "../simulator/engine/calls.js";
import { Failure } from "../simulator/engine/failure.js";
import type { Undoable } from "../simulator/fork/remote.js";
import type { Receipt } from "../simulator/receipt/receipt.js";
import { Bindings, type KnownNames } from "../simulator/run/bindings.js";
import { LedgerCore } from "../simulator/run/ledger.js";
import type { Target } from "../simulator/run/run.js";
import { runOne } from "../simulator/run/series.js";
import { readClock, setClock } from "../simulator/setup/clock.js";
import { advanceEpochs } from "../simulator/setup/epochs.js";
import type { ReadFile, StartingState } from "../simulator/setup/state/format.js";
import { startFrom } from "../simulator/setup/state/start.js";
import { packagesWithSubstitutes } from "../simulator/setup/substitutes/component.js";
import { type Mock, type Mocks, readMocks } from "../simulator/setup/substitutes/mock.js";
import type { MemoryStore } from "../simulator/store/memoryStore.js";
import { formatAddress, parseAddress } from "../values/address.js";
import { type Amount, fromAmount } from "../values/amount.js";
import { hash, utf8 } from "../values/bytes.js";
import { entityFacts, type NodeId } from "../values/entity.js";
import { toDecimal } from "../values/exact.js";
import { derivedAddress, hashKey } from "../values/keys.js";
import { type Network, type NetworkName, SIMULATOR } from "../values/network.js";
import { OptionError } from "../values/optionError.js";
import { excerpt, withArticle } from "../values/text.js";
import { XRD } from "../values/wellKnown.js";
import type { BalanceQuery } from "./balanceQuery.js";
import { clockAtEpoch, clockAtTime } from "./clock.js";
import type { Fork } from "./fork.js";
import { accessTo, type ForkAccess } from "./forkOption.js";
import type { ManifestInput } from "./manifestInput.js";
import { type OneOf, readOptions } from "./manifestOptions.js";
import { type RunOptions, toRequest } from "./options.js";
import { type Snapshot, Snapshots } from "./snapshots.js";
import { refuseMisspeltOptions, warnOfOptions } from "./unknownOptions.js";

/**
 * Runs a manifest on a scratch ledger, as `rtm run` does. That ledger supplies the accounts, balances,
 * signatures and fee that the manifest plainly needs, and the receipt lists each under `assumptions`.
 * Where it stops at unknown code or at a placeholder, `whatIf` says what happens if the gap is filled.
 */
export function dryRun(manifest: ManifestInput, options: RunOptions = {}): Receipt {
  return warnOfOptions(runOne(toRequest(manifest, options)), options);
}

/** For `new Ledger`. */
export interface LedgerOptions {
  /** Its manifests must be on it. Without this or a state, they may be on any, and new addresses are the simulator's. */
  readonly network?: OneOf<NetworkName>;
  /** What a `--state` file holds. Its names bind placeholders, and stand for addresses everywhere else. */
  readonly state?: StartingState;
  /** Gives the bytes of each file that the state names, or nothing if there is no such file. */
  readonly readFile?: ReadFile;
  /** What calls return in every run, such as `{ "pool.swap": "3 usd" }`, in place of their code. */
  readonly mocks?: Mocks;
  /** Starts from a real network. As `rtm run --fork` does, it then assumes owners' signatures and a fee. */
  readonly fork?: Fork;
}

/**
 * A ledger in memory, which assumes nothing: a manifest must lock its fee and have its signers.
 */
export class Ledger {
  /** The address of XRD on the ledger's network. */
  readonly xrd: string;
  readonly #core: LedgerCore;
  readonly #names: KnownNames | undefined;
  readonly #network: Network;
  readonly #mocks: readonly Mock[];
  readonly #snapshots = new Snapshots("ledger");
  readonly #fork: ForkAccess | undefined;
  readonly #undoable: Undoable = { mark: () => this.#mark() };
  #accounts: number = 0;

  constructor(options: LedgerOptions = {}) {
    refuseMisspeltOptions(options);
    const { state, readFile, mocks } = options;
    const { network } = readOptions({ network: options.network });
    this.#fork = accessTo(options);
    const started =
      this.#fork?.start(network) ??
      (state === undefined && !network
        ? undefined
        : startFrom(state === undefined ? {} : state, network, readFile));
    this.#core = (started?.core ?? new LedgerCore()).withPackages(packagesWithSubstitutes);
    this.#mocks = [...readMocks(mocks), ...readMocks(started?.mocks)];
    this.#names = started?.names;
    this.#network = started?.names.network ?? SIMULATOR;
    this.xrd = formatAddress(XRD, this.#network);
    this.#fork?.track(this.#undoable);
  }

  /**
   * The address of an empty account on the ledger's network, which can stand in `signers`. Every ledger gives
   * the same series, and nobody has the private keys.
   */
  newAccount(): string {
    const key = hashKey({ curve: "Ed25519", bytes: hash(utf8(`account ${this.#accounts++}`)) });
    const account = derivedAddress("account", key);
    // A fork need not ask its network about a made-up account.
    (this.#core.store as MemoryStore).noteDerived(account);
    return formatAddress(account, this.#network);
  }

  /** Gives an account new XRD, with no fee and whatever its deposit rules. */
  fund(account: string, amount: Amount): void {
    const { node, network } = addressOf("account", this.#resolve(account));
    const args = { amount: fromAmount(amount) };
    refuseFailure("fund the account", network, () =>
      this.#core.administer((system) => {
        const bucket = call(system, XRD, FUNGIBLE_RESOURCE.calls.mint, args);
        call(system, node, ACCOUNT.calls.deposit, { bucket });
      }),
    );
  }

  /** What an account or a component holds, in all its vaults. For a non-fungible, that is the number of ids. */
  balanceOf({ owner, resource = this.xrd }: BalanceQuery): Decimal {
    const { node, network } = addressOf("entity", this.#resolve(owner));
    const held = addressOf("resource", this.#resolve(resource)).node;
    return refuseFailure("read the balance", network, () =>
      this.#core.inspect((system) => {
        // A resource that does not exist must not read as an empty balance.
        system.info(held);
        return toDecimal(system.holdings(node, held));
      }),
    );
  }

  /** As `balanceOf`, for an account. */
  balance(account: string, resource: string = this.xrd): Decimal {
    const { node, network } = addressOf("account", this.#resolve(account));
    const args = { resource_address: addressOf("resource", this.#resolve(resource)).node };
    return refuseFailure("read the balance", network, () =>
      toDecimal(this.#core.inspect((system) => call(system, node, ACCOUNT.calls.balance, args))),
    );
  }

  /** The current epoch. Setting it moves the clock, forwards or backwards, and does nothing else. */
  get epoch(): number {
    return Number(this.#core.inspect(readClock).epoch);
  }

  set epoch(epoch: number) {
    this.#setClock(clockAtEpoch(epoch));
  }

  /** The current time. Only setting it moves it, to a `Date` or to text such as `"2025-01-31T12:00:00Z"`. */
  get time(): Date {
    return new Date(Number(this.#core.inspect(readClock).milliseconds));
  }

  set time(time: Date | string) {
    this.#setClock(clockAtTime(time));
  }

  /** Ends epochs as the network does, paying emissions to the active validators. The time stays as it is. */
  advanceEpochs(count: number = 1): void {
    refuseFailure("end the epoch", this.#network, () => advanceEpochs(this.#core, count));
  }

  /** Keeps the ledger as it is now. */
  snapshot(): Snapshot {
    return this.#snapshots.add(this.#mark());
  }

  /** Goes back, or forward, to a snapshot. */
  restore(snapshot: Snapshot): void {
    this.#snapshots.restore(snapshot);
  }

  /** A dry run: gives the receipt that `execute` would give next, and changes nothing. */
  simulate(manifest: ManifestInput, options: RunOptions = {}): Receipt {
    return this.#run(manifest, options, false);
  }

  /** Keeps all of a success, the fee of a failure, and nothing of any other outcome. */
  execute(manifest: ManifestInput, options: RunOptions = {}): Receipt {
    return this.#run(manifest, options, true);
  }

  #run(manifest: ManifestInput, options: RunOptions, commit: boolean): Receipt {
    const network = options.network ?? this.#names?.network.name;
    const request = toRequest(manifest, network ? { ...options, network } : options, this.#network);
    const target: Target = {
      core: this.#core,
      commit,
      origin: "state",
      mocks: this.#mocks,
      bindings: new Bindings(request.variables, false, this.#names),
    };
    const receipt = runOne(request, this.#fork?.target(target) ?? target);
    return warnOfOptions(receipt, options);
  }

  #mark(): () => void {
    const store = this.#core.store as MemoryStore;
    const [moment, accounts] = [store.snapshot(), this.#accounts];
    return () => {
      store.restore(moment);
      this.#accounts = accounts;
    };
  }

  #setClock(clock: Partial<Clock>): void {
    refuseFailure("set the clock", this.#network, () =>
      this.#core.administer((system) => setClock(system, clock)),
    );
  }

  #resolve(name: string): string {
    const node = this.#names?.nodes.get(name);
    return node ? formatAddress(node, this.#network) : name;
  }
}

function addressOf(
  prefix: "account" | "resource" | "entity",
  text: string,
): { node: NodeId; network: Network } {
  const { value, problem } = parseAddress(String(text));
  const facts = value && entityFacts(value.node);
  if (value && (prefix === "entity" || facts?.prefix === prefix)) return value;
  const reason = problem ?? `it belongs to ${withArticle(facts?.noun ?? "entity")}`;
  throw new OptionError(`${excerpt(String(text))} is not the address of ${withArticle(prefix)}: ${reason}.`);
}

function refuseFailure<T>(action: string, network: Network, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    throw new OptionError(`Cannot ${action}: ${error.explain((node) => formatAddress(node, network))}.`);
  }
}
