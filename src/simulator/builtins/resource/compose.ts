import { FUNGIBLE_RESOURCE } from "../../../native/resource.js";
import type { Callable } from "../../../native/signature.js";
import { formatDecimal, ONE } from "../../../values/decimal.js";
import { isFungibleResource, type NodeId } from "../../../values/entity.js";
import { listed } from "../../../values/text.js";
import { call } from "../../engine/calls.js";
import { describeContents, resourceOf } from "../../engine/containers.js";
import { fail, type Namer } from "../../engine/failure.js";
import { SwapSet } from "../../engine/swapSet.js";
import type { System } from "../../engine/system.js";
import { checkAmount } from "./amounts.js";
import { largest } from "./balance.js";
import { amountOfIds, type Ids } from "./ids.js";
import { FUNGIBLE, type Kind, NON_FUNGIBLE, type Sources } from "./kinds.js";
import { FUNGIBLE_SOURCED, NON_FUNGIBLE_SOURCED, proveAgain } from "./proof.js";

// Makes one proof out of those in an auth zone. Two proofs of the same tokens count once. Upstream defines
// this in `blueprints/resource/auth_zone/auth_zone_composition.rs`.

interface QuantityOps<Q> {
  readonly kind: Kind<Q>;
  readonly sources: Callable<object, Sources<Q>>;
  /** What several proofs of one container show between them. */
  cover(parts: readonly Q[]): Q;
  /** What a container can give towards what is wanted, and what is still wanted after that. */
  split(wanted: Q, offered: Q): readonly [given: Q, rest: Q];
}

const AMOUNTS: QuantityOps<bigint> = {
  kind: FUNGIBLE,
  sources: FUNGIBLE_SOURCED.calls.sources,
  cover: largest,
  split: (wanted, offered) => (wanted > offered ? [offered, wanted - offered] : [wanted, 0n]),
};

const IDS: QuantityOps<Ids> = {
  kind: NON_FUNGIBLE,
  sources: NON_FUNGIBLE_SOURCED.calls.sources,
  cover: (parts) => new Set(parts.flatMap((ids) => [...ids])),
  split(wanted, offered) {
    const rest = new SwapSet(wanted);
    const given = [...wanted].filter((id) => offered.has(id) && rest.remove(id));
    return [new Set(given), new Set(rest.items)];
  },
};

class Composer<Q> {
  /** What each proof of the resource has locked. */
  private readonly claims: Map<NodeId, Sources<Q>> = new Map();
  private readonly byContainer: Map<NodeId, Q[]> = new Map();
  /** Every locked quantity, in the order of the proofs. */
  readonly parts: Q[] = [];

  constructor(
    private readonly system: System,
    private readonly ops: QuantityOps<Q>,
    private readonly proofs: readonly NodeId[],
    private readonly resource: NodeId,
  ) {
    for (const proof of proofs.filter((proof) => resourceOf(system, proof) === resource)) {
      const sources = system.fees.unmetered(() => call(system, proof, ops.sources, {}));
      this.claims.set(proof, sources);
      for (const [container, part] of sources) {
        const parts = this.byContainer.get(container) ?? [];
        this.byContainer.set(container, parts);
        parts.push(part);
        this.parts.push(part);
      }
    }
  }

  offers(): Map<NodeId, Q> {
    return new Map(Array.from(this.byContainer, ([container, parts]) => [container, this.ops.cover(parts)]));
  }

  prove(shown: Q): NodeId {
    const { system, ops, resource } = this;
    return proveAgain(system, ops.kind, { resource, shown, sources: this.draw(shown) });
  }

  /** Takes from the containers in the order in which the proofs name them. */
  private draw(shown: Q): Sources<Q> {
    const [offers, sources] = [this.offers(), new Map<NodeId, Q>()];
    let wanted = shown;
    for (const proof of this.proofs) {
      this.requireSameKind(proof);
      if (!this.ops.kind.amountOf(wanted)) break;
      for (const container of this.claims.get(proof)?.keys() ?? []) {
        if (!this.ops.kind.amountOf(wanted)) return sources;
        const offered = offers.get(container);
        if (offered === undefined || sources.has(container)) continue;
        const [given, rest] = this.ops.split(wanted, offered);
        sources.set(container, given);
        wanted = rest;
      }
    }
    return sources;
  }

  /** The network's engine panics on reaching a proof of the other kind, even just after the last one needed. */
  private requireSameKind(proof: NodeId): void {
    const [other, resource] = [resourceOf(this.system, proof), this.resource];
    if (isFungibleResource(other) === isFungibleResource(resource)) return;
    fail(
      "Trap",
      (name) =>
        `the network cannot make a proof of ${name(resource)} from an auth zone that also holds this proof of ` +
        `${name(other)}, since only one of the two is fungible; pop or drop that proof first`,
    );
  }
}

function failUnproven(explain: (name: Namer) => string): never {
  return fail("InsufficientBaseProofs", (name) => `the proofs in the auth zone ${explain(name)}`);
}

function requireAmount(resource: NodeId, available: bigint, needed: bigint): void {
  if (needed <= available) return;
  failUnproven(
    (name) =>
      `show ${describeContents({ resource, amount: available }, name)}, but ${formatDecimal(needed)} was asked for`,
  );
}

/** Without an amount, the proof is of all that the given proofs show. */
export function composeAmount(
  system: System,
  proofs: readonly NodeId[],
  resource: NodeId,
  amount?: bigint,
): NodeId {
  const type = call(system, resource, FUNGIBLE_RESOURCE.calls.get_resource_type, {});
  checkAmount(amount ?? 0n, type.kind === "Fungible" ? type.divisibility : 0, resource);
  if (type.kind === "Fungible") {
    const composer = new Composer(system, AMOUNTS, proofs, resource);
    const available = [...composer.offers().values()].reduce((sum, offered) => sum + offered, 0n);
    requireAmount(resource, available, amount ?? available);
    return composer.prove(amount ?? available);
  }
  const composer = new Composer(system, IDS, proofs, resource);
  const available = IDS.cover(composer.parts);
  if (amount === undefined) return composer.prove(available);
  requireAmount(resource, amountOfIds(available), amount);
  return composer.prove(new Set([...available].slice(0, Number(amount / ONE))));
}

export function composeIds(system: System, proofs: readonly NodeId[], resource: NodeId, ids: Ids): NodeId {
  if (call(system, resource, FUNGIBLE_RESOURCE.calls.get_resource_type, {}).kind === "Fungible") {
    fail(
      "NonFungibleOperationNotSupported",
      (name) => `${name(resource)} is fungible, so it has no ids to prove`,
    );
  }
  const composer = new Composer(system, IDS, proofs, resource);
  const available = IDS.cover(composer.parts);
  const lacking = [...ids].filter((id) => !available.has(id));
  if (lacking.length) failUnproven((name) => `do not show ${listed(lacking, "or")} of ${name(resource)}`);
  return composer.prove(ids);
}
