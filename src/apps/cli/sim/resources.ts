import type { Badge } from "../../../sbor/wellKnownTypes.js";
import { depositAll } from "../../../simulator/setup/calls/accountCalls.js";
import {
  createFixedSupply,
  createMintable,
  createSimpleBadge,
  type Fungible,
  type MetadataEntry,
  SIMPLE_BADGE_ID,
} from "../../../simulator/setup/calls/create.js";
import { parseEntity, parseNonFungible } from "../../../simulator/setup/calls/words.js";
import { parseDecimal } from "../../../values/decimal.js";
import { SIMULATOR } from "../../../values/network.js";
import { formatGlobalId } from "../../../values/nonFungibleId.js";
import { type Action, operand, type SimFlags } from "./action.js";
import { newDraft, send } from "./transact.js";

type Shape = Omit<Fungible, "metadata">;

export const TOKEN: Shape = { divisibility: 18, tracksSupply: true };
export const BADGE: Shape = { divisibility: 0, tracksSupply: false };

const METADATA_FLAGS = [
  ["symbol", "symbol", "String"],
  ["name", "name", "String"],
  ["description", "description", "String"],
  ["infoUrl", "info_url", "Url"],
  ["iconUrl", "icon_url", "Url"],
] as const;

function metadataIn(flags: SimFlags): MetadataEntry[] {
  return METADATA_FLAGS.flatMap(([flag, key, kind]) => {
    const value = flags[flag];
    return value === undefined ? [] : [{ key, kind, value }];
  });
}

export function newFixed(shape: Shape): Action {
  return (session, [supply], flags) => {
    const draft = newDraft();
    createFixedSupply(
      draft,
      { ...shape, metadata: metadataIn(flags) },
      operand("total supply", supply, parseDecimal),
    );
    depositAll(draft, session.account());
    return send(session, draft, flags);
  };
}

export function newMutable(shape: Shape): Action {
  return (session, [badge = ""], flags) => {
    const minter: Badge = badge.includes(":")
      ? {
          kind: "NonFungible",
          id: operand("minter badge", badge, (text) => parseNonFungible(text, SIMULATOR)),
        }
      : {
          kind: "Resource",
          resource: operand("minter badge", badge, (text) => parseEntity(text, SIMULATOR, ["resource"])),
        };
    const draft = newDraft();
    createMintable(draft, { ...shape, metadata: metadataIn(flags) }, minter);
    return send(session, draft, flags);
  };
}

export const newSimpleBadge: Action = (session, _, flags) => {
  const draft = newDraft();
  createSimpleBadge(draft, metadataIn(flags));
  depositAll(draft, session.account());
  const sent = send(session, draft, flags);
  const [resource] = sent.created ?? [];
  if (!resource) return sent;
  const id = formatGlobalId({ resource, id: SIMPLE_BADGE_ID }, SIMULATOR);
  return {
    lines: [...(flags.trace ? sent.lines : []), `NonFungibleGlobalId: ${id}`],
    data: { ...sent.data, nonFungibleGlobalId: id },
  };
};
