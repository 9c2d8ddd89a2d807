import { globalCallerBadge, packageBadge } from "../../../native/badges.js";
import { NON_FUNGIBLE_PROOF } from "../../../native/containers.js";
import type { Value } from "../../../sbor/value.js";
import type { Badge } from "../../../sbor/wellKnownTypes.js";
import type { NodeId } from "../../../values/entity.js";
import { isSignatureResource } from "../../../values/keys.js";
import type { GlobalId } from "../../../values/nonFungibleId.js";
import { listed } from "../../../values/text.js";
import { GLOBAL_CALLER_RESOURCE, PACKAGE_OF_DIRECT_CALLER_RESOURCE } from "../../../values/wellKnown.js";
import { assumedAmount } from "../assumedProofs.js";
import { NO_SIGNATURES, type Signatures, ZONE_PROOFS, ZONE_SIGNATURES } from "../builtInFields.js";
import { call } from "../calls.js";
import { type Contents, describeContents, proofContents, resourceOf } from "../containers.js";
import { OVERHEAD } from "../costs.js";
import type { Namer } from "../failure.js";
import { fieldKey, MODULE_PARTITIONS } from "../partitions.js";
import { describeBadge, type Evidence } from "../rules.js";
import type { Frame } from "./frame.js";

/**
 * The badges that one call can show: those in its callers' auth zones, and those that identify the callers.
 * Upstream searches them in `system/system_modules/auth/authorization.rs`.
 */
export class CallEvidence implements Evidence {
  /** The proofs of each zone stay encoded until they are needed, since a signature usually meets the rule. */
  private readonly zones: Value[] = [];
  private decodedProofs: NodeId[] | undefined;
  private readonly signatures: Signatures[] = [];
  /** Reads the proofs, which the callee itself may not see. */
  private readonly reader: Frame;

  constructor(private readonly frame: Frame) {
    const { globalCaller, sibling, actor, caller } = frame.origin;
    this.reader = frame.child({ actor, caller: caller?.origin.caller });
    for (const first of [globalCaller?.frame, sibling]) {
      for (let zoneOwner = first; zoneOwner; zoneOwner = zoneOwner.origin.sibling)
        this.addZone(zoneOwner.zone);
    }
  }

  has(badge: Badge): boolean {
    this.frame.fees.execute(OVERHEAD.badge);
    if (badge.kind === "Resource")
      return this.proofsOf(badge.resource).length > 0 || this.isAssumed(badge.resource, 0n);
    const { resource, id } = badge.id;
    return (
      this.callerBadge(resource)?.id === id ||
      this.signatures.some(
        ({ badges, everybody }) =>
          (everybody && isSignatureResource(resource)) ||
          badges.some((held) => held.id === id && held.resource === resource),
      ) ||
      // As on the network, this fails if the rule asks for an id of a fungible.
      this.proofsOf(resource).some((proof) =>
        call(this.reader, proof, NON_FUNGIBLE_PROOF.calls.NonFungibleProof_get_local_ids, {}).has(id),
      )
    );
  }

  hasAmount(resource: NodeId, amount: bigint): boolean {
    this.frame.fees.execute(OVERHEAD.badge);
    return (
      this.proofsOf(resource).some((proof) => proofContents(this.reader, proof).amount >= amount) ||
      this.isAssumed(resource, amount)
    );
  }

  /** Lists the signatures and proofs that were present, for an error message. */
  describe(): (name: Namer) => string {
    const proofs: Contents[] = this.proofs.map((proof) => proofContents(this.reader, proof));
    return (name) => {
      const shown = [
        ...this.signatures.flatMap(({ badges, everybody }) =>
          everybody ? ["every signature"] : badges.map((badge) => describeBadge(badge, name)),
        ),
        ...proofs.map((proof) => `a proof of ${describeContents(proof, name)}`),
      ];
      return `the auth zone held ${listed(shown) || "no signature and no proof"}`;
    };
  }

  private get proofs(): NodeId[] {
    return (this.decodedProofs ??= this.zones.flatMap((zone) => ZONE_PROOFS.codec.decode(zone)));
  }

  private isAssumed(resource: NodeId, least: bigint): boolean {
    return this.signatures.some(({ badges }) =>
      badges.some((held) => held.resource === resource && (assumedAmount(held) ?? -1n) >= least),
    );
  }

  private callerBadge(resource: NodeId): GlobalId | undefined {
    const { caller, globalCaller } = this.frame.origin;
    if (resource === PACKAGE_OF_DIRECT_CALLER_RESOURCE && caller)
      return packageBadge(caller.actor.blueprint.package);
    return resource === GLOBAL_CALLER_RESOURCE && globalCaller?.identity
      ? globalCallerBadge(globalCaller.identity)
      : undefined;
  }

  private proofsOf(resource: NodeId): NodeId[] {
    return this.proofs.filter((proof) => resourceOf(this.reader, proof) === resource);
  }

  private addZone(id: NodeId | undefined): void {
    const fields = id ? this.frame.kernel.workspace.peek(id)?.writes.get(MODULE_PARTITIONS.Main) : undefined;
    const field = (index: number): Value | undefined => fields?.get(fieldKey(index))?.value;
    const [proofs, signatures] = [field(ZONE_PROOFS.field), field(ZONE_SIGNATURES.field)];
    if (proofs) this.zones.push(proofs);
    this.signatures.push(signatures ? ZONE_SIGNATURES.codec.decode(signatures) : NO_SIGNATURES);
  }
}
