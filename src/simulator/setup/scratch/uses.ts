import { type Alias, ALIASES } from "../../../manifest/language/aliases.js";
import type { Manifest, ReadableNode, UnknownNode, ValueNode } from "../../../manifest/language/ast.js";
import type { OperandType } from "../../../manifest/language/instructions.js";
import { ACCOUNT } from "../../../native/account.js";
import { resourceConstraints } from "../../../native/constraints.js";
import { FUNGIBLE_RESOURCE, NON_FUNGIBLE_RESOURCE, NON_FUNGIBLE_VAULT } from "../../../native/resource.js";
import { forEachLeafNode } from "../../../manifest/language/walk.js";
import type { NodeRule, Type } from "../../../sbor/type.js";
import { accessRule } from "../../../sbor/wellKnownTypes.js";
import { isAccount, isEntity } from "../../../values/entity.js";
import { fits, type MethodCall, roleOfCallee } from "../../../manifest/language/placeholders.js";
import type { Role } from "../../../manifest/language/nameHints.js";
import { interfaceNamed, MODULE_CALLS } from "../../../native/catalog.js";
import { callNamed } from "../../../native/signature.js";

/** What a manifest shows about one placeholder that stands for an address. */
export interface Use {
  readonly name: string;
  readonly binds: UnknownNode["binds"];
  /** Absent if nothing in the manifest tells. */
  role: Role | undefined;
  /** It is a resource or a vault of non-fungibles. */
  hasIds: boolean;
  /** It stands for a resource and one of its ids together. */
  readonly isGlobalId: boolean;
}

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

/** In the order of the text. */
export function findUses({ instructions }: Manifest): Use[] {
  const readable = instructions.filter((instruction) => instruction.kind !== "UNREADABLE");
  const finder = new UseFinder();
  for (const instruction of readable) finder.readOperands(instruction);
  finder.judgeCallees();
  for (const instruction of readable) finder.readArguments(instruction);
  return finder.finish();
}

/** The variable of a value that is one placeholder for an address or a global id, and nothing more. */
function addressVariable(node: ValueNode | undefined): string | undefined {
  if (node?.kind !== "Unknown" || (node.type !== "Address" && node.type !== "NonFungibleGlobalId"))
    return undefined;
  const [name] = node.variables;
  return node.template === `\${${name}}` ? name : undefined;
}

function isId(node: ValueNode | undefined): boolean {
  return (node?.kind === "Unknown" ? node.type : node?.kind) === "NonFungibleLocalId";
}

function holdsIds(node: ValueNode): boolean {
  if (node.kind === "Array") return node.elementKind === "NonFungibleLocalId" && node.elements.length > 0;
  return "fields" in node && node.fields.some(holdsIds);
}

class UseFinder {
  private readonly uses = new Map<string, Use>();
  /** Variables that also stand for something else, so that no one value serves. */
  private readonly mixed = new Set<string>();
  private readonly inCalls = new Set<Use>();
  private readonly calls = new Map<Use, MethodCall[]>();
  private readonly bucketResources = new Map<number, ValueNode>();
  /** Each vault with the first resource that is taken from the worktop after its recall. */
  private readonly recalls: { readonly vault: ValueNode; resource?: ValueNode }[] = [];

  readOperands(instruction: ReadableNode): void {
    forEachLeafNode(instruction, (leaf, operand) => this.readLeaf(leaf, operand));
    if ("resource" in instruction) {
      if ("ids" in instruction) this.markIds(instruction.resource);
      if (!("newBucket" in instruction)) return;
      const [recall, { newBucket, resource }] = [this.recalls.at(-1), instruction];
      if (recall) recall.resource ??= resource;
      if (newBucket.kind === "Bucket") this.bucketResources.set(newBucket.value, resource);
    } else if ("bucket" in instruction && instruction.bucket.kind === "Bucket") {
      if ("ids" in instruction || ("constraint" in instruction && holdsIds(instruction.constraint)))
        this.markIds(this.bucketResources.get(instruction.bucket.value));
    } else if ("method" in instruction) this.readCall(instruction);
  }

  judgeCallees(): void {
    for (const [use, calls] of this.calls) {
      use.role ??= roleOfCallee(use.name, calls);
      use.hasIds ||= calls.some(
        (call) => fits(NON_FUNGIBLE_RESOURCE, call) && !fits(FUNGIBLE_RESOURCE, call),
      );
    }
  }

  readArguments(instruction: ReadableNode): void {
    if ("rule" in instruction) this.readValue(instruction.rule, accessRule.type);
    if ("constraints" in instruction) {
      const { constraints } = instruction;
      this.readValue(constraints, resourceConstraints.type);
      for (const [resource, constraint] of constraints.kind === "Map" ? constraints.entries : [])
        if (holdsIds(constraint)) this.markIds(resource);
    }
    if (!("args" in instruction)) return;
    const { args } = instruction;
    const input = this.inputOf(instruction);
    const { fields = [], fieldNames = [] } = input?.kind === "Tuple" ? input : {};
    args.forEach((node, index) => this.readValue(node, fields[index]));
    if (fieldNames.includes("ids") || fieldNames.includes("local_id"))
      this.markIds(args[fieldNames.indexOf("resource_address")]);
  }

  finish(): Use[] {
    for (const { vault, resource } of this.recalls) {
      const [vaultUse, resourceUse] = [this.useOf(vault), this.useOf(resource)];
      if (vaultUse) vaultUse.hasIds ||= this.hasIds(resource);
      // No call names this resource, so it can only have come out of the vault.
      if (resourceUse && !this.inCalls.has(resourceUse)) resourceUse.hasIds ||= this.hasIds(vault);
    }
    return [...this.uses.values()].filter(({ name }) => !this.mixed.has(name));
  }

  private readLeaf(leaf: ValueNode, operand: OperandType): void {
    if (leaf.kind !== "Unknown") return;
    const name = addressVariable(leaf);
    if (name === undefined) {
      if (leaf.type !== "String") for (const variable of leaf.variables) this.mixed.add(variable);
      return;
    }
    const isGlobalId = leaf.type === "NonFungibleGlobalId";
    const role = isGlobalId ? "resource" : undefined;
    const use: Use = this.uses.get(name) ?? { name, binds: leaf.binds, role, hasIds: isGlobalId, isGlobalId };
    this.uses.set(name, use);
    use.role ??= OPERAND_ROLES[operand];
    if (operand === "arguments" || operand === "globalOrName") this.inCalls.add(use);
    if (use.binds !== leaf.binds || use.isGlobalId !== isGlobalId) this.mixed.add(name);
  }

  private readCall(instruction: Extract<ReadableNode, { method: unknown }>): void {
    const { kind, alias, address, method, args } = instruction;
    const use = this.useOf(address);
    if (kind === "CALL_DIRECT_VAULT_METHOD") this.recalls.push({ vault: address });
    if (!use || method.kind !== "String") return;
    const target = alias && (ALIASES[alias] as Alias).target;
    if (target) {
      use.role ??= target === "GlobalPackage" ? "package" : "resource";
      use.hasIds ||= target === "GlobalNonFungibleResourceManager";
    } else if (kind === "CALL_METHOD") {
      const calls = this.calls.get(use) ?? [];
      this.calls.set(use, calls);
      calls.push({ method: method.value, args });
    } else if (kind === "CALL_DIRECT_VAULT_METHOD") {
      use.hasIds ||= method.value === NON_FUNGIBLE_VAULT.calls.recall_non_fungibles.name;
    }
  }

  /** The parameters of a call, if they are known. */
  private inputOf(instruction: ReadableNode): Type | undefined {
    if (instruction.kind === "CALL_FUNCTION") {
      const { package: home, blueprint, function: name } = instruction;
      if (home.kind !== "Address" || blueprint.kind !== "String" || name.kind !== "String") return undefined;
      const found = interfaceNamed({ package: home.value, name: blueprint.value });
      return found && callNamed(found, name.value)?.input.type;
    }
    if (!("method" in instruction) || instruction.method.kind !== "String") return undefined;
    const { kind, address, method } = instruction;
    if (kind === "CALL_METADATA_METHOD" || kind === "CALL_ROLE_ASSIGNMENT_METHOD")
      return callNamed(MODULE_CALLS[kind], method.value)?.input.type;
    const mayBeAccount =
      address.kind === "Address"
        ? isAccount(address.value)
        : address.kind === "NamedAddress" || this.useOf(address)?.role === "account";
    return mayBeAccount ? callNamed(ACCOUNT, method.value)?.input.type : undefined;
  }

  private readValue(node: ValueNode, type: Type | undefined): void {
    if (node.kind === "Tuple" || node.kind === "Enum") {
      // The form of a global id.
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
      const [use, role] = [this.useOf(node), PARAMETER_ROLES[type.rule.is]];
      if (use && role) this.assign(use, role);
    }
  }

  private hasIds(node: ValueNode | undefined): boolean {
    if (node?.kind !== "Address") return this.useOf(node)?.hasIds ?? false;
    return (
      isEntity(node.value, "GlobalNonFungibleResourceManager") ||
      isEntity(node.value, "InternalNonFungibleVault")
    );
  }

  private markIds(resource: ValueNode | undefined): void {
    const use = this.useOf(resource);
    if (!use) return;
    this.assign(use, "resource");
    use.hasIds = true;
  }

  /** A component is only what remains when nothing else is known. */
  private assign(use: Use, role: Role): void {
    if (!use.role || use.role === "component") use.role = role;
  }

  private useOf(node: ValueNode | undefined): Use | undefined {
    const name = addressVariable(node);
    return name === undefined ? undefined : this.uses.get(name);
  }
}
