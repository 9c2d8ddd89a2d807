import { requireBadge } from "../../../native/badges.js";
import { publishing, replacePackage } from "../../../simulator/setup/packages.js";
import { publishHosted } from "../../../simulator/typescript/publish.js";
import { formatAddress } from "../../../values/address.js";
import type { NodeId } from "../../../values/entity.js";
import { SIMULATOR } from "../../../values/network.js";
import type { GlobalId } from "../../../values/nonFungibleId.js";
import { loadModule } from "../modules/load.js";
import { remember } from "../modules/published.js";
import type { Session } from "./session.js";

/** No transaction can carry a module, so this is a step of set-up. */
export function publishModule(session: Session, path: string, badge: GlobalId, address?: NodeId): NodeId {
  const module = loadModule(path);
  const { core, directory } = session;
  const owner = { kind: "Fixed", rule: requireBadge(badge) } as const;
  return publishing(path, SIMULATOR, () =>
    core.administer(
      (system) => {
        const node = publishHosted(system, core.hosted, module.source, { address, owner });
        // If this fails, nothing is published.
        remember(directory, node, module);
        return node;
      },
      `Published a module${address ? ` at ${formatAddress(address, SIMULATOR)}` : ""}`,
    ),
  );
}

export function replaceWithModule(session: Session, path: string, node: NodeId): void {
  const module = loadModule(path);
  replacePackage(session.core, node, module.source, path, SIMULATOR);
  remember(session.directory, node, module);
}
