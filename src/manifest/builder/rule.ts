import { isRecord, refuseData } from "../../sbor/data/plain.js";
import type {
  AccessRule as StoredRule,
  Badge,
  BasicRequirement,
  Requirement,
} from "../../sbor/wellKnownTypes.js";
import { hashKey, parsePublicKey, signatureBadge } from "../../values/keys.js";
import { Argument } from "./argument.js";
import type { AddressInput, AmountInput, GlobalIdInput, Input } from "./input.js";

/** An access rule, as made by `rule`. */
export type AccessRule = Input<StoredRule>;

/** A rule that asks for proofs, and so can be combined with others. */
interface Protected {
  readonly kind: "Protected";
  readonly requirement: Input<Requirement>;
}

type BadgeInput = AddressInput | GlobalIdInput;

function badge(given: BadgeInput): Input<Badge> {
  const isOne = typeof given === "string" ? given.includes(":") : isRecord(given);
  return isOne
    ? { kind: "NonFungible", id: given as GlobalIdInput }
    : { kind: "Resource", resource: given as AddressInput };
}

function basic(requirement: Input<BasicRequirement>): Protected {
  return { kind: "Protected", requirement: { kind: "ProofRule", rule: requirement } };
}

function combined(kind: "AnyOf" | "AllOf", rules: readonly Protected[]): Protected {
  // With no parts, the network takes AllOf to allow everybody, which an empty list seldom means.
  if (rules.length === 0) refuseData(`The list of rules for ${kind}`, rules, "expected at least one rule");
  return {
    kind: "Protected",
    requirement: { kind, requirements: rules.map(({ requirement }) => requirement) },
  };
}

/** Makes access rules. A badge is a resource's address, or one non-fungible as `"resource_…:#1#"`. */
export const rule = {
  /** Allows anybody. */
  allowAll: (): AccessRule => ({ kind: "AllowAll" }),
  /** Allows nobody. */
  denyAll: (): AccessRule => ({ kind: "DenyAll" }),
  /** Allows whoever shows the badge. */
  require: (wanted: BadgeInput): Protected => basic({ kind: "Require", badge: badge(wanted) }),
  /** Allows whoever shows at least this amount of a resource. */
  amountOf: (amount: AmountInput, resource: AddressInput): Protected =>
    basic({ kind: "AmountOf", amount, resource }),
  /** Allows whoever shows at least `count` of the badges. */
  countOf: (count: number, ...badges: readonly BadgeInput[]): Protected =>
    basic({ kind: "CountOf", count, badges: badges.map(badge) }),
  /** Allows whoever signs with this public key, given in hex. */
  signedBy: (publicKey: string): Protected => {
    const { value: key, problem } = parsePublicKey(String(publicKey));
    const { resource, id } = signatureBadge(hashKey(key ?? refuseData("The key", publicKey, problem)));
    const resource_address = new Argument("Address", () => ({ kind: "Address", value: resource }));
    return basic({ kind: "Require", badge: badge({ resource_address, local_id: id }) });
  },
  /** Allows whoever meets at least one of the rules. */
  anyOf: (...rules: readonly Protected[]): Protected => combined("AnyOf", rules),
  /** Allows whoever meets all of the rules. */
  allOf: (...rules: readonly Protected[]): Protected => combined("AllOf", rules),
} as const;
