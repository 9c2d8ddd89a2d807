import { interfaceAt } from "../../native/catalog.js";
import { METADATA } from "../../native/modules.js";
import { NON_FUNGIBLE_RESOURCE } from "../../native/resource.js";
import { ROYALTY } from "../../native/royalty.js";
import type { BlueprintInterface } from "../../native/signature.js";
import { listed } from "../../values/text.js";
import type { ValueNode } from "../language/ast.js";
import { ENUMS } from "../language/enums.js";

/** What the holder of a built-in role may do. */
interface Power {
  /** The words that follow "may now". `{self}` is the entity. */
  readonly action: string;
  /** Only its holder may reassign the role, so it stays closed once it is closed. */
  readonly updatesItself: boolean;
}

/** What a role allows, where the names of the methods that it guards would not tell. */
const ACTIONS: Readonly<Record<string, string>> = {
  minter: "mint {self}",
  burner: "burn {self}",
  freezer: "freeze any vault of {self}",
  recaller: "recall {self} from any vault",
  withdrawer: "withdraw {self}",
  depositor: "deposit {self}",
  non_fungible_data_updater: "change the data of the units of {self}",
  metadata_setter: "set and remove the metadata of {self}",
  metadata_locker: "lock the metadata of {self}",
};

/** Returns undefined for a role that a dApp's own code defines. */
export function powerOf(target: ValueNode, module: ValueNode | undefined, role: string): Power | undefined {
  const blueprint = blueprintOf(target, module);
  const table = blueprint?.roles;
  if (!blueprint || typeof table !== "object" || !Object.hasOwn(table, role)) return undefined;
  const actionOf = (name: string): string => {
    const methods = Object.values(blueprint.calls).filter(
      ({ access }) => access.kind === "roles" && access.roles.includes(name),
    );
    return (
      ACTIONS[name] ??
      `call ${listed(
        methods.map((method) => method.name),
        "and",
        Infinity,
      )} on {self}`
    );
  };
  const governed = Object.keys(table).find((other) => other !== role && table[other]?.includes(role));
  return {
    action: governed ? `choose who may ${actionOf(governed)}` : actionOf(role),
    updatesItself: table[role]?.every((updater) => updater === role) === true,
  };
}

function blueprintOf(target: ValueNode, module: ValueNode | undefined): BlueprintInterface | undefined {
  switch (module?.kind === "Enum" ? module.variant : undefined) {
    case ENUMS.ModuleId.Metadata:
      return METADATA;
    case ENUMS.ModuleId.Royalty:
      return ROYALTY;
    case ENUMS.ModuleId.Main:
      // A placeholder is assumed to be a non-fungible resource, since that has every role that a resource can
      // have.
      return target.kind === "Address" ? interfaceAt(target.value) : NON_FUNGIBLE_RESOURCE;
    default:
      return undefined;
  }
}
