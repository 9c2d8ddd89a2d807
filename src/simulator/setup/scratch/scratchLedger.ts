import { ACCOUNT } from "../../../native/account.js";
import { localId } from "../../../sbor/codec.js";
import { tupleValue, UNIT, type Value } from "../../../sbor/value.js";
import { entityFacts, isAccount, isGlobal, type NodeId } from "../../../values/entity.js";
import type { KeyHash } from "../../../values/keys.js";
import { MAINNET } from "../../../values/network.js";
import type { LocalId } from "../../../values/nonFungibleId.js";
import * as known from "../../../values/wellKnown.js";
import { ALWAYS_VISIBLE } from "../../../values/wellKnownSet.js";
import { builtInPackages } from "../../builtins/builtIns.js";
import { NON_FUNGIBLE_DATA } from "../../builtins/resource/nonFungible.js";
import { call } from "../../engine/calls.js";
import { dropEmptyBucket } from "../../engine/containers.js";
import type { PackageLoader } from "../../engine/definition.js";
import { administer, type Administration } from "../../engine/execute.js";
import { Failure } from "../../engine/failure.js";
import { FREE } from "../../engine/feeReserve.js";
import { type Environment, Kernel } from "../../engine/kernel/kernel.js";
import { collectionPartition, decodeEntryKey, storedInfo } from "../../engine/partitions.js";
import { Processor } from "../../engine/processor/processor.js";
import type { Changes } from "../../engine/store.js";
import type { Transaction } from "../../engine/transaction.js";
import { LedgerCore, newMemoryStore } from "../../run/ledger.js";
import { withdraw } from "../builtInComponents.js";
import { createAccount, createIdentity, emptyFaucet, handOver, isIdentity } from "../setUp.js";
import { Allocation } from "./allocation.js";
import type { Analysis } from "./analysis.js";
import * as assumed from "./assumptions.js";
import { ownerBadge } from "./components/assumptions.js";
import type { MakerContext, Step } from "./components/maker.js";
import { assignIssuers, makerOf } from "./components/makers.js";
import { ownerRule } from "./components/ownerBadges.js";
import { createResource, createVault, dataFields } from "./entities.js";
import { holderFor, ownerKeyOf } from "./invent.js";
import { toppingUp } from "./topUp.js";

/**
 * The network's own badges that an account can hold, each with an address to put in a made-up badge's data.
 */
const OWNER_BADGES: ReadonlyMap<NodeId, NodeId> = new Map([
  [known.ACCOUNT_OWNER_BADGE, known.FAUCET],
  [known.IDENTITY_OWNER_BADGE, known.FAUCET],
  [known.VALIDATOR_OWNER_BADGE, known.FAUCET],
  [known.PACKAGE_OWNER_BADGE, known.PACKAGE_PACKAGE],
]);

/** The account through which made-up components get what they hold. */
const SUPPLIER = holderFor(known.XRD);

/** Code that takes the place of what the ledger lacks. */
export interface Substitutes {
  /** `onMint` is called for each non-fungible that the substitute code creates. */
  packages(onMint?: (resource: NodeId, id: LocalId) => void): PackageLoader;
  /** Creates an entity at this address if it has a substitute for it, and returns whether it did. */
  create(core: LedgerCore, node: NodeId): boolean;
}

/** A trial run in which vaults never run short. Its changes are dropped. */
export interface Rehearsal {
  readonly processor: Processor;
  readonly failure?: Failure;
  readonly allocations: ReadonlyMap<NodeId, Allocation>;
}

/** A new ledger with an empty stand-in for each entity that a transaction names. */
export class ScratchLedger {
  readonly assumptions: assumed.Assumption[] = [];
  private readonly store = newMemoryStore();
  readonly core: LedgerCore;
  private readonly accounts = new Set<NodeId>();
  /** Each resource that accounts can be given, with a function that makes its empty allocation. */
  private readonly resources = new Map<NodeId, () => Allocation>();
  /** The resources that each component creates. */
  private readonly issued: ReadonlyMap<NodeId, readonly (NodeId | undefined)[]>;
  private readonly begun = new Set<NodeId>();

  constructor(
    private readonly analysis: Analysis,
    private readonly substitutes?: Substitutes,
  ) {
    this.core = new LedgerCore(this.store, undefined, substitutes?.packages());
    this.issued = assignIssuers(analysis);
    if (analysis.network.id === MAINNET.id && analysis.addresses.has(known.FAUCET))
      this.core.administer(emptyFaucet);
    for (const node of analysis.addresses) this.addEntity(node);
    for (const [vault, resource] of analysis.vaultResources) {
      if (this.has(vault) || !this.has(resource)) continue;
      this.core.administer((system) => createVault(system, vault, resource));
      this.accounts.add(holderFor(vault));
      this.assumptions.push(assumed.standInVault(vault, resource));
    }
  }

  /** The key that owns an account or an identity, unless a badge does. */
  keyOf(node: NodeId): KeyHash | undefined {
    return this.analysis.ownerBadges.has(node) ? undefined : ownerKeyOf(node);
  }

  rehearse(transaction: Transaction): Rehearsal {
    const allocations = this.newAllocations();
    const code =
      this.substitutes?.packages((resource, id) => allocations.get(resource)?.registerId(id)) ??
      builtInPackages;
    const kernel = new Kernel(
      this.environment(toppingUp({ accounts: this.accounts, allocations }, code)),
      FREE,
      false,
      transaction,
    );
    const processor = new Processor(kernel, transaction, transaction.blobs);
    try {
      processor.run();
      return { processor, allocations };
    } catch (failure) {
      if (failure instanceof Failure) return { processor, allocations, failure };
      throw failure;
    }
  }

  /**
   * Deposits what the vaults lacked in a rehearsal. The engine itself follows the flow, so nothing here needs
   * to know what an instruction does. The real run reports any failure.
   */
  fund(transaction: Transaction): void {
    const { allocations } = this.rehearse(transaction);
    const fundings: Funding[] = [];
    for (const [resource, { holdings, unheld }] of allocations) {
      for (const [account, holding] of holdings) {
        fundings.push({ account, resource, ...holding });
        this.assumptions.push(...assumed.funded(account, resource, holding));
      }
      if (unheld.size === 0) continue;
      fundings.push({ account: holderFor(resource), resource, amount: 0n, ids: unheld });
      this.assumptions.push(assumed.existingIds(resource, unheld));
    }
    if (fundings.length > 0) this.applyFundings(fundings);
  }

  private applyFundings(fundings: readonly Funding[]): void {
    const accounts = new Set(fundings.map(({ account }) => account));
    const packages = toppingUp({ accounts, allocations: this.newAllocations() });
    // Each funding runs separately, since set-up also has the network's limit on events.
    for (const funding of fundings) {
      const { changes } = administer(this.environment(packages), (system) => triggerTopUp(system, funding));
      this.store.update(() => ({ commit: changes }));
    }
  }

  private addEntity(node: NodeId): void {
    const { core, assumptions } = this;
    const subject = OWNER_BADGES.get(node);
    if (subject) this.addEntity(subject);
    if (this.has(node) || !isGlobal(node) || this.begun.has(node)) return;
    const issuer = [...this.issued].find(([, resources]) => resources.includes(node))?.[0];
    if (issuer) return this.addEntity(issuer);
    this.begun.add(node);
    const maker = makerOf(node);
    if (maker) maker.make(node, this.issued.get(node) ?? [], this.context());
    else if (isAccount(node) || isIdentity(node)) this.addOwned(node);
    else if (entityFacts(node)?.class === "resource") {
      const needs = this.analysis.needsOf(node);
      core.administer((system) => createResource(system, node, needs));
      this.resources.set(
        node,
        () => new Allocation(needs, () => tupleValue(dataFields(needs).map(() => UNIT))),
      );
      assumptions.push(...assumed.standInResource(node, needs));
    } else if (!this.substitutes?.create(core, node)) {
      core.administer((system) => system.declareOpaque(node));
      if (!ALWAYS_VISIBLE.has(node)) assumptions.push(assumed.unknownCode(node));
    }
  }

  private addOwned(node: NodeId): void {
    const badge = this.analysis.ownerBadges.get(node);
    this.core.administer((system) => {
      (isAccount(node) ? createAccount : createIdentity)(system, node);
      if (badge) handOver(system, node, ownerRule(badge));
    });
    if (isAccount(node)) this.accounts.add(node);
    this.assumptions.push(assumed.standInOwned(node, badge !== undefined));
    if (badge) this.assumptions.push(ownerBadge(node, badge));
  }

  private context(): MakerContext {
    const { analysis } = this;
    const trial = (step: Step): Changes => {
      const packages = toppingUp({ accounts: new Set([SUPPLIER]), allocations: this.newAllocations() });
      const work = (system: Administration): void =>
        step(system, (resource, what) => withdraw(system, SUPPLIER, resource, what));
      return administer(this.environment(packages), work).changes;
    };
    const setUp = (step: Step): void => {
      const commit = trial(step);
      this.store.update(() => ({ commit }));
    };
    return {
      analysis,
      has: (node) => this.has(node),
      require: (node) => this.addEntity(node),
      setUp,
      trySetUp: (step) => succeeds(() => setUp(step)),
      canObtain: (resource, what) =>
        succeeds(() =>
          trial((system, obtain) =>
            call(system, SUPPLIER, ACCOUNT.calls.deposit, { bucket: obtain(resource, what) }),
          ),
        ),
      offer: (resource, dataOf) =>
        this.resources.set(
          resource,
          () => new Allocation(analysis.needsOf(resource), dataOf ?? (() => UNIT), "RUID"),
        ),
      assume: (...assumptions) => this.assumptions.push(...assumptions),
    };
  }

  private newAllocations(): Map<NodeId, Allocation> {
    const { analysis } = this;
    const allocations = new Map([[known.XRD, new Allocation(analysis.needsOf(known.XRD), () => UNIT)]]);
    for (const [resource, newAllocation] of this.resources) allocations.set(resource, newAllocation());
    for (const [badge, subject] of OWNER_BADGES)
      if (analysis.addresses.has(badge))
        allocations.set(badge, new Allocation(analysis.needsOf(badge), () => badgeData(subject), "Bytes"));
    // In a series, an id that an earlier manifest moved, minted or burnt must not be supplied again.
    for (const [resource, allocation] of allocations)
      for (const key of this.store.keys(resource, collectionPartition("Main", NON_FUNGIBLE_DATA.index)))
        allocation.registerId(localId.decode(decodeEntryKey(key)));
    return allocations;
  }

  private has(node: NodeId): boolean {
    return storedInfo(this.store, node) !== undefined;
  }

  private environment(packages: PackageLoader): Environment {
    return { state: this.store, packages, seed: `scratch ${this.store.version}` };
  }
}

function succeeds(work: () => unknown): boolean {
  try {
    work();
    return true;
  } catch (error) {
    if (error instanceof Failure) return false;
    throw error;
  }
}

interface Funding {
  readonly account: NodeId;
  readonly resource: NodeId;
  readonly amount: bigint;
  readonly ids: ReadonlySet<LocalId>;
}

/**
 * Makes the top-up hooks fill a vault, by asking for a proof of the amount. Withdrawing nothing opens an
 * empty vault.
 */
function triggerTopUp(
  system: Administration,
  { account, resource: resource_address, amount, ids }: Funding,
): void {
  const { calls } = ACCOUNT;
  if (ids.size > 0) call(system, account, calls.create_proof_of_non_fungibles, { resource_address, ids });
  else if (amount > 0n) call(system, account, calls.create_proof_of_amount, { resource_address, amount });
  else dropEmptyBucket(system, call(system, account, calls.withdraw, { resource_address, amount }));
}

function badgeData(subject: NodeId): Value {
  return tupleValue([
    { kind: "String", value: "Stand-in Owner Badge" },
    { kind: "Reference", value: subject },
  ]);
}
