import { isFungibleResource } from "../../../values/entity.js";
import { NO_IDS, resourceOf } from "../resources.js";
import type { Rule } from "../rule.js";

/** Finds ids taken or proved from a fungible resource, which has none. */
export const idsOfFungible: Rule = {
  code: "ids-of-fungible",
  outcome: "fails",
  find: ({ manifest }) => {
    const resourceIn = resourceOf(manifest);
    return manifest.instructions.flatMap((instruction) => {
      if (!("ids" in instruction) || instruction.kind === "ASSERT_WORKTOP_CONTAINS_NON_FUNGIBLES") return [];
      const { ids } = instruction;
      const resource = resourceIn(instruction);
      // Taking no ids at all gives an empty bucket of any resource.
      const hasIds = ids.kind === "Array" && ids.elements.some(({ kind }) => kind === "NonFungibleLocalId");
      if (!hasIds || !resource || !isFungibleResource(resource.value)) return [];
      return {
        span: ids.span,
        message: NO_IDS,
        labels: [{ span: resource.span, message: "this resource is fungible" }],
        hint: "Use the instruction that takes an amount.",
      };
    });
  },
};
