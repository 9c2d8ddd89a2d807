import type { Decimal } from "decimal.js";
import type { Clock } from "../../simulator/engine/builtInFields.js";
import type { Receipt } from "../../simulator/receipt/receipt.js";
import { findMethod } from "../../simulator/setup/calls/callee.js";
import { readClock, setClock } from "../../simulator/setup/clock.js";
import { advanceEpochs } from "../../simulator/setup/epochs.js";
import { startFrom } from "../../simulator/setup/state/start.js";
import { readMocks } from "../../simulator/setup/substitutes/mock.js";
import type { Amount } from "../../values/amount.js";
import { isAccount } from "../../values/entity.js";
import { SIMULATOR } from "../../values/network.js";
import type { BalanceQuery } from "../balanceQuery.js";
import { clockAtEpoch, clockAtTime } from "../clock.js";
import { accessTo } from "../forkOption.js";
import type { ManifestInput } from "../manifestInput.js";
import { readOptions } from "../manifestOptions.js";
import { type Snapshot, Snapshots } from "../snapshots.js";
import { refuseMisspeltOptions } from "../unknownOptions.js";
import { call, transfer } from "./calls.js";
import { DataReader } from "./data.js";
import { CURRENT } from "./directory.js";
import { pathOf, readFile, readIfPresent } from "./files.js";
import type {
  BenchOptions,
  CallOptions,
  Holdings,
  ManifestRunOptions,
  NewAccountOptions,
  NewNftsOptions,
  NewTokenOptions,
  PlaceOptions,
} from "./options.js";
import { callFunction, instantiate, publish } from "./packages.js";
import { catchFailure, type Result, type TransactionError } from "./result.js";
import { mint, newAccount, newNfts, newToken } from "./setUp.js";
import { submissionOf, submit, transact } from "./transact.js";
import type {
  AnyBlueprint,
  Arguments,
  Component,
  FunctionCall,
  FunctionName,
  FunctionValue,
  MethodCall,
  MethodName,
  MethodValue,
  StateOf,
} from "./typed.js";
import { World } from "./world.js";

/**
 * A ledger in memory for one test. An account, a resource, a package or a component is given by its address or
 * its name, in any letter case, and a resource also by the symbol or name in its metadata. A transaction that
 * does not succeed throws a `TransactionError`, and an argument that makes no sense an `OptionError`.
 */
export class Bench {
  readonly #world: World;
  readonly #snapshots = new Snapshots("bench");

  /** It starts with the account `"default"`, which is current and has 10000 XRD, unless the state has its own. */
  constructor(options: BenchOptions = {}) {
    refuseMisspeltOptions(options);
    const { network } = readOptions({ network: options.network });
    const fork = accessTo(options);
    const started =
      fork?.start(network) ??
      (options.state === undefined ? undefined : startFrom(options.state, network, readIfPresent));
    this.#world = new World(network ?? SIMULATOR, readMocks(options.mocks), started, fork);
    const own = ["account", "default"]
      .map((name) => started?.names.nodes.get(name))
      .find((node) => node && isAccount(node));
    this.use(own ? this.#world.address(own) : this.newAccount("default"));
  }

  /** Creates an account, and gives its address. */
  newAccount(name: string, options: NewAccountOptions = {}): string {
    return this.#world.address(newAccount(this.#world, name, options));
  }

  /** Makes an account the current one, which signs, pays in and receives, and is also called `"account"`. */
  use(account: string): void {
    this.#world.directory.current = this.#world.existing(account, "account");
  }

  /** Creates a fungible resource whose supply goes to the current account, and gives its address. */
  newToken(name: string, supply: Amount, options: NewTokenOptions = {}): string {
    return this.#world.address(newToken(this.#world, name, supply, options));
  }

  /** Creates a non-fungible resource, and gives its address. The current account gets these NFTs, by id. */
  newNfts(
    name: string,
    nfts: Readonly<Record<string, Readonly<Record<string, Amount | boolean | bigint>>>>,
    options: NewNftsOptions = {},
  ): string {
    return this.#world.address(newNfts(this.#world, name, nfts, options));
  }

  /** Gives an account, by default the current one, new XRD or more of a mintable token. It needs no badge. */
  mint(token: string, amount: Amount, account: string = CURRENT): void {
    mint(this.#world, token, amount, account);
  }

  /** Publishes TypeScript blueprints, or a `.wasm` file with its `.rpd` beside it, and gives the address. */
  publish(
    name: string,
    code: AnyBlueprint | readonly AnyBlueprint[] | string | URL,
    options: PlaceOptions = {},
  ): string {
    return this.#world.address(publish(this.#world, name, code, options));
  }

  /** Calls a function as `callFunction` does, names the component that it creates, and gives its address. */
  instantiate<B extends AnyBlueprint | string, F extends FunctionName<B>>(
    name: string,
    blueprint: B,
    functionName: F,
    ...rest: FunctionCall<B, F, CallOptions & PlaceOptions>
  ): Component<B>;
  instantiate(
    name: string,
    blueprint: AnyBlueprint | string,
    functionName: string,
    args: Arguments = {},
    options: CallOptions & PlaceOptions = {},
  ): string {
    return this.#world.address(instantiate(this.#world, name, { blueprint, functionName, args, options }));
  }

  /**
   * Calls a function as `call` calls a method. The blueprint is `"Name"`, `"package.Name"`, or a TypeScript
   * blueprint, which is published first if need be.
   */
  callFunction<B extends AnyBlueprint | string, F extends FunctionName<B>>(
    blueprint: B,
    functionName: F,
    ...rest: FunctionCall<B, F, CallOptions>
  ): Result<FunctionValue<B, F>>;
  callFunction(
    blueprint: AnyBlueprint | string,
    functionName: string,
    args: Arguments = {},
    options: CallOptions = {},
  ): Result {
    return callFunction(this.#world, { blueprint, functionName, args, options });
  }

  /**
   * Calls a method with plain values, by parameter name. A bucket or a proof is written `{ usd: 5 }` and comes
   * from the current account, which also takes whatever comes back.
   */
  call<C extends string, M extends MethodName<C>>(
    component: C,
    method: M,
    ...rest: MethodCall<C, M, CallOptions>
  ): Result<MethodValue<C, M>>;
  call(component: string, method: string, args: Arguments = {}, options: CallOptions = {}): Result {
    const world = this.#world;
    const callee = findMethod(world.reader(), world.directory.find(component), method, world.network);
    return call(world, callee, args, options);
  }

  /** Sends resources from the current account to another, subject to its deposit rules. */
  transfer(recipient: string, holdings: Holdings): Result<undefined> {
    return transfer(this.#world, recipient, holdings);
  }

  /** Runs a manifest as it is: its text, the bytes of its file, or a builder. It need not lock a fee, and any that it pays is refunded. */
  run(manifest: ManifestInput, options: ManifestRunOptions = {}): Result<unknown[]> {
    return transact(this.#world, submissionOf(manifest, options));
  }

  /** A dry run: gives the receipt that `run` would give next, whatever its status, and changes nothing. */
  simulate(manifest: ManifestInput, options: ManifestRunOptions = {}): Receipt {
    return submit(this.#world, submissionOf(manifest, options), false).receipt;
  }

  /** As `run`, for an `.rtm` file. */
  runFile(file: string | URL, options: ManifestRunOptions = {}): Result<unknown[]> {
    const title = pathOf(file);
    return transact(this.#world, { ...submissionOf(readFile(title), options), title });
  }

  /** Throws unless a transaction in `work` fails with this name, or with a message that matches the pattern. */
  expectFailure(expected: string | RegExp, work: () => unknown): TransactionError {
    const { error, problem } = catchFailure(expected, work);
    if (error) return error;
    throw new Error(problem);
  }

  /** The address behind a name. */
  address(name: string): string {
    return this.#world.address(this.#world.directory.find(name));
  }

  /** Gives an entity a name, such as one that a manifest created. */
  name(name: string, entity: string): void {
    const { directory } = this.#world;
    directory.checkFree(name);
    directory.add(name, this.#world.existing(entity));
  }

  /** What an account or a component holds, by default the current account and of XRD. For NFTs, that is their number. */
  balanceOf({ owner = CURRENT, resource = "xrd" }: Partial<BalanceQuery> = {}): Decimal {
    return this.#holding(resource, owner).amount;
  }

  /** As `balanceOf`. */
  balance(resource: string, owner: string = CURRENT): Decimal {
    return this.#holding(resource, owner).amount;
  }

  /** The ids of the NFTs that an account or a component holds, by default the current account, sorted. */
  nftIds(resource: string, owner: string = CURRENT): string[] {
    return this.#holding(resource, owner).ids;
  }

  /** The data of one NFT, such as `"#1#"`. */
  nftData(resource: string, id: string): unknown {
    return new DataReader(this.#world).nft(this.#world.existing(resource, "resource"), id);
  }

  /** A component's fields. A vault is `{ resource, amount }`, with `ids` for NFTs, and a key-value store a `Map`. */
  state<C extends string>(component: C): StateOf<C> {
    return new DataReader(this.#world).state(this.#world.existing(component, "component")) as StateOf<C>;
  }

  /** The current epoch. Setting it moves the clock, forwards or backwards, and does nothing else. */
  get epoch(): number {
    return Number(this.#world.core.inspect(readClock).epoch);
  }

  set epoch(epoch: number) {
    this.#setClock(clockAtEpoch(epoch));
  }

  /** The current time. Only setting it moves it, to a `Date` or to text such as `"2025-01-31T12:00:00Z"`. */
  get time(): Date {
    return new Date(Number(this.#world.core.inspect(readClock).milliseconds));
  }

  set time(time: Date | string) {
    this.#setClock(clockAtTime(time));
  }

  /** Ends epochs as the network does, paying emissions to the active validators. The time stays as it is. */
  advanceEpochs(count: number = 1): void {
    this.#world.attempt("end the epoch", () => advanceEpochs(this.#world.core, count));
  }

  /** Keeps the ledger, the names and the current account as they are now. */
  snapshot(): Snapshot {
    return this.#snapshots.add(this.#world.mark());
  }

  /** Goes back, or forward, to a snapshot. */
  restore(snapshot: Snapshot): void {
    this.#snapshots.restore(snapshot);
  }

  #holding(resource: string, owner: string): { amount: Decimal; ids: string[] } {
    const world = this.#world;
    return new DataReader(world).holding(world.existing(owner), world.existing(resource, "resource"));
  }

  #setClock(clock: Partial<Clock>): void {
    this.#world.setUp("set the clock", (system) => setClock(system, clock));
  }
}
