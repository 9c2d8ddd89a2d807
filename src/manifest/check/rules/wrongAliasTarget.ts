import { ENTITY_TYPES, entityFacts, isEntity } from "../../../values/entity.js";
import { withArticle } from "../../../values/text.js";
import { type Alias, ALIASES } from "../../language/aliases.js";
import type { Rule } from "../rule.js";

/** Finds an alias such as MINT_FUNGIBLE on another kind of entity, which is unlikely to have its method. */
export const wrongAliasTarget: Rule = {
  code: "wrong-alias-target",
  outcome: "suspect",
  find: ({ manifest }) =>
    manifest.instructions.flatMap((instruction) => {
      if (instruction.kind !== "CALL_METHOD" || !instruction.alias) return [];
      const { alias, address } = instruction;
      const { target }: Alias = ALIASES[alias];
      if (!target || address.kind !== "Address" || isEntity(address.value, target)) return [];
      // Only a warning, since this entity may have a method of the same name.
      const found = withArticle(entityFacts(address.value)?.noun ?? "unknown entity");
      return {
        span: address.span,
        message: `${alias} is for ${withArticle(ENTITY_TYPES[target].noun)}, and this is ${found}.`,
      };
    }),
};
