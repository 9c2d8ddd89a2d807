import type { BlueprintId } from "../../native/signature.js";
import type { AttachedModuleId } from "../../sbor/wellKnownTypes.js";
import { METADATA_PACKAGE, ROLE_ASSIGNMENT_PACKAGE, ROYALTY_PACKAGE } from "../../values/wellKnown.js";

export const MODULE_BLUEPRINTS: Readonly<Record<AttachedModuleId, BlueprintId>> = {
  Metadata: { package: METADATA_PACKAGE, name: "Metadata" },
  Royalty: { package: ROYALTY_PACKAGE, name: "ComponentRoyalty" },
  RoleAssignment: { package: ROLE_ASSIGNMENT_PACKAGE, name: "RoleAssignment" },
};
