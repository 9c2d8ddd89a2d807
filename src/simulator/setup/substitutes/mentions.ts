import type { BlueprintId } from "../../../native/signature.js";
import { forEachLeaf } from "../../../sbor/value.js";
import type { NodeId } from "../../../values/entity.js";
import type { LocalId } from "../../../values/nonFungibleId.js";
import { allIntents } from "../../engine/admission.js";
import type { Intent } from "../../engine/intent.js";

/** The names in a transaction that substitute code must answer to, or avoid. */
export class Mentions {
  /** The entities that it calls, and the packages for which it allocates an address. */
  readonly targets = new Set<NodeId>();
  readonly ids = new Set<LocalId>();
  /** The roles that it assigns. */
  readonly roles = new Set<string>();
  /** The functions of each blueprint, by package. */
  readonly packages = new Map<NodeId, Map<string, Set<string>>>();

  constructor(root: Intent) {
    for (const step of allIntents(root).flatMap(({ program }) => program.instructions)) {
      if ("package" in step && typeof step.package === "string") {
        const functions = this.functionsOf({ package: step.package, name: step.blueprint });
        if ("function" in step) functions.add(step.function);
        this.targets.add(step.package);
      }
      if ("address" in step && typeof step.address === "string") this.targets.add(step.address);
      if ("ids" in step) for (const id of step.ids) this.ids.add(id);
      const value =
        "args" in step
          ? step.args
          : "constraints" in step
            ? step.constraints
            : "constraint" in step && step.constraint;
      if (value) forEachLeaf(value, (leaf) => leaf.kind === "NonFungibleLocalId" && this.ids.add(leaf.value));
      const role = step.kind === "CALL_ROLE_ASSIGNMENT_METHOD" ? step.args.fields[1] : undefined;
      if (role?.kind === "String") this.roles.add(role.value);
    }
  }

  functionsOf({ package: home, name }: BlueprintId): Set<string> {
    const blueprints = this.packages.get(home) ?? new Map<string, Set<string>>();
    const functions = blueprints.get(name) ?? new Set<string>();
    this.packages.set(home, blueprints.set(name, functions));
    return functions;
  }
}
