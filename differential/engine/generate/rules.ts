import type { AccessRule, Badge, BasicRequirement, Requirement } from "../../../src/sbor/wellKnownTypes.js";
import { ONE } from "../../../src/values/decimal.js";
import { XRD } from "../../../src/values/wellKnown.js";
import { KEYS } from "../keys.js";
import type { Draft } from "./draft.js";
import { HOMES, type Vault } from "./world.js";

// Access rules that the accounts at hand can meet.

function vaultAtHome({ world, random }: Draft): Vault | undefined {
  return random.any(world.vaults.filter(({ owner, amount }) => amount > 0n && HOMES.includes(owner)));
}

export function anyBadge(draft: Draft): Badge {
  const { random } = draft;
  const vault = random.chance(0.35) ? vaultAtHome(draft) : undefined;
  if (!vault) return { kind: "NonFungible", id: random.pick(KEYS).badge };
  const [resource, id] = [vault.resource.node, random.any(vault.ids)];
  return id && random.chance(0.6)
    ? { kind: "NonFungible", id: { resource, id } }
    : { kind: "Resource", resource };
}

function amountRequirement(draft: Draft): BasicRequirement {
  const vault = vaultAtHome(draft);
  if (!vault) return { kind: "AmountOf", amount: ONE, resource: XRD };
  const { unit, node } = vault.resource;
  const units = draft.random.upTo(vault.amount / unit / 20n + 1n);
  return { kind: "AmountOf", amount: units * unit - (draft.random.chance(0.15) ? 1n : 0n), resource: node };
}

function basicRequirement(draft: Draft): BasicRequirement {
  const { random } = draft;
  const badges = (): Badge[] => random.several(random.chance(0.05) ? 0 : 2, 4, () => anyBadge(draft));
  const countOf = (all: Badge[]): BasicRequirement => ({
    kind: "CountOf",
    count: random.chance(0.1) ? random.pick([0, all.length + 1]) : random.between(1, all.length),
    badges: all,
  });
  return random.weighted<BasicRequirement>(
    [4, () => ({ kind: "Require", badge: anyBadge(draft) })],
    [2, () => amountRequirement(draft)],
    [2, () => countOf(badges())],
    [1, () => ({ kind: "AllOf", badges: badges() })],
    [1, () => ({ kind: "AnyOf", badges: badges() })],
  );
}

function requirement(draft: Draft, depth: number): Requirement {
  const { random } = draft;
  if (depth === 2 || random.chance(0.8)) return { kind: "ProofRule", rule: basicRequirement(draft) };
  const requirements = random.several(random.chance(0.05) ? 0 : 1, 3, () => requirement(draft, depth + 1));
  return { kind: random.pick(["AnyOf", "AllOf"] as const), requirements };
}

export function anyRule(draft: Draft): AccessRule {
  return draft.random.weighted<AccessRule>(
    [5, () => ({ kind: "AllowAll" })],
    [1, () => ({ kind: "DenyAll" })],
    [19, () => ({ kind: "Protected", requirement: requirement(draft, 0) })],
  );
}
