import { NON_ZERO } from "../../../native/constraints.js";
import { forEachLeaf, type Value } from "../../../sbor/value.js";
import { DECIMAL, ONE } from "../../../values/decimal.js";
import { isFungibleResource } from "../../../values/entity.js";
import type { AddressNode, InstructionNode, ValueNode } from "../../language/ast.js";
import { ENUMS } from "../../language/enums.js";
import { isComplete, toValue } from "../../language/walk.js";
import { amountProblem, NO_IDS, resourceOf } from "../resources.js";
import type { Finding, Rule } from "../rule.js";

/**
 * Finds an assertion that contradicts itself or does not suit its resource, so that no contents can meet it.
 * Upstream's tests are in `radix-common/data/manifest/model/manifest_resource_assertion.rs`.
 */
export const invalidAssertion: Rule = {
  code: "invalid-assertion",
  outcome: "refuses",
  find: ({ manifest }) => {
    if (!manifest.instructions.some(({ kind }) => kind.startsWith("ASSERT_"))) return [];
    const resource = resourceOf(manifest);
    return manifest.instructions.flatMap((instruction) => findIn(instruction, resource));
  },
};

function findIn(instruction: InstructionNode, resourceIn: ReturnType<typeof resourceOf>): Finding[] {
  if (instruction.kind === "ASSERT_WORKTOP_CONTAINS") {
    // Unlike a constraint, it may ask for a fraction of a non-fungible.
    const { amount } = instruction;
    return at(amount, amount.kind === "Decimal" ? amountProblem(amount.value, undefined) : undefined);
  }
  if (instruction.kind === "ASSERT_WORKTOP_CONTAINS_NON_FUNGIBLES") {
    return at(instruction.ids, isFungible(resourceIn(instruction)) ? NO_IDS : undefined);
  }
  if (instruction.kind === "ASSERT_BUCKET_CONTENTS")
    return findInConstraint(instruction.constraint, resourceIn(instruction));
  if (!("constraints" in instruction) || instruction.constraints.kind !== "Map") return [];
  return instruction.constraints.entries.flatMap(([key, constraint]) =>
    findInConstraint(constraint, key.kind === "Address" ? key : undefined),
  );
}

function at({ span }: ValueNode, message: string | undefined): Finding[] {
  return message ? [{ span, message }] : [];
}

function isFungible(resource: AddressNode | undefined): boolean {
  return resource !== undefined && isFungibleResource(resource.value);
}

function findInConstraint(node: ValueNode, resource: AddressNode | undefined): Finding[] {
  if (node.kind !== "Enum" || !isComplete(node)) return [];
  const constraint = toValue(node);
  const { ExactNonFungibles, AtLeastNonFungibles } = ENUMS.ResourceConstraint;
  const isAboutIds =
    [ExactNonFungibles, AtLeastNonFungibles].includes(node.variant) || idsIn(constraint).length > 0;
  if (isAboutIds && isFungible(resource)) return at(node, NO_IDS);
  const problem = amountsIn(constraint)
    .map((amount) => amountProblem(amount, resource))
    .find(Boolean);
  const [general] = constraint.kind === "Enum" ? constraint.fields : [];
  return at(node, problem ?? (general?.kind === "Tuple" ? contradiction(general.fields) : undefined));
}

/** Finds a contradiction in a general constraint, whose shape the compiler has checked. */
function contradiction([required, lower, upper, allowed]: readonly Value[]): string | undefined {
  const requiredIds = idsIn(required);
  const [least = NON_ZERO] = amountsIn(lower);
  const [most = DECIMAL.max] = amountsIn(upper);
  if (least > most) return "The lower bound is above the upper bound.";
  if (BigInt(requiredIds.length) * ONE > most) return "More ids are required than the upper bound allows.";
  if (allowed?.kind !== "Enum" || allowed.variant !== ENUMS.AllowedIds.Allowlist) return undefined;
  const allowedIds = new Set(idsIn(allowed));
  if (least > BigInt(allowedIds.size) * ONE) return "Fewer ids are allowed than the lower bound needs.";
  const forbidden = requiredIds.find((id) => !allowedIds.has(id));
  return forbidden && `The id ${forbidden} is required but not allowed.`;
}

function amountsIn(value: Value | undefined): bigint[] {
  return leavesOf(value).flatMap((leaf) => (leaf.kind === "Decimal" ? leaf.value : []));
}

function idsIn(value: Value | undefined): string[] {
  return leavesOf(value).flatMap((leaf) => (leaf.kind === "NonFungibleLocalId" ? leaf.value : []));
}

function leavesOf(value: Value | undefined): Value[] {
  const leaves: Value[] = [];
  if (value) forEachLeaf(value, (leaf) => leaves.push(leaf));
  return leaves;
}
