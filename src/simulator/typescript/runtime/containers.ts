import { AUTH_ZONE, localIds, NON_FUNGIBLE_BUCKET } from "../../../native/containers.js";
import { FUNGIBLE_VAULT, NON_FUNGIBLE_VAULT } from "../../../native/resource.js";
import * as t from "../../../sbor/codec.js";
import { bucket as bucketType, resourceAddress } from "../../../sbor/wellKnownTypes.js";
import { isFungibleResource, isVault, type NodeId } from "../../../values/entity.js";
import { toDecimal } from "../../../values/exact.js";
import type { LocalId } from "../../../values/nonFungibleId.js";
import { put, take, takeAll } from "../../builtins/support/vaults.js";
import { call } from "../../engine/calls.js";
import {
  amountOf,
  dropEmptyBucket,
  dropProof,
  emptyVault,
  isBucket,
  isProof,
  proofContents,
  resourceOf,
} from "../../engine/containers.js";
import { fail, Failure } from "../../engine/failure.js";
import type { System } from "../../engine/system.js";
import type { Bucket, Proof, Treasury } from "../objects.js";
import type { Session } from "./session.js";

const BUCKET = NON_FUNGIBLE_BUCKET.calls;
const ALL_IDS = { limit: 2 ** 32 - 1 };

/** Checks that the code still has the node. The kernel's own message would say that it never had it. */
function held(system: System, node: NodeId): NodeId {
  try {
    system.info(node);
    return node;
  } catch (error) {
    if (!(error instanceof Failure) || error.code !== "NodeNotVisible") throw error;
    return fail(
      "NodeNotVisible",
      `${system.actor.blueprint.name} used a bucket, a proof or a vault that it had already given up`,
    );
  }
}

export function bucketNode(session: Session, bucket: unknown): NodeId {
  return held(session.system, session.read(bucket, bucketType, "the bucket"));
}

function idsIn(system: System, node: NodeId): ReadonlySet<LocalId> {
  if (isFungibleResource(resourceOf(system, node))) return new Set();
  return isVault(node)
    ? call(system, node, NON_FUNGIBLE_VAULT.calls.get_non_fungible_local_ids, ALL_IDS)
    : call(system, node, BUCKET.get_non_fungible_local_ids, {});
}

function proofOfAll(system: System, node: NodeId): NodeId {
  return isFungibleResource(resourceOf(system, node))
    ? call(system, node, FUNGIBLE_VAULT.calls.create_proof_of_amount, { amount: amountOf(system, node) })
    : call(system, node, BUCKET.create_proof_of_non_fungibles, { ids: idsIn(system, node) });
}

/** Runs `work` with a proof of each container in the auth zone. */
export function authorize<T>(system: System, containers: readonly NodeId[], work: () => T): T {
  for (const node of containers)
    call(system, system.authZone(), AUTH_ZONE.calls.push, { proof: proofOfAll(system, node) });
  const result = work();
  for (let left = containers.length; left > 0; left--) {
    const proof = call(system, system.authZone(), AUTH_ZONE.calls.pop, {});
    if (proof) dropProof(system, proof);
  }
  return result;
}

export function newVault(session: Session, contents: unknown): NodeId {
  const { system } = session;
  if (typeof contents === "string")
    return emptyVault(system, session.read(contents, resourceAddress, "the vault"));
  const bucket = bucketNode(session, contents);
  const vault = emptyVault(system, resourceOf(system, bucket));
  put(system, vault, bucket);
  return vault;
}

function proofHandle(session: Session, node: NodeId): Proof {
  const { system } = session;
  return session.expose<Proof>({
    kind: "Proof",
    resource: session.address(resourceOf(system, node)),
    get amount() {
      return toDecimal(proofContents(system, held(system, node)).amount);
    },
    get ids() {
      return [...(proofContents(system, held(system, node)).ids ?? [])];
    },
  });
}

function holderHandle(session: Session, node: NodeId): object {
  const { system } = session;
  const self = (): NodeId => held(system, node);
  // A bucket still tells its resource once it is gone. A vault is not read until it is used.
  let resource = isVault(node) ? undefined : resourceOf(system, node);
  return session.expose<Omit<Bucket, "kind" | "drop"> & { kind: string }>({
    kind: isVault(node) ? "Vault" : "Bucket",
    get resource() {
      return session.address((resource ??= resourceOf(system, self())));
    },
    get amount() {
      return toDecimal(amountOf(system, self()));
    },
    get ids() {
      return [...idsIn(system, self())];
    },
    put: (bucket) => put(system, self(), bucketNode(session, bucket)),
    take: (amount) =>
      session.handle(take(system, self(), session.read(amount, t.decimal, "the amount to take"))),
    takeIds: (ids) =>
      session.handle(
        call(system, self(), BUCKET.take_non_fungibles, {
          ids: session.read([...ids], localIds, "the ids to take"),
        }),
      ),
    takeAll: () => session.handle(takeAll(system, self())),
    proof: () => session.handle(proofOfAll(system, self())),
    authorize: (work) => authorize(system, [self()], () => session.guard(work)),
    ...(isVault(node) ? {} : { drop: (): void => dropEmptyBucket(system, self()) }),
  });
}

/** An object that is not a vault, a bucket or a proof gets a handle that can only be passed on. */
export function containerHandle(session: Session, node: NodeId): object {
  if (isVault(node) || isBucket(session.system.info(node))) return holderHandle(session, node);
  return isProof(session.system.info(node)) ? proofHandle(session, node) : Object.freeze({ kind: "Object" });
}

export function treasuryVault({ system, treasury }: Session, resource: NodeId): NodeId {
  const vault = treasury.get(resource) ?? emptyVault(system, resource);
  treasury.set(resource, vault);
  return vault;
}

export function deposit(session: Session, bucket: NodeId): void {
  put(session.system, treasuryVault(session, resourceOf(session.system, bucket)), bucket);
}

export function treasuryHandle(session: Session): Treasury {
  const { system } = session;
  const node = (resource: string): NodeId => session.read(resource, resourceAddress, "the resource");
  return session.expose<Treasury>({
    balance(resource) {
      const vault = session.treasury.get(node(resource));
      return toDecimal(vault ? amountOf(system, vault) : 0n);
    },
    put: (bucket) => deposit(session, bucketNode(session, bucket)),
    take: (resource, amount) =>
      session.handle(
        take(
          system,
          treasuryVault(session, node(resource)),
          session.read(amount, t.decimal, "the amount to take"),
        ),
      ),
    vault: (resource) => session.handle(treasuryVault(session, node(resource))),
  });
}
