import { isFungibleResource } from "../../values/entity.js";
import { NO_IDS, resourceOf } from "../resources.js";
import type { Rule } from "../rule.js";

export const idsOfFungible: Rule = {
  code: "ids-of-fungible",
  summary: "Ids are taken or proved from a fungible resource.",
  outcome: "fails",
  example:
    'TAKE_NON_FUNGIBLES_FROM_WORKTOP Address("resource_sim1tknxxxxxxxxxradxrdxxxxxxxxx009923554798xxxxxxxxxakj8n3")\n    Array<NonFungibleLocalId>(NonFungibleLocalId("#1#")) Bucket("payment");\nRETURN_TO_WORKTOP Bucket("payment");',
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
