import { OWNER_ROLE } from "../../../src/native/signature.js";
import type {
  AccessRule,
  Badge,
  BasicRequirement,
  ModuleId,
  Requirement,
} from "../../../src/sbor/wellKnownTypes.js";
import { ONE } from "../../../src/values/decimal.js";
import type { NodeId } from "../../../src/values/entity.js";
import type { LocalId } from "../../../src/values/nonFungibleId.js";
import { KEYS } from "../keys.js";
import { address, decimal, type Draft, idList, string } from "./draft.js";
import type { Vault } from "./world.js";

/** The index of a key that signs, or a proof from an account's vault. */
type Evidence = number | { readonly vault: Vault; readonly part: bigint | readonly LocalId[] };

/** Nothing if the rule cannot be met. */
type Found = readonly Evidence[] | undefined;

/** How many accounts deep a badge may lie, each owned through a badge in the next. */
const MAX_DEPTH = 2;

/** Finds exactly what a rule asks for, or at some risk one badge or one unit less. */
class Search {
  constructor(
    private readonly draft: Draft,
    private readonly risks: (probability: number) => boolean,
    private readonly depth: number = 0,
  ) {}

  rule(rule: AccessRule): Found {
    if (rule.kind === "Protected") return this.requirement(rule.requirement);
    return rule.kind === "AllowAll" ? [] : undefined;
  }

  private requirement(requirement: Requirement): Found {
    if (requirement.kind === "ProofRule") return this.basic(requirement.rule);
    const parts = requirement.requirements.map((part) => this.requirement(part));
    return this.countOf(requirement.kind === "AnyOf" ? 1 : parts.length, parts);
  }

  private basic(rule: BasicRequirement): Found {
    if (rule.kind === "Require") return this.badge(rule.badge);
    if (rule.kind === "AmountOf") return this.amountOf(rule.resource, rule.amount);
    const parts = rule.badges.map((badge) => this.badge(badge));
    return this.countOf(
      rule.kind === "CountOf" ? rule.count : rule.kind === "AnyOf" ? 1 : parts.length,
      parts,
    );
  }

  private countOf(count: number, parts: readonly Found[]): Found {
    const found = parts.filter((part) => part !== undefined);
    if (found.length < count) return undefined;
    return this.draft.random.some(found, this.risks(0.25) ? count - 1 : count).flat();
  }

  private badge(badge: Badge): Found {
    if (badge.kind === "Resource") return this.amountOf(badge.resource, 1n);
    const { resource, id } = badge.id;
    const signer = KEYS.findIndex((key) => key.badge.id === id && key.badge.resource === resource);
    if (signer >= 0) return this.risks(0.015) ? [] : [signer];
    const vault = this.draft.world.holders(resource).find(({ ids }) => ids.includes(id));
    return vault && this.proofs(vault, [id]);
  }

  private amountOf(resource: NodeId, least: bigint): Found {
    const { draft } = this;
    const vault = draft.random.any(draft.world.holders(resource).filter(({ amount }) => amount >= least));
    if (!vault) return undefined;
    const { unit, idType } = vault.resource;
    const enough = ((least + unit - 1n) / unit) * unit;
    const part = (amount: bigint): bigint | LocalId[] =>
      idType ? draft.random.some(vault.ids, Number(amount / ONE)) : amount;
    if (enough <= unit || !this.risks(0.35)) return this.proofs(vault, part(enough));
    // Two proofs that are enough only together do not meet the rule.
    return this.proofs(vault, part(enough - unit), ...(draft.random.chance(0.3) ? [part(unit)] : []));
  }

  private proofs(vault: Vault, ...parts: readonly (bigint | readonly LocalId[])[]): Found {
    if (this.depth === MAX_DEPTH) return undefined;
    const owner = new Search(this.draft, this.risks, this.depth + 1).rule(
      this.draft.world.rule(vault.owner, OWNER_ROLE),
    );
    return owner && [...owner, ...parts.map((part) => ({ vault, part }))];
  }
}

export function canMeet(draft: Draft, rule: AccessRule): boolean {
  return new Search(draft, () => false).rule(rule) !== undefined;
}

/** Adds the signatures and proofs that a rule asks for, if they can be had. */
export function meet(draft: Draft, rule: AccessRule): void {
  for (const evidence of new Search(draft, (probability) => draft.risks(probability)).rule(rule) ?? []) {
    if (typeof evidence === "number") {
      draft.signers.add(evidence);
      continue;
    }
    const { vault, part } = evidence;
    const [method, what] =
      typeof part === "bigint"
        ? ["create_proof_of_amount", decimal(part)]
        : ["create_proof_of_non_fungibles", idList(part)];
    const resource = address(vault.resource.node);
    const instruction = draft.write("CALL_METHOD", address(vault.owner), string(method), resource, what);
    if (!draft.proofs.has(instruction)) draft.instructions.push(instruction);
    draft.proofs.add(instruction);
  }
}

export function canActAs(draft: Draft, node: NodeId, role: string = OWNER_ROLE, module?: ModuleId): boolean {
  return canMeet(draft, draft.world.rule(node, role, module));
}

export function actAs(draft: Draft, node: NodeId, role: string = OWNER_ROLE, module?: ModuleId): void {
  meet(draft, draft.world.rule(node, role, module));
}
