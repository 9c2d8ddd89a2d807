import type { NodeId } from "../../values/entity.js";
import type { GlobalId } from "../../values/nonFungibleId.js";

// An intent's assumed badges lie in its auth zone beside its signatures, which are all non-fungible ids. An
// assumed amount of a resource is therefore written as an id too.

const PREFIX = "<of_";

export function amountBadge(resource: NodeId, amount: bigint): GlobalId {
  return { resource, id: `${PREFIX}${amount}>` };
}

/** Returns undefined for any other badge. */
export function assumedAmount({ id }: GlobalId): bigint | undefined {
  const digits = id.startsWith(PREFIX) ? id.slice(PREFIX.length, -1) : "";
  return /^\d+$/.test(digits) ? BigInt(digits) : undefined;
}
