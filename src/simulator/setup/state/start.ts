import { placePackage } from "../../builtins/package/place.js";
import { call } from "../../engine/calls.js";
import type { Administration } from "../../engine/execute.js";
import { Failure } from "../../engine/failure.js";
import { ACCOUNT } from "../../../native/account.js";
import { type HostedPackage, publishHosted } from "../../typescript/publish.js";
import { formatAddress } from "../../../values/address.js";
import type { NodeId } from "../../../values/entity.js";
import type { Network } from "../../../values/network.js";
import { OptionError } from "../../../values/optionError.js";
import { XRD } from "../../../values/wellKnown.js";
import { builtPackage, definitionPath, isModulePath, publishingHint } from "../calls/publish.js";
import { setClock } from "../clock.js";
import { LedgerCore, newMemoryStore } from "../../run/ledger.js";
import { createAccount, mintInto, reserveResource } from "../setUp.js";
import { createComponent } from "./components.js";
import type { PackageEntry, ReadFile, ResourceEntry, StartingState } from "./format.js";
import { type Holding, readHoldings } from "./holdings.js";
import { Names } from "./names.js";
import { checkResource, createResource, ROLE_KEYS, ruleFor } from "./resources.js";
import type { Started } from "./target.js";
import { blaming, type Path, refuse, validateState } from "./validate.js";
import { readInteger, readTime } from "./values.js";

const NO_FILES: ReadFile = () => {
  throw new OptionError("this names a file, and no readFile was given.");
};

/** Runs a module that a state names; nothing if there is no such file. */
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
  const state = validateState(input);
  const names = new Names(state, network);
  return { core: new Builder(state, names, readFile, loadModule).build(), names, mocks: state.mocks ?? [] };
}

/** Each step is a version of its own, since set-up too has the network's limits on one transaction. */
class Builder {
  private readonly core: LedgerCore;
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

  build(): LedgerCore {
    const { state, names, core, readFile } = this;
    const { epoch, time, resources = {}, packages = {}, components = {} } = state;
    for (const [name, entry] of Object.entries(resources)) checkResource(name, entry, this.nodeOf(name));
    for (const holding of readHoldings(state, names)) {
      const others = this.holdings.get(holding.resource) ?? [];
      others.push(holding);
      this.holdings.set(holding.resource, others);
    }
    if (epoch !== undefined)
      this.step(["epoch"], (system) => setClock(system, { epoch: readInteger("U64", epoch, ["epoch"]) }));
    if (time !== undefined)
      this.step(["time"], (system) => setClock(system, { milliseconds: readTime(time, ["time"]) }));
    for (const [account, key] of names.owners)
      this.step(["accounts", names.byNode.get(account) ?? ""], (system) =>
        createAccount(system, account, key),
      );
    for (const name of this.uncreated.keys()) this.createWithBadges(name);
    for (const holdings of this.holdings.values()) this.shareOut(holdings);
    for (const [name, entry] of Object.entries(packages)) this.publish(name, entry);
    for (const [name, entry] of Object.entries(components))
      createComponent(name, entry, { core, names, readFile });
    return core;
  }

  private publish(name: string, { path: file, owner }: PackageEntry): void {
    const path = ["packages", name, "path"];
    const rule = owner === undefined ? undefined : ruleFor(owner, this.names, ["packages", name, "owner"]);
    const place = { address: this.nodeOf(name), owner: rule && ({ kind: "Updatable", rule } as const) };
    const missing = (): never => refuse(path, `there is no file ${file}`);
    if (isModulePath(file)) {
      const source = blaming(path, () => this.loadModule(file)) ?? missing();
      return this.step(path, (system) => publishHosted(system, this.core.hosted, source, place));
    }
    if (!/\.wasm$/i.test(file)) refuse(path, "expected the path of a .wasm file, or of a .ts or .js module");
    const { code, rpd } =
      blaming(path, () => {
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
      drafts.push({ name, entry, node: this.nodeOf(name) });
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

  /** XRD is minted. Of any other resource, the first holder was given the whole supply. */
  private shareOut(holdings: readonly Holding[]): void {
    const source = holdings[0]?.account ?? "";
    for (const { path, account, resource: resource_address, content } of holdings) {
      const take = (system: Administration): NodeId => {
        const { withdraw, withdraw_non_fungibles } = ACCOUNT.calls;
        return typeof content === "bigint"
          ? call(system, source, withdraw, { resource_address, amount: content })
          : call(system, source, withdraw_non_fungibles, { resource_address, ids: new Set(content.keys()) });
      };
      if (resource_address === XRD && typeof content === "bigint")
        this.step(path, (system) => mintInto(system, account, XRD, content));
      else if (account !== source)
        this.step(path, (system) => call(system, account, ACCOUNT.calls.deposit, { bucket: take(system) }));
    }
  }

  private nodeOf(name: string): NodeId {
    return this.names.nodes.get(name) ?? "";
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
