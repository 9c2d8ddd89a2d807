import { amountFlaw } from "../../native/refusals/amounts.js";
import { DECIMAL, formatDecimal } from "../../values/decimal.js";
import { isFungibleResource } from "../../values/entity.js";
import type { AddressNode, Manifest, ReadableNode } from "../language/ast.js";

export const NO_IDS = "A fungible resource has no ids.";

/** Finds the resource that an instruction is about, also through its bucket. */
export function resourceOf({
  instructions,
}: Manifest): (instruction: ReadableNode) => AddressNode | undefined {
  const ofBucket = new Map<number, AddressNode>();
  for (const instruction of instructions) {
    if (!("newBucket" in instruction)) continue;
    const { newBucket, resource } = instruction;
    if (newBucket.kind === "Bucket" && resource.kind === "Address") ofBucket.set(newBucket.value, resource);
  }
  return (instruction) => {
    if ("resource" in instruction && instruction.resource.kind === "Address") return instruction.resource;
    return "bucket" in instruction && instruction.bucket.kind === "Bucket"
      ? ofBucket.get(instruction.bucket.value)
      : undefined;
  };
}

/** Says why no bucket can hold this amount, as far as the resource's address tells. */
export function amountProblem(amount: bigint, resource: AddressNode | undefined): string | undefined {
  const isFungible = !resource || isFungibleResource(resource.value);
  // The limit on a count of non-fungibles is left out, since an assertion may state a higher bound.
  const flaw = amountFlaw(amount, isFungible ? DECIMAL.places : 0, true);
  const subject = isFungible || amount < 0n ? "An amount" : "An amount of non-fungibles";
  return flaw && `${subject} ${flaw}, and this is ${formatDecimal(amount)}.`;
}
