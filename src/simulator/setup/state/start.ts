import { ACCOUNT } from "../../../native/account.js";
import { formatAddress } from "../../../values/address.js";
import { isAccount, type NodeId } from "../../../values/entity.js";
import type { Network } from "../../../values/network.js";
import { OptionError } from "../../../values/optionError.js";
import { XRD } from "../../../values/wellKnown.js";
import { placePackage } from "../../builtins/package/place.js";
import { call } from "../../engine/calls.js";
import type { Administration } from "../../engine/execute.js";
import { Failure } from "../../engine/failure.js";
import { LedgerCore, newMemoryStore } from "../../run/ledger.js";
import { type HostedPackage, publishHosted } from "../../typescript/publish.js";
import { withdraw } from "../builtInComponents.js";
import { builtPackage, definitionPath, isModulePath, publishingHint } from "../calls/publish.js";
import { setClock } from "../clock.js";
import { activateValidators } from "../epochs.js";
import { createAccount, createIdentity, mintInto, reserveResource } from "../setUp.js";
import { addController, addLocker, addPool, addValidator, type Construction } from "./builtIns.js";
import { createComponent } from "./components.js";
import type { PackageEntry, ReadFile, ResourceEntry, StartingState } from "./format.js";
import { type Holding, quantityOf, readHoldings } from "./holdings.js";
import { issuedResources } from "./issued.js";
import { Names } from "./names.js";
import { checkResource, createResource, ROLE_KEYS, ruleFor } from "./resources.js";
import type { Started } from "./target.js";
import { atPath, type Path, refuse, validateState } from "./validate.js";
import { readInteger, readTime } from "./values.js";

const NO_FILES: ReadFile = () => {
  throw new OptionError("this names a file, and no readFile was given.");
};

/** Runs a module that a state names, or returns undefined if there is no such file. */
export type LoadModule = (path: string) => HostedPackage | undefined;

const NO_MODULES: LoadModule = () => {
  throw new OptionError("only the rtm command loads a module. In a test, import it and use rtmkit/testing.");
};

/** A ledger in memory that holds a starting state. A mistake in it throws an `OptionError`. */
export function startFrom(
  input: unknown,
  network?: Network,
  readFile: ReadFile = NO_FILES,
  loadModule: LoadModule = NO_MODULES,
): Started {
  const written = validateState(input);
  const issued = issuedResources(written);
  const state = { ...written, resources: { ...written.resources, ...Object.fromEntries(issued) } };
  const names = new Names(state, network);
  return {
    core: new Builder(state, names, readFile, loadModule).build(new Set(issued.keys())),
    names,
    mocks: state.mocks ?? [],
  };
}

/** Each step is a version of its own, since set-up too has the network's limits on one transaction. */
class Builder {
  private readonly core: LedgerCore;
  /** `balances` is in the order of the file, and `holdings` has the same entries by resource. */
  private balances: readonly Holding[] = [];
  private readonly holdings = new Map<NodeId, Holding[]>();
  private readonly uncreated: Map<string, ResourceEntry>;

  constructor(
    private readonly state: StartingState,
    private readonly names: Names,
    private readonly readFile: ReadFile,
    private readonly loadModule: LoadModule,
  ) {
    this.core = new LedgerCore(newMemoryStore(names.network));
    this.uncreated = new Map(Object.entries(state.resources ?? {}));
  }

  /** `issued` names the resources that a validator or a pool creates. */
  build(issued: ReadonlySet<string>): LedgerCore {
    const { state, names, core, readFile } = this;
    const { epoch, time, resources = {}, packages = {}, components = {} } = state;
    for (const [name, entry] of Object.entries(resources))
      checkResource(name, entry, this.names.nodeOf(name));
    this.balances = readHoldings(state, names);
    for (const holding of this.balances) {
      const others = this.holdings.get(holding.resource) ?? [];
      others.push(holding);
      this.holdings.set(holding.resource, others);
    }
    if (epoch !== undefined)
      this.step(["epoch"], (system) => setClock(system, { epoch: readInteger("U64", epoch, ["epoch"]) }));
    if (time !== undefined)
      this.step(["time"], (system) => setClock(system, { milliseconds: readTime(time, ["time"]) }));
    for (const [node, key] of names.owners) {
      const [list, create] = isAccount(node) ? ["accounts", createAccount] : ["identities", createIdentity];
      this.step([list, names.byNode.get(node) ?? ""], (system) => create(system, node, key));
    }
    for (const name of issued) this.uncreated.delete(name);
    for (const name of this.uncreated.keys()) this.createWithBadges(name);
    for (const [resource, [first]] of this.holdings)
      if (first && !issued.has(names.byNode.get(resource) ?? "")) this.distribute(resource, first.account);
    this.addBuiltIns();
    for (const [name, entry] of Object.entries(packages)) this.publish(name, entry);
    for (const [name, entry] of Object.entries(components))
      createComponent(name, entry, { core, names, readFile });
    // A key no longer owns an account or an identity that an access controller has taken over.
    for (const node of names.controlled) names.owners.delete(node);
    return core;
  }

  private publish(name: string, { path: file, owner }: PackageEntry): void {
    const path = ["packages", name, "path"];
    const rule = owner === undefined ? undefined : ruleFor(owner, this.names, ["packages", name, "owner"]);
    const place = { address: this.names.nodeOf(name), owner: rule && ({ kind: "Updatable", rule } as const) };
    const missing = (): never => refuse(path, `there is no file ${file}`);
    if (isModulePath(file)) {
      const source = atPath(path, () => this.loadModule(file)) ?? missing();
      return this.step(path, (system) => publishHosted(system, this.core.hosted, source, place));
    }
    if (!/\.wasm$/i.test(file)) refuse(path, "expected the path of a .wasm file, or of a .ts or .js module");
    const { code, rpd } =
      atPath(path, () => {
        const code = this.readFile(file);
        return code && builtPackage(file, code, this.readFile(definitionPath(file)));
      }) ?? missing();
    this.step(
      path,
      (system) => placePackage(system, { code, definition: rpd.definition, ...place }),
      (failure) => publishingHint(file, failure),
    );
  }

  /** A rule can name only a badge that exists or is reserved, and badges may guard each other. */
  private createWithBadges(first: string): void {
    const group = new Set([first]);
    const drafts: { name: string; entry: ResourceEntry; node: NodeId }[] = [];
    for (const name of group) {
      const entry = this.uncreated.get(name);
      if (!entry) continue;
      this.uncreated.delete(name);
      drafts.push({ name, entry, node: this.names.nodeOf(name) });
      for (const key of ROLE_KEYS) group.add(entry[key] ?? name);
    }
    this.step(["resources", first], (system) => {
      const reserved = drafts.map((draft) => ({
        ...draft,
        reservation: reserveResource(system, draft.node),
      }));
      for (const draft of reserved) {
        const holdings = this.holdings.get(draft.node) ?? [];
        const bucket = createResource(system, { ...draft, holdings }, this.names);
        if (bucket && holdings[0]) call(system, holdings[0].account, ACCOUNT.calls.deposit, { bucket });
      }
    });
  }

  /** XRD is minted. Any other resource is withdrawn from `source`, which has its whole supply. */
  private distribute(resource: NodeId, source: NodeId): void {
    for (const holding of this.holdings.get(resource) ?? []) {
      const { path, account, content } = holding;
      const take = (system: Administration): NodeId =>
        withdraw(system, source, resource, quantityOf(holding));
      if (resource === XRD && typeof content === "bigint")
        this.step(path, (system) => mintInto(system, account, XRD, content));
      else if (account !== source)
        this.step(path, (system) => call(system, account, ACCOUNT.calls.deposit, { bucket: take(system) }));
    }
  }

  private addBuiltIns(): void {
    const { names, state } = this;
    const context: Construction = {
      names,
      holdings: this.balances,
      has: (node) => this.core.read((reader) => reader.info(node) !== undefined),
      step: (path, work) => this.step(path, work),
      distribute: (resource, source) => this.distribute(resource, source),
    };
    for (const [name, entry] of Object.entries(state.validators ?? {})) addValidator(name, entry, context);
    if (state.validators) activateValidators(this.core);
    for (const [name, entry] of Object.entries(state.pools ?? {})) addPool(name, entry, context);
    for (const [name, entry] of Object.entries(state.lockers ?? {})) addLocker(name, entry, context);
    for (const [name, entry] of Object.entries(state.accessControllers ?? {}))
      addController(name, entry, context);
  }

  private step(
    path: Path,
    work: (system: Administration) => unknown,
    hint?: (code: string) => string | undefined,
  ): void {
    const { byNode, network } = this.names;
    try {
      this.core.administer(work, `Starting state: ${path.join(".")}`);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      refuse(
        path,
        error.explain((node) => byNode.get(node) ?? formatAddress(node, network)),
        hint?.(error.code),
      );
    }
  }
}
