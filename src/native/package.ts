// Upstream declares these functions and their rules in `blueprints/package/package.rs`.

import * as t from "../sbor/codec.js";
import { type AccessRule, bucket, ownerRole, packageAddress, reservation } from "../sbor/wellKnownTypes.js";
import { PACKAGE_PACKAGE, TRANSACTION_PROCESSOR_PACKAGE } from "../values/wellKnown.js";
import { packageBadge, PROTOCOL, requireBadge } from "./badges.js";
import { metadataInit as metadata } from "./modules.js";
import { packageDefinition as definition } from "./packageDefinition.js";
import { type Access, blueprintInterface, fn, method, roles } from "./signature.js";

const FROM_MANIFEST: Access = {
  kind: "rule",
  // This is a getter so that the badge's hash is not computed on import.
  get rule(): AccessRule {
    return requireBadge(packageBadge(TRANSACTION_PROCESSOR_PACKAGE));
  },
};

const wasm = { definition, code: t.bytes, metadata };
const placement = { package_address: t.option(reservation) };

export const PACKAGE = blueprintInterface({
  package: PACKAGE_PACKAGE,
  name: "Package",
  roles: { securify_owner: [] },
  calls: {
    publish_wasm: fn(FROM_MANIFEST, wasm, t.tuple(packageAddress, bucket)),
    publish_wasm_advanced: fn(
      FROM_MANIFEST,
      { owner_role: ownerRole, ...wasm, ...placement },
      packageAddress,
    ),
    publish_native: fn(
      { kind: "rule", rule: PROTOCOL },
      { definition, native_package_code_id: t.u64, metadata, ...placement },
      packageAddress,
    ),
    PackageRoyalty_claim_royalties: method(roles("securify_owner"), {}, bucket),
  },
});
