import { ACCOUNT_LOCKER } from "../../../src/native/locker.js";
import { ROLE_ASSIGNMENT } from "../../../src/native/modules.js";
import { FUNGIBLE_RESOURCE } from "../../../src/native/resource.js";
import { type Callable, OWNER_ROLE } from "../../../src/native/signature.js";
import type { Type } from "../../../src/sbor/type.js";
import type { AccessRule, ModuleId } from "../../../src/sbor/wellKnownTypes.js";
import type { Field } from "../../../src/simulator/builtins/support/state.js";
import { type Clock, VAULT_BALANCE, VAULT_IDS } from "../../../src/simulator/engine/builtInFields.js";
import { call } from "../../../src/simulator/engine/calls.js";
import type { ObjectInfo } from "../../../src/simulator/engine/nodeInfo.js";
import { collectionPartition, decodeIndexKey } from "../../../src/simulator/engine/partitions.js";
import type { Execution } from "../../../src/simulator/engine/transaction.js";
import { readClock } from "../../../src/simulator/setup/clock.js";
import { toHex } from "../../../src/values/bytes.js";
import { ONE } from "../../../src/values/decimal.js";
import { entityFacts, isAccount, isFungibleResource, type NodeId } from "../../../src/values/entity.js";
import type { IdType, LocalId } from "../../../src/values/nonFungibleId.js";
import { CONSENSUS_MANAGER, FAUCET, XRD } from "../../../src/values/wellKnown.js";
import { KEYS } from "../keys.js";
import type { OurEngine } from "../ours.js";

export interface Resource {
  readonly node: NodeId;
  /** The smallest amount of it. */
  readonly unit: bigint;
  /** Absent for a fungible, like `dataType`. */
  readonly idType?: IdType;
  readonly dataType?: Type;
  /** Every id that has been in a vault, burnt or not. */
  readonly ids: LocalId[];
  /** Its ids differ between the engines, and so does which of them a withdrawal by amount takes. */
  hasChosenIds: boolean;
}

/** Some of one resource, wherever it is. */
export interface Holding {
  readonly resource: Resource;
  amount: bigint;
  ids: readonly LocalId[];
}

export interface Vault extends Holding {
  readonly node: NodeId;
  readonly owner: NodeId;
  /** Its balance differs a little between the engines, so `amount` is only a part that both surely have. */
  hasPaidFee: boolean;
}

export interface Claim {
  readonly locker: NodeId;
  readonly claimant: NodeId;
  readonly resource: NodeId;
}

const accounts = KEYS.map(({ account }) => account);

/** They are never securified, so what they are given stays within reach. The first accepts every deposit. */
export const HOMES: readonly NodeId[] = accounts.slice(0, 4);
/** They pay the fees, which keeps the other accounts' balances exact. */
export const PAYERS: readonly NodeId[] = accounts.slice(4, 6);

const SPENDABLE_AFTER_FEES = 50n * ONE;

/** What exists and who holds what, as our ledger has it. */
export class World {
  /** The published packages, by the name of their code. */
  readonly packages = new Map<string, NodeId>();
  readonly resources: Resource[] = [];
  readonly vaults: Vault[] = [];
  readonly claims: Claim[] = [];
  readonly globals: NodeId[] = [];
  readonly withRoyalties: NodeId[] = [];
  readonly #byBlueprint = new Map<string, NodeId[]>();
  readonly #resources = new Map<NodeId, Resource>();
  readonly #vaults = new Map<NodeId, Vault>();
  readonly #rules = new Map<NodeId, Map<string, AccessRule>>();

  constructor(
    readonly engine: OurEngine,
    /** Whether the reference sorts its addresses of two entities as we do ours. */
    readonly sortsAlike: (a: NodeId, b: NodeId) => boolean,
  ) {
    for (const { account, identity } of KEYS.slice(0, 10)) {
      this.#add(account, "Account");
      this.#add(identity, "Identity");
    }
    for (const node of [XRD, FAUCET, CONSENSUS_MANAGER]) this.#add(node);
  }

  get clock(): Clock {
    return this.engine.core.inspect(readClock);
  }

  instancesOf(blueprint: string): readonly NodeId[] {
    return this.#byBlueprint.get(blueprint) ?? [];
  }

  /** Nothing for a key's account or identity that has not been used yet. */
  info(node: NodeId): ObjectInfo | undefined {
    const info = this.engine.core.read((reader) => reader.info(node));
    return info?.kind === "Object" ? info : undefined;
  }

  ask<Args, Result>(node: NodeId, method: Callable<Args, Result>, args: NoInfer<Args>): Result {
    return this.engine.core.inspect((system) => call(system, node, method, args));
  }

  /** Field 0 of a built-in, which holds all of its state. */
  state<T>(node: NodeId, field: Field<T>): T {
    return field.of([this.engine.core.read((reader) => reader.field(node, "Main", 0))]);
  }

  rule(node: NodeId, role: string, module: ModuleId = "Main"): AccessRule {
    const known = this.#rules.get(node) ?? new Map<string, AccessRule>();
    const { get, get_owner_role } = ROLE_ASSIGNMENT.calls;
    const rule =
      known.get(module + role) ??
      (role === OWNER_ROLE
        ? this.ask(node, get_owner_role, {}).rule
        : (this.ask(node, get, { module, role_key: role }) ?? this.rule(node, OWNER_ROLE)));
    this.#rules.set(node, known.set(module + role, rule));
    return rule;
  }

  resource(node: NodeId): Resource {
    const known = this.#resources.get(node);
    if (known) return known;
    const type = this.ask(node, FUNGIBLE_RESOURCE.calls.get_resource_type, {});
    const resource: Resource =
      type.kind === "Fungible"
        ? { node, unit: 10n ** BigInt(18 - type.divisibility), ids: [], hasChosenIds: false }
        : {
            node,
            unit: ONE,
            idType: type.id_type,
            dataType: this.engine.core.read((reader) => reader.typeOf(0, reader.info(node))),
            ids: [],
            hasChosenIds: type.id_type === "RUID",
          };
    this.#resources.set(node, resource);
    this.resources.push(resource);
    return resource;
  }

  vault(node: NodeId): Vault {
    const known = this.#vaults.get(node);
    if (known) return known;
    const { holder: owner = node, outer = XRD } = this.info(node) ?? {};
    const vault = { node, owner, resource: this.resource(outer), amount: 0n, ids: [], hasPaidFee: false };
    this.#vaults.set(node, vault);
    this.vaults.push(vault);
    this.refresh(vault);
    return vault;
  }

  /** The vaults of accounts that have some of a resource. */
  holders(resource: NodeId): Vault[] {
    return this.vaults.filter(
      (vault) => vault.resource.node === resource && vault.amount > 0n && isAccount(vault.owner),
    );
  }

  /** The resources that an entity has vaults of. */
  ownedResources(owner: NodeId): NodeId[] {
    return this.vaults.filter((vault) => vault.owner === owner).map(({ resource }) => resource.node);
  }

  record({ newEntities, vaultChanges, events, fee }: Execution): void {
    for (const node of newEntities) if (!this.globals.includes(node)) this.#add(node);
    for (const { name, emitter, module, payload } of events) {
      if (module === "RoleAssignment") this.#rules.delete(emitter);
      if (name === "VaultCreationEvent")
        this.vault(toHex(FUNGIBLE_RESOURCE.events.VaultCreationEvent.payload.decode(payload).vault_id));
      if (name === "LockFeeEvent") this.vault(emitter).hasPaidFee = true;
      if (name !== "StoreEvent") continue;
      const { claimant, resource_address } = ACCOUNT_LOCKER.events.StoreEvent.payload.decode(payload);
      this.claims.push({ locker: emitter, claimant, resource: resource_address });
    }
    for (const { vault } of fee.payments) this.vault(vault).hasPaidFee = true;
    for (const { vault } of [...vaultChanges, ...fee.payments]) this.refresh(this.vault(vault));
  }

  refresh(vault: Vault): void {
    const { node, resource } = vault;
    this.engine.core.read((reader) => {
      if (isFungibleResource(resource.node)) {
        const balance = reader.field(node, "Main", VAULT_BALANCE.field);
        vault.amount = balance ? VAULT_BALANCE.codec.decode(balance) : 0n;
        if (vault.hasPaidFee)
          vault.amount = vault.amount > 4n * SPENDABLE_AFTER_FEES ? SPENDABLE_AFTER_FEES : 0n;
        return;
      }
      const entries = reader.values(node, collectionPartition("Main", VAULT_IDS.collection));
      vault.ids = entries.map(({ key }) => VAULT_IDS.key.decode(decodeIndexKey(key)));
      vault.amount = BigInt(entries.length) * ONE;
    });
    resource.ids.push(...vault.ids.filter((id) => !resource.ids.includes(id)));
    resource.hasChosenIds ||= vault.ids.some((id) => this.engine.names.isNamed(id));
  }

  #add(node: NodeId, blueprint: string = this.info(node)?.blueprint.name ?? ""): void {
    this.globals.push(node);
    if (this.info(node)?.modules.includes("Royalty")) this.withRoyalties.push(node);
    this.#byBlueprint.set(blueprint, [...this.instancesOf(blueprint), node]);
    if (entityFacts(node)?.prefix === "resource") this.resource(node);
  }
}
