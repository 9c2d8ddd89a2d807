// Upstream defines what each instruction does in `system/transaction/instructions.rs`.

import type { InstructionName } from "../../../manifest/language/instructions.js";
import type { Instruction } from "../../../manifest/language/program.js";
import {
  resourceConstraint,
  type ResourceConstraint,
  resourceConstraints,
} from "../../../native/constraints.js";
import {
  AUTH_ZONE,
  FUNGIBLE_BUCKET,
  FUNGIBLE_PROOF,
  NON_FUNGIBLE_BUCKET,
} from "../../../native/containers.js";
import type { Callable } from "../../../native/signature.js";
import { UNIT, type Value } from "../../../sbor/value.js";
import { accessRule, type ModuleId } from "../../../sbor/wellKnownTypes.js";
import { entityFacts, type NodeId } from "../../../values/entity.js";
import { call } from "../calls.js";
import { bucketContents, burnBucket, dropProof } from "../containers.js";
import { fail } from "../failure.js";
import { resolve } from "./arguments.js";
import { assertContents, assertResources } from "./assertions.js";
import type { Processor } from "./processor.js";

type Step<Kind extends InstructionName> = (processor: Processor, instruction: Instruction<Kind>) => unknown;

const ZONE = AUTH_ZONE.calls;
const ON_WORKTOP = "the worktop holds";

function inZone<Args, Result>(
  { frame }: Processor,
  method: Callable<Args, Result>,
  args: NoInfer<Args>,
): Result {
  return call(frame, frame.authZone(), method, args);
}

function proveBucket<Args>(
  p: Processor,
  bucket: number,
  method: Callable<Args, NodeId>,
  args: NoInfer<Args>,
): void {
  p.proofs.add(call(p.frame, p.buckets.get(bucket), method, args));
}

function assertWorktop(p: Processor, resource: NodeId, constraint: ResourceConstraint): void {
  p.worktop.charge(
    constraint.kind === "NonZeroAmount" ? "assert_contains" : "assert_contains_amount",
    resource,
  );
  assertContents(p.worktop.contentsOf(resource), constraint, ON_WORKTOP, "ResourceConstraintFailed");
}

function assertWholeWorktop(
  only: boolean,
): Step<"ASSERT_WORKTOP_RESOURCES_ONLY" | "ASSERT_WORKTOP_RESOURCES_INCLUDE"> {
  return (p, { constraints }) => {
    const wanted = resourceConstraints.decode(resolve(p, constraints));
    p.worktop.charge(only ? "assert_resources_only" : "assert_resources_include", ...wanted.keys());
    assertResources(p.worktop.contents(), wanted, only, ON_WORKTOP);
  };
}

function assertNextCall(
  only: boolean,
): Step<"ASSERT_NEXT_CALL_RETURNS_ONLY" | "ASSERT_NEXT_CALL_RETURNS_INCLUDE"> {
  return (p, { constraints }) =>
    (p.expectedReturns = { only, constraints: resourceConstraints.decode(resolve(p, constraints)) });
}

function address(p: Processor, operand: NodeId | number): NodeId {
  return typeof operand === "number" ? p.addresses.get(operand) : operand;
}

function callModule(
  module: ModuleId,
): (p: Processor, instruction: { address: NodeId | number; method: string; args: Value }) => void {
  return (p, { address: object, method, args }) =>
    p.receive(p.frame.callMethod(address(p, object), module, method, resolve(p, args)));
}

function dropNamedProofs({ frame, proofs }: Processor): void {
  for (const proof of proofs.takeAll()) dropProof(frame, proof);
}

export const STEPS: { readonly [Kind in InstructionName]: Step<Kind> } = {
  TAKE_FROM_WORKTOP: (p, { resource, amount }) => p.buckets.add(p.worktop.take(resource, amount)),
  TAKE_NON_FUNGIBLES_FROM_WORKTOP: (p, { resource, ids }) =>
    p.buckets.add(p.worktop.takeIds(resource, new Set(ids))),
  TAKE_ALL_FROM_WORKTOP: (p, { resource }) => p.buckets.add(p.worktop.takeAll(resource)),
  RETURN_TO_WORKTOP: (p, { bucket }) => p.putOnWorktop(p.buckets.take(bucket)),
  BURN_RESOURCE: (p, { bucket }) => {
    burnBucket(p.frame, p.buckets.take(bucket));
    p.receive(UNIT);
  },

  ASSERT_WORKTOP_CONTAINS: (p, { resource, amount }) =>
    assertWorktop(p, resource, { kind: "AtLeastAmount", amount }),
  ASSERT_WORKTOP_CONTAINS_ANY: (p, { resource }) => assertWorktop(p, resource, { kind: "NonZeroAmount" }),
  ASSERT_WORKTOP_CONTAINS_NON_FUNGIBLES: (p, { resource, ids }) => {
    p.worktop.charge("assert_contains_non_fungibles", resource);
    const held = { resource, amount: 0n, ids: p.worktop.idsOf(resource) };
    assertContents(
      held,
      { kind: "AtLeastNonFungibles", ids: new Set(ids) },
      ON_WORKTOP,
      "ResourceConstraintFailed",
    );
  },
  ASSERT_WORKTOP_RESOURCES_ONLY: assertWholeWorktop(true),
  ASSERT_WORKTOP_RESOURCES_INCLUDE: assertWholeWorktop(false),
  ASSERT_NEXT_CALL_RETURNS_ONLY: assertNextCall(true),
  ASSERT_NEXT_CALL_RETURNS_INCLUDE: assertNextCall(false),
  ASSERT_BUCKET_CONTENTS: (p, { bucket, constraint: written }) => {
    const contents = bucketContents(p.frame, p.buckets.get(bucket));
    const constraint = resourceConstraint.decode(written);
    if ("ids" in constraint && !contents.ids)
      fail(
        "NonFungibleConstraintNotValidForFungibleResource",
        "the assertion is about ids, and the bucket holds a fungible",
      );
    assertContents(contents, constraint, "the bucket holds");
  },

  CREATE_PROOF_FROM_BUCKET_OF_AMOUNT: (p, { bucket, amount }) =>
    proveBucket(p, bucket, FUNGIBLE_BUCKET.calls.create_proof_of_amount, { amount }),
  CREATE_PROOF_FROM_BUCKET_OF_NON_FUNGIBLES: (p, { bucket, ids }) =>
    proveBucket(p, bucket, NON_FUNGIBLE_BUCKET.calls.create_proof_of_non_fungibles, { ids: new Set(ids) }),
  CREATE_PROOF_FROM_BUCKET_OF_ALL: (p, { bucket }) =>
    proveBucket(p, bucket, FUNGIBLE_BUCKET.calls.create_proof_of_all, {}),
  CREATE_PROOF_FROM_AUTH_ZONE_OF_AMOUNT: (p, { resource, amount }) =>
    p.proofs.add(inZone(p, ZONE.create_proof_of_amount, { resource_address: resource, amount })),
  CREATE_PROOF_FROM_AUTH_ZONE_OF_NON_FUNGIBLES: (p, { resource, ids }) =>
    p.proofs.add(
      inZone(p, ZONE.create_proof_of_non_fungibles, { resource_address: resource, ids: new Set(ids) }),
    ),
  CREATE_PROOF_FROM_AUTH_ZONE_OF_ALL: (p, { resource }) =>
    p.proofs.add(inZone(p, ZONE.create_proof_of_all, { resource_address: resource })),
  CLONE_PROOF: (p, { proof }) =>
    p.proofs.add(call(p.frame, p.proofs.get(proof), FUNGIBLE_PROOF.calls.clone, {})),
  DROP_PROOF: (p, { proof }) => dropProof(p.frame, p.proofs.take(proof)),
  POP_FROM_AUTH_ZONE: (p) =>
    p.proofs.add(
      inZone(p, ZONE.pop, {}) ??
        fail("AuthZoneIsEmpty", "the auth zone has no proof to pop. Signatures cannot be popped"),
    ),
  PUSH_TO_AUTH_ZONE: (p, { proof }) => inZone(p, ZONE.push, { proof: p.proofs.take(proof) }),
  DROP_AUTH_ZONE_PROOFS: (p) => inZone(p, ZONE.drop_proofs, {}),
  DROP_AUTH_ZONE_REGULAR_PROOFS: (p) => inZone(p, ZONE.drop_regular_proofs, {}),
  DROP_AUTH_ZONE_SIGNATURE_PROOFS: (p) => inZone(p, ZONE.drop_signature_proofs, {}),
  DROP_NAMED_PROOFS: dropNamedProofs,
  DROP_ALL_PROOFS: (p) => {
    dropNamedProofs(p);
    inZone(p, ZONE.drop_proofs, {});
  },

  CALL_FUNCTION: (p, { package: operand, blueprint, function: name, args }) => {
    const home = address(p, operand);
    if (entityFacts(home)?.class !== "package")
      fail("NotPackageAddress", (namer) => `${namer(home)} is not a package`);
    p.receive(p.frame.callFunction({ package: home, name: blueprint }, name, resolve(p, args)));
  },
  CALL_METHOD: callModule("Main"),
  CALL_ROYALTY_METHOD: callModule("Royalty"),
  CALL_METADATA_METHOD: callModule("Metadata"),
  CALL_ROLE_ASSIGNMENT_METHOD: callModule("RoleAssignment"),
  CALL_DIRECT_VAULT_METHOD: (p, { address: vault, method, args }) =>
    p.receive(p.frame.callDirect(vault, method, resolve(p, args))),
  ALLOCATE_GLOBAL_ADDRESS: (p, { package: home, blueprint }) => {
    const reserved = p.frame.reserveAddress({ package: home, name: blueprint });
    p.reservations.add(reserved.reservation);
    p.addresses.add(reserved.address);
  },

  YIELD_TO_PARENT: (p, { args }) => p.yieldToParent(resolve(p, args)),
  YIELD_TO_CHILD: (p, { child, args }) => p.yieldToChild(child, resolve(p, args)),
  VERIFY_PARENT: (p, { rule }) => p.verifyParent(accessRule.decode(resolve(p, rule))),
};
