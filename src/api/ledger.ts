import type { Decimal } from "decimal.js";
import { call } from "../simulator/engine/calls.js";
import { Failure } from "../simulator/engine/failure.js";
import { ACCOUNT } from "../native/account.js";
import { FUNGIBLE_RESOURCE } from "../native/resource.js";
import { Bindings, type KnownNames } from "../simulator/run/bindings.js";
import { LedgerCore } from "../simulator/run/ledger.js";
import type { Receipt } from "../simulator/receipt/receipt.js";
import { runOne } from "../simulator/run/series.js";
import type { ReadFile, StartingState } from "../simulator/setup/state/format.js";
import type { Clock } from "../simulator/engine/builtInFields.js";
import { readClock, setClock } from "../simulator/setup/clock.js";
import { advanceEpochs } from "../simulator/setup/epochs.js";
import { startFrom } from "../simulator/setup/state/start.js";
import { packagesWithSubstitutes } from "../simulator/setup/substitutes/component.js";
import { type Mock, type Mocks, readMocks } from "../simulator/setup/substitutes/mock.js";
import { formatAddress, parseAddress } from "../values/address.js";
import { type Amount, fromAmount } from "../values/amount.js";
import { toDecimal } from "../values/exact.js";
import { hash, utf8 } from "../values/bytes.js";
import { entityFacts, type NodeId } from "../values/entity.js";
import { derivedAddress, hashKey } from "../values/keys.js";
import { type Network, SIMULATOR } from "../values/network.js";
import { OptionError } from "../values/optionError.js";
import { excerpt, withArticle } from "../values/text.js";
import { XRD } from "../values/wellKnown.js";
import { clockAtEpoch, clockAtTime } from "./clock.js";
import { type RunOptions, toRequest } from "./options.js";

/**
 * Runs a manifest on a scratch ledger, as `rtm run` does. That ledger supplies the accounts, balances,
 * signatures and fee that the manifest plainly needs, and the receipt lists each under `assumptions`.
 * Where it stops at unknown code or at a placeholder, `whatIf` says what happens if the gap is filled.
 */
export function dryRun(text: string | Uint8Array, options: RunOptions = {}): Receipt {
  return runOne(toRequest(text, options));
}

interface LedgerOptions {
  readonly state?: StartingState;
  readonly readFile?: ReadFile;
  readonly mocks?: Mocks;
}

/**
 * A ledger in memory, which assumes nothing: a manifest must lock its fee and have its signers. It takes the
 * addresses of any network.
 */
export class Ledger {
  /** The address of XRD on the ledger's network. */
  readonly xrd: string;
  readonly #core: LedgerCore;
  readonly #names: KnownNames | undefined;
  readonly #network: Network;
  readonly #mocks: readonly Mock[];
  #accounts: number = 0;

  /**
   * `state` is what a `--state` file holds. Its names bind placeholders, and stand for addresses in `signers`,
   * `fund` and `balance`. Without one, the ledger's network is the simulator. `readFile` gives the bytes of
   * each file that the state names, or nothing if there is no such file. `mocks` hold for every run.
   */
  constructor({ state, readFile, mocks }: LedgerOptions = {}) {
    const started = state === undefined ? undefined : startFrom(state, undefined, readFile);
    this.#core = (started?.core ?? new LedgerCore()).withPackages(packagesWithSubstitutes);
    this.#mocks = [...readMocks(mocks), ...readMocks(started?.mocks)];
    this.#names = started?.names;
    this.#network = started?.names.network ?? SIMULATOR;
    this.xrd = formatAddress(XRD, this.#network);
  }

  /**
   * The address of an empty account on the ledger's network, which can stand in `signers`. Every ledger gives
   * the same series, and nobody has the private keys.
   */
  newAccount(): string {
    const key = hashKey({ curve: "Ed25519", bytes: hash(utf8(`account ${this.#accounts++}`)) });
    return formatAddress(derivedAddress("account", key), this.#network);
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

  /** What an account holds of a resource, XRD by default. For a non-fungible, that is the number of ids. */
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

  /** A dry run: gives the receipt that `execute` would give next, and changes nothing. */
  simulate(text: string | Uint8Array, options: RunOptions = {}): Receipt {
    return this.#run(text, options, false);
  }

  /** Keeps all of a success, the fee of a failure, and nothing of any other outcome. */
  execute(text: string | Uint8Array, options: RunOptions = {}): Receipt {
    return this.#run(text, options, true);
  }

  #run(text: string | Uint8Array, options: RunOptions, commit: boolean): Receipt {
    const network = options.network ?? this.#names?.network.name;
    const request = toRequest(text, network ? { ...options, network } : options, this.#network);
    return runOne(request, {
      core: this.#core,
      commit,
      mocks: this.#mocks,
      bindings: new Bindings(request.variables, false, this.#names),
    });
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

function addressOf(prefix: "account" | "resource", text: string): { node: NodeId; network: Network } {
  const { value, problem } = parseAddress(text);
  const facts = value && entityFacts(value.node);
  if (value && facts?.prefix === prefix) return value;
  const reason = problem ?? `it belongs to ${withArticle(facts?.noun ?? "entity")}`;
  throw new OptionError(`${excerpt(text)} is not the address of ${withArticle(prefix)}: ${reason}.`);
}

function refuseFailure<T>(action: string, network: Network, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    throw new OptionError(`Cannot ${action}: ${error.explain((node) => formatAddress(node, network))}.`);
  }
}
