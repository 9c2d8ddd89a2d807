import type { ErrorCode } from "../../../native/errors/codes.js";
import type { BlueprintId } from "../../../native/signature.js";
import { hash, toHex, utf8 } from "../../../values/bytes.js";
import {
  ENTITY_TYPES,
  type EntityType,
  isEntity,
  NODE_ID_LENGTH,
  type NodeId,
  nodeIdFromHash,
} from "../../../values/entity.js";
import type { Network } from "../../../values/network.js";
import { quote } from "../../../values/text.js";
import type { BlueprintDefinition, HostedCode, PackageLoader } from "../definition.js";
import { fail, MissingCode } from "../failure.js";
import type { Meter } from "../feeReserve.js";
import { Costing } from "../fees/costing.js";
import { fieldKey, MODULE_PARTITIONS, storedInfo } from "../partitions.js";
import type { Tracer } from "../processor/tracer.js";
import type { StateReader } from "../store.js";
import type { CallSite } from "../trace.js";
import type { EmittedEvent, Log, Transaction } from "../transaction.js";
import { Workspace } from "./workspace.js";

/** What a transaction runs against. */
export interface Environment {
  readonly state: StateReader & { readonly network: Network };
  readonly packages: PackageLoader;
  readonly hosted?: HostedCode;
  /** Differs for each transaction that a ledger commits. New addresses and RUIDs derive from it. */
  readonly seed: string;
}

/** What all the frames of one transaction share. */
export class Kernel {
  readonly workspace: Workspace;
  readonly costing: Costing;
  readonly events: EmittedEvent[] = [];
  readonly logs: Log[] = [];
  /** Global addresses, in order of allocation. */
  readonly allocated: NodeId[] = [];
  /** The calls in progress. A failure leaves them in place, for the receipt. */
  readonly stack: CallSite[] = [];
  /** The id that set-up wants for the next node of its type. */
  chosenId: NodeId | undefined;
  /** How many values untrusted code has sent or received. */
  valuesHandled: number = 0;
  tracer: Tracer | undefined;
  private readonly packages = new Map<NodeId, ReadonlyMap<string, BlueprintDefinition>>();
  private derivations: number = 0;
  private transients: number = 0;

  constructor(
    readonly environment: Environment,
    readonly meter: Meter,
    /** The ledger's own set-up needs no badge, and may choose addresses. */
    readonly privileged: boolean,
    readonly settings: Partial<
      Pick<Transaction, "hash" | "preview" | "protocol" | "program" | "placement">
    > = {},
  ) {
    this.workspace = new Workspace(environment.state, meter);
    this.costing = new Costing(meter, (node) => this.workspace.peek(node)?.isNew ?? false);
  }

  /**
   * Returns undefined if the ledger lacks the package's code. Loading is charged with the first call, not
   * here.
   */
  blueprints(address: NodeId): ReadonlyMap<string, BlueprintDefinition> | undefined {
    const known = this.packages.get(address);
    if (known) return known;
    const found = this.environment.packages(address, (index) => {
      const written = this.workspace.peek(address)?.writes.get(MODULE_PARTITIONS.Main)?.get(fieldKey(index));
      return (written ?? this.environment.state.get(address, MODULE_PARTITIONS.Main, fieldKey(index)))?.value;
    });
    if (found) this.packages.set(address, found);
    return found;
  }

  findDefinition({ package: address, name }: BlueprintId): BlueprintDefinition | undefined {
    return this.blueprints(address)?.get(name);
  }

  definition(blueprint: BlueprintId, code: ErrorCode = "BlueprintDoesNotExist"): BlueprintDefinition {
    const definition = this.findDefinition(blueprint);
    if (definition) return definition;
    const isReserved = this.workspace.peek(blueprint.package)?.info.kind === "Phantom";
    if (isReserved) fail(code, (name) => `nothing is published at ${name(blueprint.package)} yet`);
    if (!this.blueprints(blueprint.package)) throw new MissingCode(blueprint.package);
    return fail(code, (name) => `${name(blueprint.package)} has no blueprint ${quote(blueprint.name)}`);
  }

  transactionHash(): string {
    return this.settings.hash ?? toHex(hash(utf8(this.environment.seed)));
  }

  /** Returns 32 bytes in hex that are unique on this ledger. */
  derive(): string {
    const derived = toHex(hash(utf8(`${this.environment.seed}/${this.derivations++}`)));
    this.environment.state.noteDerived?.(derived);
    return derived;
  }

  newId(type: EntityType): NodeId {
    const { chosenId } = this;
    if (chosenId && isEntity(chosenId, type)) {
      this.chosenId = undefined;
      return chosenId;
    }
    const id = nodeIdFromHash(type, this.derive());
    // Set-up may have put an entity at an address that was copied from an earlier receipt.
    return this.workspace.peek(id) || storedInfo(this.environment.state, id) ? this.newId(type) : id;
  }

  /** A transient object ends with the transaction, so a counter is unique enough and saves a hash. */
  newTransientId(): NodeId {
    return (
      ENTITY_TYPES.InternalGenericComponent.byte +
      String(this.transients++).padStart(2 * NODE_ID_LENGTH - 2, "0")
    );
  }
}
