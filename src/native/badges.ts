// Upstream derives the caller badges in `radix-common/types/non_fungible_global_id.rs`.

import { encode } from "../sbor/encode.js";
import { SCRYPTO } from "../sbor/flavour.js";
import { enumValue, tupleValue, type Value } from "../sbor/value.js";
import type { AccessRule, Badge } from "../sbor/wellKnownTypes.js";
import { hash, toHex } from "../values/bytes.js";
import type { NodeId } from "../values/entity.js";
import { bytesId, type GlobalId } from "../values/nonFungibleId.js";
import {
  GLOBAL_CALLER_RESOURCE,
  PACKAGE_OF_DIRECT_CALLER_RESOURCE,
  SYSTEM_EXECUTION_RESOURCE,
} from "../values/wellKnown.js";
import type { BlueprintId } from "./signature.js";

/** Only genesis and protocol updates meet this rule. */
export const PROTOCOL: AccessRule = requireBadge({ resource: SYSTEM_EXECUTION_RESOURCE, id: "#0#" });

/** The rule that asks for one non-fungible, or for any amount of a resource. */
export function requireBadge(wanted: GlobalId | NodeId): AccessRule {
  const badge: Badge =
    typeof wanted === "string" ? { kind: "Resource", resource: wanted } : { kind: "NonFungible", id: wanted };
  return { kind: "Protected", requirement: { kind: "ProofRule", rule: { kind: "Require", badge } } };
}

function hashedBadge(resource: NodeId, subject: Value): GlobalId {
  return { resource, id: bytesId(toHex(hash(encode(subject, SCRYPTO)))) };
}

/** Returns the badge that every call made directly by a package's code shows. */
export function packageBadge(address: NodeId): GlobalId {
  return hashedBadge(PACKAGE_OF_DIRECT_CALLER_RESOURCE, { kind: "Reference", value: address });
}

/** Returns the badge that the calls of a global component, or of a blueprint's functions, show. */
export function globalCallerBadge(caller: NodeId | BlueprintId): GlobalId {
  const subject =
    typeof caller === "string"
      ? enumValue(0, [{ kind: "Reference", value: caller }])
      : enumValue(1, [
          tupleValue([
            { kind: "Reference", value: caller.package },
            { kind: "String", value: caller.name },
          ]),
        ]);
  return hashedBadge(GLOBAL_CALLER_RESOURCE, subject);
}
