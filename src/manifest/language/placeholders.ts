import { ACCOUNT } from "../../native/account.js";
import { BY_ENTITY_TYPE, interfaceAt, interfaceNamed, MODULE_CALLS } from "../../native/catalog.js";
import { resourceConstraints } from "../../native/constraints.js";
import { FUNGIBLE_RESOURCE, NON_FUNGIBLE_RESOURCE, NON_FUNGIBLE_VAULT } from "../../native/resource.js";
import { type BlueprintInterface, type Callable, callNamed, parametersOf } from "../../native/signature.js";
import type { NodeRule, Type } from "../../sbor/type.js";
import { accessRule } from "../../sbor/wellKnownTypes.js";
import { isAccount, isEntity, type NodeId } from "../../values/entity.js";
import { XRD } from "../../values/wellKnown.js";
import { isUserAccount } from "./accountEvidence.js";
import { type Alias, ALIASES } from "./aliases.js";
import type { Manifest, ReadableNode, ValueNode } from "./ast.js";
import type { OperandType } from "./instructions.js";
import { type Hint, hintOf, mayNameXrd } from "./nameHints.js";
import {
  accountEvidence,
  fits,
  likelyBlueprint,
  type Receiver,
  type Role,
  roleOfReceiver,
  takesArguments,
} from "./receiverRoles.js";
import { forEachLeafNode } from "./walk.js";

/** What a manifest shows about a placeholder for an address, or for a resource and one of its ids together. */
export interface Placeholder {
  readonly role: Role;
  /** It is a resource or a vault of non-fungibles. */
  readonly hasIds: boolean;
  /** The built-in package that it is. */
  readonly builtInPackage?: NodeId;
}

interface Findings {
  readonly name: string;
  role?: Role;
  hasIds: boolean;
  /** It is passed to a built-in that takes only XRD. */
  isPayment?: true;
  /** A call names it, so it may have come from elsewhere than a recall. */
  isInCall?: true;
  /** For each use as a package, the built-in one that fits. */
  readonly packages: Set<NodeId | undefined>;
}

type MethodNode = Extract<ReadableNode, { method: unknown }>;

const OPERAND_ROLES: Partial<Record<OperandType, Role>> = {
  resource: "resource",
  package: "package",
  packageOrName: "package",
  vault: "vault",
};

const PARAMETER_ROLES: Partial<Record<NodeRule["is"], Role>> = {
  GlobalResourceManager: "resource",
  GlobalPackage: "package",
};

/** A name alone settles these roles. A built-in component needs a fitting call as well. */
const SUFFICIENT_HINTS = ["account", "identity", "faucet", "xrd", "resource", "package", "vault"] as const;

/** What each of these methods expects in its bucket. */
const BUCKET_CONTENTS: Readonly<Record<string, "xrd" | "ids">> = {
  "Validator.stake": "xrd",
  "Validator.stake_as_owner": "xrd",
  "Validator.claim_xrd": "ids",
  "ConsensusManager.create_validator": "xrd",
  "AccessController.contribute_recovery_fee": "xrd",
};

const known = new WeakMap<Manifest, ReadonlyMap<string, Placeholder>>();

/** Says what each address placeholder stands for, by its template. Every command uses this cached result. */
export function placeholdersOf(manifest: Manifest): ReadonlyMap<string, Placeholder> {
  const placeholders = known.get(manifest) ?? new PlaceholderFinder().find(manifest);
  known.set(manifest, placeholders);
  return placeholders;
}

/** The built-in blueprint that an instruction names, whatever its package, if any function that it calls fits. */
export function blueprintNamedBy(instruction: ReadableNode): BlueprintInterface | undefined {
  if (!("blueprint" in instruction) || instruction.blueprint.kind !== "String") return undefined;
  const { value: name } = instruction.blueprint;
  const found = Object.values(BY_ENTITY_TYPE).find(({ id }) => id.name === name);
  if (!found || instruction.kind !== "CALL_FUNCTION") return found;
  const callable = instruction.function.kind === "String" && callNamed(found, instruction.function.value);
  return callable && callable.receiver === "none" && takesArguments(callable, instruction.args)
    ? found
    : undefined;
}

function isId(node: ValueNode | undefined): boolean {
  return (node?.kind === "Unknown" ? node.type : node?.kind) === "NonFungibleLocalId";
}

function holdsIds(node: ValueNode): boolean {
  if (node.kind === "Array") return node.elementKind === "NonFungibleLocalId" && node.elements.length > 0;
  if (node.kind === "Map") return node.entries.some(([, value]) => holdsIds(value));
  return "fields" in node && node.fields.some(holdsIds);
}

function needsOwner(method: string): boolean {
  return callNamed(ACCOUNT, method)?.access.kind === "roles";
}

function roleByName(hint: Hint | undefined): Role {
  return SUFFICIENT_HINTS.find((role) => role === hint) ?? "component";
}

class PlaceholderFinder {
  private readonly found = new Map<string, Findings>();
  private readonly receivers = new Map<Findings, Receiver>();
  private readonly bucketResources = new Map<number, ValueNode>();
  /** Each vault with the first resource that is taken from the worktop after its recall. */
  private readonly recalls: { readonly vault: ValueNode; resource?: ValueNode }[] = [];
  private lastReceiver: Receiver | undefined;
  private hasSigningAddress: boolean = false;
  private hasXrdAddress: boolean = false;

  find({ instructions, unbound }: Manifest): Map<string, Placeholder> {
    if (unbound.length === 0) return new Map();
    const readable = instructions.filter((instruction) => instruction.kind !== "UNREADABLE");
    for (const instruction of readable) this.readOperands(instruction);
    this.judgeReceivers();
    // This takes two passes. An argument can show what the receiver of an earlier call is, and so what that
    // call's arguments are.
    for (const instruction of [...readable, ...readable]) this.readArguments(instruction);
    this.followRecalls();
    const xrd = this.xrdPlaceholders();
    return new Map(
      Array.from(this.found.values(), (findings) => {
        const { name, role = roleByName(hintOf(name)), hasIds, packages } = findings;
        const [builtInPackage] = packages.size === 1 ? packages : [];
        const settled = xrd.includes(findings) ? "xrd" : role === "xrd" ? "resource" : role;
        return [name, { role: settled, hasIds, builtInPackage }];
      }),
    );
  }

  private readOperands(instruction: ReadableNode): void {
    forEachLeafNode(instruction, (leaf, operand) => this.readLeaf(leaf, operand));
    if ("args" in instruction) this.lastReceiver = undefined;
    if ("package" in instruction)
      this.at(instruction.package)?.packages.add(blueprintNamedBy(instruction)?.id.package);
    if ("resource" in instruction) {
      const { resource } = instruction;
      if (instruction.kind.includes("WORKTOP") && resource.kind !== "Invalid")
        this.lastReceiver?.returned.add(resource.kind === "Address" ? resource.value : resource.template);
      if ("ids" in instruction) this.markIds(resource);
      if (!("newBucket" in instruction)) return;
      const [recall, { newBucket }] = [this.recalls.at(-1), instruction];
      if (recall) recall.resource ??= resource;
      if (newBucket.kind === "Bucket") this.bucketResources.set(newBucket.value, resource);
    } else if ("bucket" in instruction) {
      if ("ids" in instruction || ("constraint" in instruction && holdsIds(instruction.constraint)))
        this.markIds(this.resourceIn(instruction.bucket));
    } else if ("method" in instruction) this.readCall(instruction);
  }

  private readLeaf(leaf: ValueNode, operand: OperandType): void {
    if (leaf.kind === "Address" && leaf.value === XRD) this.hasXrdAddress = true;
    if (leaf.kind !== "Unknown" || (leaf.type !== "Address" && leaf.type !== "NonFungibleGlobalId")) return;
    const findings = this.at(leaf) ?? { name: leaf.template, hasIds: false, packages: new Set() };
    this.found.set(leaf.template, findings);
    findings.role ??= OPERAND_ROLES[operand];
    if (leaf.type === "NonFungibleGlobalId") this.markIds(leaf);
    if (operand === "arguments" || operand === "globalOrName") findings.isInCall = true;
  }

  private readCall({ kind, alias, address, method, args }: MethodNode): void {
    if (kind === "CALL_DIRECT_VAULT_METHOD") this.recalls.push({ vault: address });
    if (method.kind !== "String") return;
    if (address.kind === "Address" && isAccount(address.value))
      this.hasSigningAddress ||= needsOwner(method.value);
    const findings = this.at(address);
    if (!findings) return;
    const target = alias && (ALIASES[alias] as Alias).target;
    if (target) {
      findings.role ??= target === "GlobalPackage" ? "package" : "resource";
      findings.hasIds ||= target === "GlobalNonFungibleResourceManager";
    } else if (kind === "CALL_DIRECT_VAULT_METHOD") {
      findings.hasIds ||= method.value === NON_FUNGIBLE_VAULT.calls.recall_non_fungibles.name;
    } else {
      const receiver = this.receivers.get(findings) ?? {
        name: findings.name,
        calls: [],
        returned: new Set(),
      };
      this.receivers.set(findings, receiver);
      this.lastReceiver = receiver;
      if (kind === "CALL_METHOD") receiver.calls.push({ method: method.value, args });
    }
  }

  private judgeReceivers(): void {
    const isUser = (receiver: Receiver): boolean =>
      isUserAccount(
        accountEvidence(receiver),
        receiver.calls.some(({ method }) => needsOwner(method)),
      );
    const hasUser = this.hasSigningAddress || [...this.receivers.values()].some(isUser);
    for (const [findings, receiver] of this.receivers) {
      const role = roleOfReceiver(receiver, hasUser);
      findings.role ??= role === "validator" && this.stakesOtherToken(receiver) ? "component" : role;
      findings.hasIds ||= receiver.calls.some(
        (call) => fits(NON_FUNGIBLE_RESOURCE, call) && !fits(FUNGIBLE_RESOURCE, call),
      );
    }
  }

  /** A dApp may have validators of its own, which take its own token. */
  private stakesOtherToken({ calls }: Receiver): boolean {
    return calls.some(({ method, args: [bucket] }) => {
      const resource = method === "stake" ? this.resourceIn(bucket) : undefined;
      if (resource?.kind === "Address") return resource.value !== XRD;
      return resource?.kind === "Unknown" && !mayNameXrd(resource.template);
    });
  }

  private readArguments(instruction: ReadableNode): void {
    if ("rule" in instruction) this.readValue(instruction.rule, accessRule.type);
    if ("constraints" in instruction) {
      const { constraints } = instruction;
      this.readValue(constraints, resourceConstraints.type);
      for (const [resource, constraint] of constraints.kind === "Map" ? constraints.entries : [])
        if (holdsIds(constraint)) this.markIds(resource);
    }
    if (!("args" in instruction)) return;
    const { args } = instruction;
    const callable = this.callableOf(instruction);
    const { fields, fieldNames = [] } = parametersOf(callable);
    args.forEach((node, index) => this.readValue(node, fields[index]));
    if (!callable) return;
    if (callable.name.includes("non_fungible")) this.markIds(args[fieldNames.indexOf("resource_address")]);
    const contents = BUCKET_CONTENTS[`${callable.blueprint.name}.${callable.name}`];
    const resource = this.resourceIn(args.find(({ kind }) => kind === "Bucket"));
    if (contents === "ids" || (callable.name === "airdrop" && args.some(holdsIds))) this.markIds(resource);
    const payment = contents === "xrd" && this.at(resource);
    if (payment) payment.isPayment = true;
  }

  /** The built-in method or function whose parameters the arguments of a call are likely to be. */
  private callableOf(instruction: ReadableNode): Callable | undefined {
    if (instruction.kind === "CALL_FUNCTION") {
      const { package: home, blueprint, function: name } = instruction;
      if (blueprint.kind !== "String" || name.kind !== "String") return undefined;
      const found =
        home.kind === "Address"
          ? interfaceNamed({ package: home.value, name: blueprint.value })
          : blueprintNamedBy(instruction);
      return found && callNamed(found, name.value);
    }
    if (!("method" in instruction) || instruction.method.kind !== "String") return undefined;
    const blueprint = this.blueprintOf(instruction, instruction.method.value);
    return blueprint && callNamed(blueprint, instruction.method.value);
  }

  private blueprintOf({ kind, address, args }: MethodNode, method: string): BlueprintInterface | undefined {
    if (kind === "CALL_DIRECT_VAULT_METHOD") return undefined;
    if (kind !== "CALL_METHOD") return MODULE_CALLS[kind];
    const role = this.at(address)?.role;
    const blueprint =
      address.kind === "Address"
        ? interfaceAt(address.value)
        : role && likelyBlueprint(role, { method, args });
    // A method with the name and parameters of an account's is assumed to mean the same by them.
    return blueprint ?? (fits(ACCOUNT, { method, args }) ? ACCOUNT : undefined);
  }

  private readValue(node: ValueNode, type: Type | undefined): void {
    if (node.kind === "Tuple" || node.kind === "Enum") {
      // A pair that ends in an id is a global id, so its first field is a non-fungible resource.
      if (node.kind === "Tuple" && node.fields.length === 2 && isId(node.fields[1]))
        this.markIds(node.fields[0]);
      const shape = node.kind === "Enum" && type?.kind === "Enum" ? type.variants.get(node.variant) : type;
      const types = shape && "fields" in shape ? shape.fields : [];
      node.fields.forEach((field, index) => this.readValue(field, types[index]));
    } else if (node.kind === "Array") {
      for (const item of node.elements)
        this.readValue(item, type?.kind === "Array" ? type.element : undefined);
    } else if (node.kind === "Map") {
      const types = type?.kind === "Map" ? type : undefined;
      for (const [key, value] of node.entries) {
        this.readValue(key, types?.key);
        this.readValue(value, types?.value);
      }
    } else if (type?.kind === "Reference" && type.rule) {
      this.assign(node, type.rule.blueprint === ACCOUNT.id.name ? "account" : PARAMETER_ROLES[type.rule.is]);
    }
  }

  private followRecalls(): void {
    for (const { vault, resource } of this.recalls) {
      const [ofVault, ofResource] = [this.at(vault), this.at(resource)];
      if (ofVault) ofVault.hasIds ||= this.hasIds(resource);
      // No call names this resource, so it can only have come out of the vault.
      if (ofResource && !ofResource.isInCall) ofResource.hasIds ||= this.hasIds(vault);
    }
  }

  /**
   * Different names are different resources, so a payment is assumed to be XRD only if nothing else is XRD.
   */
  private xrdPlaceholders(): Findings[] {
    const fungibles = [...this.found.values()].filter(
      ({ role = "xrd", hasIds }) => !hasIds && (role === "xrd" || role === "resource"),
    );
    const named = fungibles.filter(({ name }) => hintOf(name) === "xrd");
    return named.length > 0 || this.hasXrdAddress ? named : fungibles.filter(({ isPayment }) => isPayment);
  }

  private hasIds(node: ValueNode | undefined): boolean {
    if (node?.kind !== "Address") return this.at(node)?.hasIds ?? false;
    return (
      isEntity(node.value, "GlobalNonFungibleResourceManager") ||
      isEntity(node.value, "InternalNonFungibleVault")
    );
  }

  private markIds(resource: ValueNode | undefined): void {
    this.assign(resource, "resource");
    const findings = this.at(resource);
    if (findings) findings.hasIds = true;
  }

  /** `component` is the fallback role, so any other role replaces it. */
  private assign(node: ValueNode | undefined, role: Role | undefined): void {
    const findings = this.at(node);
    if (findings && role && (findings.role ?? "component") === "component") findings.role = role;
  }

  private resourceIn(bucket: ValueNode | undefined): ValueNode | undefined {
    return bucket?.kind === "Bucket" ? this.bucketResources.get(bucket.value) : undefined;
  }

  private at(node: ValueNode | undefined): Findings | undefined {
    const isAddress =
      node?.kind === "Unknown" && (node.type === "Address" || node.type === "NonFungibleGlobalId");
    return isAddress ? this.found.get(node.template) : undefined;
  }
}
