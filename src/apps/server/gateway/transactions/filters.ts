import * as v from "valibot";
import type { NodeId } from "../../../../values/entity.js";
import type { Network } from "../../../../values/network.js";
import { flag, readAddress } from "../../core/fields.js";
import { ApiError } from "../../request.js";
import { type IndexName, keyOf } from "./indexes.js";
import type { ManifestRole } from "./manifestCalls.js";
import { MANIFEST_CLASSES } from "./manifestClasses.js";

/** `TransactionStreamMaxFilterCount` in `EndpointOptions.cs`. */
const MAX_FILTERS = 10;

const addresses = v.nullish(v.array(v.string()), []);
const eventFilter = v.object({
  event: v.picklist(["Deposit", "Withdrawal"]),
  emitter_address: v.nullish(v.string()),
  resource_address: v.nullish(v.string()),
});

export const filterMembers = v.object({
  kind_filter: v.nullish(v.picklist(["User", "EpochChange", "All"])),
  transaction_status_filter: v.nullish(v.picklist(["Success", "Failure", "All"])),
  manifest_class_filter: v.nullish(
    v.object({ class: v.picklist(MANIFEST_CLASSES), match_only_most_specific: flag }),
  ),
  events_filter: v.nullish(v.array(eventFilter), []),
  manifest_accounts_withdrawn_from_filter: addresses,
  manifest_accounts_deposited_into_filter: addresses,
  manifest_badges_presented_filter: addresses,
  manifest_resources_filter: addresses,
  accounts_with_manifest_owner_method_calls: addresses,
  accounts_without_manifest_owner_method_calls: addresses,
  affected_global_entities_filter: addresses,
  event_global_emitters_filter: addresses,
  balance_change_resources_filter: addresses,
});

type Request = v.InferOutput<typeof filterMembers>;

/** A version must be under this key of an index, or with `isExcluded` must not. */
export interface Filter {
  readonly index: IndexName;
  readonly key: string;
  /** The entities that the filter names. */
  readonly nodes: readonly NodeId[];
  readonly isExcluded?: boolean;
}

const ADDRESS_FILTERS = [
  { member: "manifest_accounts_withdrawn_from_filter", index: "manifest", role: "withdrawnFrom" },
  { member: "manifest_accounts_deposited_into_filter", index: "manifest", role: "depositedInto" },
  { member: "manifest_badges_presented_filter", index: "manifest", role: "badge" },
  { member: "manifest_resources_filter", index: "manifest", role: "resource" },
  { member: "accounts_with_manifest_owner_method_calls", index: "manifest", role: "ownerCall" },
  {
    member: "accounts_without_manifest_owner_method_calls",
    index: "manifest",
    role: "ownerCall",
    isExcluded: true,
  },
  { member: "affected_global_entities_filter", index: "written" },
  { member: "event_global_emitters_filter", index: "emitter" },
  { member: "balance_change_resources_filter", index: "balance" },
] as const satisfies readonly {
  member: keyof Request;
  index: IndexName;
  role?: ManifestRole;
  isExcluded?: true;
}[];

/** Returns the filters that need an index. Most versions are users' successes, so those two need none. */
export function readFilters(request: Request, network: Network): Filter[] {
  const { kind_filter: kind, transaction_status_filter: status, manifest_class_filter: byClass } = request;
  const read = (field: string, text: string): NodeId =>
    readAddress(field, text, network, "an entity", () => true);
  const count = ADDRESS_FILTERS.reduce(
    (sum, { member }) => sum + request[member].length,
    request.events_filter.length + [kind, byClass].filter(Boolean).length,
  );
  if (count > MAX_FILTERS)
    throw new ApiError(400, `The request has ${count} filters, and may have ${MAX_FILTERS}.`);

  const filters = ADDRESS_FILTERS.flatMap((entry) =>
    request[entry.member].map((text, position): Filter => {
      const node = read(`${entry.member}[${position}]`, text);
      return { ...entry, key: "role" in entry ? keyOf(entry.role, node) : node, nodes: [node] };
    }),
  );
  for (const [position, filter] of request.events_filter.entries()) {
    const nodes = (["emitter_address", "resource_address"] as const).map((name) => {
      const text = filter[name];
      return typeof text === "string" ? read(`events_filter[${position}].${name}`, text) : undefined;
    });
    filters.push({
      index: "vaultEvent",
      key: keyOf(filter.event, ...nodes),
      nodes: nodes.filter((node) => node !== undefined),
    });
  }
  if (byClass) {
    const key = byClass.match_only_most_specific ? keyOf(byClass.class, "first") : byClass.class;
    filters.push({ index: "manifestClass", key, nodes: [] });
  }
  if (kind === "EpochChange") filters.push({ index: "epochChange", key: "", nodes: [] });
  if (status === "Failure") filters.push({ index: "failure", key: "", nodes: [] });
  return filters;
}
