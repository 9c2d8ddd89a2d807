import { formatDecimal } from "../../../../values/decimal.js";
import { entityFacts, type NodeId } from "../../../../values/entity.js";
import type { LocalId } from "../../../../values/nonFungibleId.js";
import { listed, plural, quote } from "../../../../values/text.js";
import type { Namer } from "../../../engine/failure.js";
import type { Quantity } from "../../builtInComponents.js";
import { assume, type Assumption } from "../assumptions.js";
import type { OwnerBadge } from "./ownerBadges.js";

function describe(quantity: Quantity, resource: NodeId, name: Namer): string {
  return `${typeof quantity === "bigint" ? formatDecimal(quantity) : `${listed([...quantity])} of`} ${name(resource)}`;
}

export function validator(address: NodeId, stake: bigint): Assumption {
  return assume(
    "stand-in-validator",
    (name) =>
      `${name(address)} is a validator that accepts stake from anybody, and has ${formatDecimal(stake)} XRD staked`,
  );
}

export function stakeUnit(address: NodeId, unit: NodeId, rate: bigint): Assumption {
  return assume(
    "stake-unit",
    (name) =>
      `${name(unit)} is the stake unit of ${name(address)}, at ${formatDecimal(rate)} per XRD; the real rate may differ`,
  );
}

export function claimNft(address: NodeId, claim: NodeId): Assumption {
  return assume("claim-nft", (name) => `${name(claim)} is the claim NFT of ${name(address)}`);
}

export function claimWorth(claim: NodeId, byId: ReadonlyMap<LocalId, bigint>, each: bigint): Assumption {
  const amounts = byId.size ? [...new Set(byId.values())] : [each];
  return assume(
    "stake-claims",
    (name) =>
      `each ${name(claim)} that is held at the start is ready to claim, and worth ${listed(
        amounts.map((amount) => formatDecimal(amount)),
        "or",
      )} XRD`,
  );
}

export function ownerUnits(address: NodeId, locked: bigint, unlocked: bigint): Assumption {
  const parts = [
    ...(locked > 0n ? [`${formatDecimal(locked)} stake units locked`] : []),
    ...(unlocked > 0n ? [`${formatDecimal(unlocked)} stake units that have finished unlocking`] : []),
  ];
  return assume("owner-stake-units", (name) => `the owner of ${name(address)} has ${listed(parts)}`);
}

export function ownerBadge(address: NodeId, { resource, id }: OwnerBadge): Assumption {
  return assume(
    "owner-badge",
    (name) =>
      `${name(address)} is owned by whoever shows ${id === undefined ? "" : `${id} of `}${name(resource)}`,
  );
}

export function pool(
  address: NodeId,
  reserves: ReadonlyMap<NodeId, bigint>,
  unit: NodeId,
  supply: bigint,
): Assumption {
  return assume("stand-in-pool", (name) => {
    const held = listed(Array.from(reserves, ([resource, amount]) => describe(amount, resource, name)));
    return (
      `${name(address)} is a ${entityFacts(address)?.noun} that holds ${held}, and has issued ` +
      `${describe(supply, unit, name)} as its pool units; the real amounts and their ratio may differ`
    );
  });
}

export function role(address: NodeId, title: string, methods: readonly string[], badge?: NodeId): Assumption {
  const needed = `the ${title} role, which ${listed(methods.map(quote))} ${methods.length > 1 ? "need" : "needs"}`;
  return assume("component-role", (name) =>
    badge
      ? `on ${name(address)}, a proof of ${name(badge)} gives ${needed}`
      : `on ${name(address)}, this transaction has ${needed}; the real one may ask for a badge or a signature`,
  );
}

export function locker(address: NodeId): Assumption {
  return assume("stand-in-locker", (name) => `${name(address)} is an account locker`);
}

export function lockerHolds(address: NodeId, claimant: NodeId, resource: NodeId, held: Quantity): Assumption {
  return assume(
    "locker-holds",
    (name) => `${name(address)} holds ${describe(held, resource, name)} for ${name(claimant)}`,
  );
}

export function controller(address: NodeId, resource: NodeId, held: Quantity): Assumption {
  return assume(
    "stand-in-access-controller",
    (name) =>
      `${name(address)} is an access controller that holds ${describe(held, resource, name)}, and its primary role is not locked`,
  );
}

export function recoveryBadge(address: NodeId, badge: NodeId): Assumption {
  return assume("recovery-badge", (name) => `${name(badge)} is the recovery badge of ${name(address)}`);
}

export function recoveryFee(address: NodeId, amount: bigint): Assumption {
  return assume("recovery-fee", (name) => `${name(address)} holds ${formatDecimal(amount)} XRD for fees`);
}

export function recoveryDelay(address: NodeId, minutes: number): Assumption {
  return assume(
    "recovery-delay",
    (name) => `a timed recovery of ${name(address)} takes ${plural(minutes / (24 * 60), "day")}`,
  );
}

export function recoveryProposed(address: NodeId, proposer: string, isDue: boolean): Assumption {
  return assume(
    "recovery-proposed",
    (name) =>
      `the ${proposer} role of ${name(address)} has already proposed this recovery${isDue ? ", and its delay is over" : ""}`,
  );
}

export function badgeRequested(address: NodeId, proposer: string): Assumption {
  return assume(
    "badge-withdrawal-requested",
    (name) => `the ${proposer} role of ${name(address)} has already asked to withdraw the badge`,
  );
}
