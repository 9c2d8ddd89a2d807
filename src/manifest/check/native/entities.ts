import { BY_ENTITY_TYPE, interfaceAt, interfaceNamed } from "../../../native/catalog.js";
import type { BlueprintId, BlueprintInterface } from "../../../native/signature.js";
import { RULE_CLASSES, type NodeRule } from "../../../sbor/type.js";
import { ENTITY_TYPES, entityFacts, type EntityType } from "../../../values/entity.js";
import type { Manifest } from "../../language/ast.js";
import { allocationsOf } from "../../language/callees.js";
import { type Entities } from "../../language/mismatches.js";
import type { CodeFacts } from "./knownCode.js";

/** What a manifest, and any ledger, tell of the entities that it names. */
export function entitiesOf(manifest: Manifest, code?: CodeFacts): Entities {
  const allocations = allocationsOf(manifest);
  return {
    contradict: (node, rule) => {
      if (node.kind === "Address") {
        const builtIn = interfaceAt(node.value)?.id;
        const published = builtIn ? undefined : code?.blueprintAt?.(node.value);
        if (mayHaveBlueprint(builtIn ?? published, rule)) return undefined;
        return published ? `${published.name} component` : entityFacts(node.value)?.noun;
      }
      const id = allocations.get(node.value);
      if (!id) return undefined;
      const facts = ENTITY_TYPES[entityTypeFor(interfaceNamed(id)) ?? "GlobalGenericComponent"];
      return RULE_CLASSES[rule.is]?.includes(facts.class) && mayHaveBlueprint(id, rule)
        ? undefined
        : facts.noun;
    },
  };
}

function entityTypeFor(blueprint: BlueprintInterface | undefined): EntityType | undefined {
  return (
    blueprint &&
    (Object.keys(BY_ENTITY_TYPE) as EntityType[]).find((type) => BY_ENTITY_TYPE[type] === blueprint)
  );
}

function mayHaveBlueprint(
  id: BlueprintId | undefined,
  { blueprint: name, package: home }: NodeRule,
): boolean {
  if (name === undefined) return true;
  if (id) return id.name === name && id.package === (home ?? id.package);
  // An address does not tell which blueprint a component has, but it would show one with its own entity type.
  return home === undefined || !entityTypeFor(interfaceNamed({ package: home, name }));
}
