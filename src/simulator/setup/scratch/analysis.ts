import { addressesIn } from "../../../manifest/language/addresses.js";
import type { Instruction } from "../../../manifest/language/program.js";
import { ACCOUNT } from "../../../native/account.js";
import { MODULE_CALLS } from "../../../native/catalog.js";
import { IDENTITY } from "../../../native/identity.js";
import { ACCOUNT_LOCKER } from "../../../native/locker.js";
import { NON_FUNGIBLE_RESOURCE, NON_FUNGIBLE_VAULT } from "../../../native/resource.js";
import { type Callable, callNamed } from "../../../native/signature.js";
import { forEachLeaf, type Value } from "../../../sbor/value.js";
import {
  entityFacts,
  isAccount,
  isEntity,
  isFungibleResource,
  isVault,
  type NodeId,
} from "../../../values/entity.js";
import type { Network } from "../../../values/network.js";
import { type IdType, idTypeOf, type LocalId } from "../../../values/nonFungibleId.js";
import { ALWAYS_VISIBLE } from "../../../values/wellKnownSet.js";
import { allIntents } from "../../engine/admission.js";
import type { Intent } from "../../engine/intent.js";
import { isIdentity } from "../setUp.js";
import { type BuiltInCall, byAddress, isGuarded } from "./components/calls.js";
import { findBuiltInCalls } from "./components/flow.js";
import { findOwnerBadges, type OwnerBadge } from "./components/ownerBadges.js";
import { signersAfterRecovery } from "./components/recoveredRoles.js";
import { inventAddress } from "./invent.js";

/** What a transaction's text asks of one resource. */
export class ResourceNeeds {
  /** The roles that its calls need, such as `minter`. */
  readonly roles = new Set<string>();
  /** Its metadata or its roles are changed. */
  isAdministered: boolean = false;
  mintsRuids: boolean = false;
  /** The number of fields in the first data that is minted. */
  fieldCount: number | undefined;
  readonly updatedFields = new Set<string>();
  /** Ids by where they occur: in a call on the resource or on its holder; in a bucket or a proof; elsewhere. */
  readonly ids = { called: new Set<LocalId>(), sought: new Set<LocalId>(), other: new Set<LocalId>() };

  /** The type of the first id decides, so that an id of another type stays a mistake. */
  get idType(): IdType {
    if (this.mintsRuids) return "RUID";
    const [first] = Object.values(this.ids).find((ids) => ids.size > 0) ?? [];
    return first ? idTypeOf(first) : "Integer";
  }
}

type Call = Extract<Instruction, { method: string }>;

const MANAGER = NON_FUNGIBLE_RESOURCE.calls;

/** These methods are public, but their code requires the owner of the claimant's account. */
const CLAIMS: readonly unknown[] = [ACCOUNT_LOCKER.calls.claim, ACCOUNT_LOCKER.calls.claim_non_fungibles];

/** What can be known of a transaction without running it. */
export class Analysis {
  /** The addresses in the order of the text, without those that the transaction itself creates. */
  readonly addresses = new Set<NodeId>();
  readonly vaultResources: ReadonlyMap<NodeId, NodeId>;
  /** The accounts and identities on which each intent makes a call that only their owner may. */
  readonly ownerCalls = new Map<Intent, Set<NodeId>>();
  /** The accounts, identities and validators whose owner's badge is shown. */
  readonly ownerBadges: ReadonlyMap<NodeId, OwnerBadge>;
  readonly network: Network;
  private readonly resources = new Map<NodeId, ResourceNeeds>();
  private readonly builtInCalls: ReadonlyMap<NodeId, readonly BuiltInCall[]>;

  /** `placeholders` has the addresses that were made up for placeholders. */
  constructor(root: Intent, placeholders?: ReadonlyMap<NodeId, string>) {
    this.network = root.program.network;
    const intents = allIntents(root);
    this.vaultResources = guessVaultResources(intents.flatMap(({ program }) => program.instructions));
    for (const intent of intents) this.readIntent(intent);
    for (const resource of this.vaultResources.values()) this.addresses.add(resource);
    for (const { address } of root.program.preallocated) this.addresses.delete(address);
    const calls = intents.flatMap((intent) => {
      const own = findBuiltInCalls(intent.program.instructions);
      for (const signer of signersAfterRecovery(own)) this.ownerCalls.get(intent)?.add(signer);
      return own;
    });
    this.builtInCalls = byAddress(calls);
    this.ownerBadges = findOwnerBadges(calls, (node) => placeholders?.has(node) === true);
    for (const { resource, id } of this.ownerBadges.values()) {
      this.addresses.add(resource);
      if (id !== undefined) this.needsOf(resource).ids.sought.add(id);
    }
  }

  /**
   * Lists the calls in the order of the text. A call of a method that the entity's blueprint lacks is left
   * out.
   */
  callsOn(address: NodeId): readonly BuiltInCall[] {
    return this.builtInCalls.get(address) ?? [];
  }

  needsOf(resource: NodeId): ResourceNeeds {
    const needs = this.resources.get(resource) ?? new ResourceNeeds();
    this.resources.set(resource, needs);
    return needs;
  }

  private readIntent(intent: Intent): void {
    const buckets = new Map<number, NodeId>();
    const owned = new Set<NodeId>();
    this.ownerCalls.set(intent, owned);
    for (const instruction of intent.program.instructions) {
      for (const node of addressesIn(instruction)) this.addresses.add(node);
      if ("newBucket" in instruction) buckets.set(instruction.newBucket, instruction.resource);
      if ("method" in instruction) this.readCall(instruction, owned);
      if ("args" in instruction) this.readGlobalIds(instruction.args);
      if ("constraints" in instruction && instruction.constraints.kind === "Map") {
        for (const [key, constraint] of instruction.constraints.entries)
          if (key.kind === "Address") collectIds(constraint, this.needsOf(key.value).ids.sought);
      }
      const resource =
        "resource" in instruction
          ? instruction.resource
          : "bucket" in instruction && buckets.get(instruction.bucket);
      if (!resource) continue;
      const needs = this.needsOf(resource);
      if ("ids" in instruction) for (const id of instruction.ids) needs.ids.sought.add(id);
      if ("constraint" in instruction) collectIds(instruction.constraint, needs.ids.sought);
      if (instruction.kind === "BURN_RESOURCE") addRoles(needs, MANAGER.burn);
    }
  }

  private readCall({ kind, address, method, args }: Call, owned: Set<NodeId>): void {
    if (typeof address === "number" || kind === "CALL_ROYALTY_METHOD") return;
    const isResource = entityFacts(address)?.class === "resource";
    if (kind === "CALL_DIRECT_VAULT_METHOD") {
      const needs = this.needsOf(this.vaultResources.get(address) ?? address);
      addRoles(needs, callNamed(NON_FUNGIBLE_VAULT, method));
      collectIds(args, needs.ids.called);
    } else if (kind !== "CALL_METHOD") {
      if (!isGuarded(callNamed(MODULE_CALLS[kind], method))) return;
      if (isAccount(address) || isIdentity(address)) owned.add(address);
      else if (isResource) this.needsOf(address).isAdministered = true;
    } else if (isAccount(address)) {
      const call = callNamed(ACCOUNT, method);
      if (isGuarded(call)) owned.add(address);
      this.readAccountCall(call, args.fields);
    } else if (isIdentity(address)) {
      if (isGuarded(callNamed(IDENTITY, method))) owned.add(address);
    } else if (isEntity(address, "GlobalAccountLocker")) {
      const call = callNamed(ACCOUNT_LOCKER, method);
      const [claimant] = args.fields;
      if (CLAIMS.includes(call) && claimant?.kind === "Address" && isAccount(claimant.value))
        owned.add(claimant.value);
      this.readAccountCall(call, args.fields);
    } else if (isResource) readManagerCall(this.needsOf(address), method, args.fields);
  }

  private readAccountCall(call: Callable | undefined, args: readonly Value[]): void {
    const type = call?.input.type;
    const position = type?.kind === "Tuple" ? type.fieldNames?.indexOf("resource_address") : undefined;
    const resource = args[position ?? -1];
    if (resource?.kind !== "Address") return;
    const needs = this.needsOf(resource.value);
    for (const value of args) collectIds(value, needs.ids.called);
    if (call === ACCOUNT.calls.burn || call === ACCOUNT.calls.burn_non_fungibles)
      addRoles(needs, MANAGER.burn);
  }

  private readGlobalIds(args: Value): void {
    let previous: Value | undefined;
    forEachLeaf(args, (leaf) => {
      if (leaf.kind === "NonFungibleLocalId" && previous?.kind === "Address")
        this.needsOf(previous.value).ids.other.add(leaf.value);
      previous = leaf;
    });
  }
}

function addRoles(needs: ResourceNeeds, call: Callable | undefined): void {
  if (call?.access.kind === "roles") for (const role of call.access.roles) needs.roles.add(role);
}

function collectIds(value: Value, into: Set<LocalId>): void {
  forEachLeaf(value, (leaf) => leaf.kind === "NonFungibleLocalId" && into.add(leaf.value));
}

function readManagerCall(needs: ResourceNeeds, method: string, [first, second]: readonly Value[]): void {
  const call = callNamed(NON_FUNGIBLE_RESOURCE, method);
  addRoles(needs, call);
  let data: Value | undefined;
  if (first?.kind === "NonFungibleLocalId") needs.ids.other.add(first.value);
  if (call === MANAGER.update_non_fungible_data && second?.kind === "String") {
    needs.updatedFields.add(second.value);
  } else if (call === MANAGER.mint && first?.kind === "Map") {
    for (const [id] of first.entries) collectIds(id, needs.ids.called);
    data = unwrap(first.entries[0]?.[1]);
  } else if (call === MANAGER.mint_ruid || call === MANAGER.mint_single_ruid) {
    needs.mintsRuids ||= needs.ids.called.size === 0;
    data = first?.kind === "Array" ? unwrap(first.elements[0]) : first;
  }
  if (data?.kind === "Tuple") needs.fieldCount ??= data.fields.length;
}

/** Each entry of a mint is a tuple around its data. */
function unwrap(entry: Value | undefined): Value | undefined {
  return entry?.kind === "Tuple" ? entry.fields[0] : undefined;
}

interface Waiting {
  readonly vaults: NodeId[];
  /** The resources looked for on the worktop since the last recall, the latest last. */
  readonly sought: Set<NodeId>;
}

/**
 * A vault's address does not tell its resource. We guess the one that the manifest next looks for on the
 * worktop, preferably one that no earlier call names. If there is none, we make one up.
 */
function guessVaultResources(instructions: readonly Instruction[]): Map<NodeId, NodeId> {
  const guesses = new Map<NodeId, NodeId>();
  const named = new Set<NodeId>();
  const fungible: Waiting = { vaults: [], sought: new Set() };
  const nonFungible: Waiting = { vaults: [], sought: new Set() };
  for (const instruction of instructions) {
    if ("resource" in instruction && instruction.kind.includes("WORKTOP")) {
      const { resource } = instruction;
      const { vaults, sought } = isFungibleResource(resource) ? fungible : nonFungible;
      if (ALWAYS_VISIBLE.has(resource) || sought.has(resource)) continue;
      sought.add(resource);
      const vault = named.has(resource) ? undefined : vaults.shift();
      if (vault) guesses.set(vault, resource);
    } else if ("args" in instruction) {
      for (const node of addressesIn(instruction)) {
        if (isVault(node) && !named.has(node)) {
          const { vaults, sought } = isEntity(node, "InternalFungibleVault") ? fungible : nonFungible;
          vaults.push(node);
          sought.clear();
        }
        named.add(node);
      }
    }
  }
  for (const waiting of [fungible, nonFungible]) {
    const type = waiting === fungible ? "GlobalFungibleResourceManager" : "GlobalNonFungibleResourceManager";
    const latest = [...waiting.sought].at(-1);
    for (const vault of waiting.vaults)
      guesses.set(vault, latest ?? inventAddress(type, `the resource in ${vault}`));
  }
  return guesses;
}
