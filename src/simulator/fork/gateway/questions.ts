import * as v from "valibot";
import { excerpt } from "../../../values/text.js";
import { keyOf, type Kind, type Question, TOO_LONG } from "./answers.js";
import type { GatewayClient } from "./client.js";
import { hex, mapped, maybe, page } from "./scalars.js";
import { type Path, Refused } from "./transport.js";

// How each kind of question is put to a Gateway. The limits are the defaults of its `EndpointOptions.cs`.

const PAGE_SIZE = 100;
const HEAVY_PAGE_SIZE = 20;
const ADDRESSES_AT_ONCE = 20;
/** The details of a package hold its code twice, in hex, which may be 4 MiB. */
const PACKAGES_AT_ONCE = 8;
export const MAX_PAGES = 100;

type Subjects = readonly string[];

interface Asker {
  /** How many questions that differ only in their last subject go in one request. */
  readonly atOnce: number;
  /** Returns the raw answers, in the order of the questions. */
  ask(client: GatewayClient, questions: readonly Subjects[]): Promise<unknown[]>;
}

function single(ask: (client: GatewayClient, subjects: Subjects) => Promise<unknown>): Asker {
  return { atOnce: 1, ask: async (client, [subjects = []]) => [await ask(client, subjects)] };
}

interface Lookup {
  readonly path: Path;
  readonly atOnce: number;
  request(wanted: Subjects, within: string): object;
  /** The items of the answer, each with the subject that it is about. */
  readonly found: v.GenericSchema<unknown, (readonly [subject: string, item: unknown])[]>;
}

/** The Gateway leaves out what does not exist. */
function lookUp({ path, atOnce, request, found }: Lookup): Asker {
  return {
    atOnce,
    async ask(client, questions) {
      const wanted = questions.map((subjects) => subjects.at(-1) ?? "");
      const items = new Map(await client.ask(path, request(wanted, questions[0]?.[0] ?? ""), found));
      const stray = [...items.keys()].find((subject) => !wanted.includes(subject));
      if (stray !== undefined) client.refuse(path, `with ${excerpt(stray)}, which was not asked for`);
      return wanted.map((subject) => items.get(subject) ?? null);
    },
  };
}

const nonFungibles = mapped(
  v.object({ non_fungible_ids: v.array(v.looseObject({ non_fungible_id: v.string() })) }),
  (json) => json.non_fungible_ids.map((item) => [item.non_fungible_id, item] as const),
);

function byId(path: Path): Asker {
  const request: Lookup["request"] = (non_fungible_ids, resource_address) => ({
    resource_address,
    non_fungible_ids,
  });
  return lookUp({ path, atOnce: PAGE_SIZE, request, found: nonFungibles });
}

const anyPage = page(v.unknown());

interface Listing {
  readonly limit?: number;
  readonly settings?: object;
  readonly shape?: typeof anyPage;
  /** Whether a refusal says that the list is empty. */
  readonly isEmpty?: (refusal: Refused) => boolean;
}

/** `members` names the request's member for each subject. */
function list(
  path: Path,
  members: Subjects,
  { limit = PAGE_SIZE, settings, shape = anyPage, isEmpty }: Listing = {},
): Asker {
  return single(async (client, subjects) => {
    const request = {
      ...Object.fromEntries(members.map((member, index) => [member, subjects[index]])),
      ...settings,
      limit_per_page: limit,
    };
    const [items, cursors]: [unknown[], string[]] = [[], []];
    while (cursors.length < MAX_PAGES) {
      const found = await client
        .ask(path, { ...request, cursor: cursors.at(-1) }, shape)
        .catch((error: unknown) => {
          if (cursors.length === 0 && error instanceof Refused && isEmpty?.(error)) return undefined;
          throw error;
        });
      if (!found) return [];
      const total = found.total_count ?? 0;
      if (total > MAX_PAGES * limit) break;
      for (const item of found.items) items.push(item);
      if (!found.next_cursor)
        return items.length >= total
          ? items
          : client.refuse(path, `with ${items.length} of ${total} items, and no further page`);
      if (cursors.includes(found.next_cursor))
        client.refuse(path, "with a cursor that leads back to an earlier page");
      cursors.push(found.next_cursor);
    }
    return TOO_LONG;
  });
}

function refusedAs(...types: string[]): Listing {
  return { isEmpty: ({ status, type = "" }) => status === 404 && types.includes(type) };
}

const NO_SUCH_RESOURCE = refusedAs("EntityNotFoundError");
const BY_VAULT: Listing = { settings: { aggregation_level: "Vault" } };

const firstTransaction = v.object({
  items: v.array(
    v.object({
      receipt: maybe(
        v.object({
          state_updates: maybe(
            v.object({
              created_substates: v.array(
                v.looseObject({
                  substate_id: v.looseObject({ substate_type: v.string(), entity_address: v.string() }),
                }),
              ),
            }),
          ),
        }),
      ),
    }),
  ),
});

/** An operator may store no state changes (`StorageOptions.cs`), and the list is then empty. */
async function creation(client: GatewayClient, addresses: Subjects): Promise<unknown> {
  const request = {
    affected_global_entities_filter: addresses,
    kind_filter: "All",
    order: "Asc",
    limit_per_page: 1,
    opt_ins: { receipt_state_changes: true, receipt_output: false },
  };
  const { items } = await client.ask("/stream/transactions", request, firstTransaction);
  return (items[0]?.receipt?.state_updates?.created_substates ?? []).filter(
    ({ substate_id: { substate_type: type, entity_address: entity } }) =>
      (type === "TypeInfoModuleFieldTypeInfo" || type === "SchemaEntry") &&
      (addresses.includes(entity) || entity.startsWith("internal_keyvaluestore_")),
  );
}

/** An answer about the latest version is kept without its `ledger_state`, which differs each time. */
function status(path: Path, member: string): Asker {
  return single(async (client, [id]) => ({
    ...(await client.askLatest(path, { [member]: id }, v.looseObject({}))),
    ledger_state: undefined,
  }));
}

const ASKERS: Readonly<Record<Kind, Asker>> = {
  entity: lookUp({
    path: "/state/entity/details",
    atOnce: ADDRESSES_AT_ONCE,
    request: (addresses) => ({
      addresses,
      aggregation_level: "Vault",
      opt_ins: {
        ancestor_identities: true,
        component_royalty_config: true,
        component_royalty_vault_balance: true,
        package_royalty_vault_balance: true,
      },
    }),
    found: mapped(v.object({ items: v.array(v.looseObject({ address: v.string() })) }), ({ items }) =>
      items.map((item) => [item.address, item] as const),
    ),
  }),
  creation: single(creation),
  metadata: list("/state/entity/page/metadata", ["address"]),
  // An entity without schemas gets a 404 with no type (`EntityStateQuerier.cs`).
  schemas: list("/state/entity/page/schemas", ["address"], {
    limit: HEAVY_PAGE_SIZE,
    isEmpty: ({ status }) => status === 404,
  }),
  blueprints: list("/state/package/page/blueprints", ["package_address"], { limit: HEAVY_PAGE_SIZE }),
  fungibles: list("/state/entity/page/fungibles/", ["address"], BY_VAULT),
  "non-fungibles": list("/state/entity/page/non-fungibles/", ["address"], BY_VAULT),
  "fungible-vaults": list(
    "/state/entity/page/fungible-vaults/",
    ["address", "resource_address"],
    NO_SUCH_RESOURCE,
  ),
  "non-fungible-vaults": list(
    "/state/entity/page/non-fungible-vaults/",
    ["address", "resource_address"],
    NO_SUCH_RESOURCE,
  ),
  "vault-ids": list("/state/entity/page/non-fungible-vault/ids", [
    "address",
    "resource_address",
    "vault_address",
  ]),
  "resource-ids": list("/state/non-fungible/ids", ["resource_address"], {
    shape: mapped(v.object({ non_fungible_ids: anyPage }), (json) => json.non_fungible_ids),
  }),
  "non-fungible": byId("/state/non-fungible/data"),
  location: byId("/state/non-fungible/location"),
  entry: lookUp({
    path: "/state/key-value-store/data",
    atOnce: PAGE_SIZE,
    request: (keys, key_value_store_address) => ({
      key_value_store_address,
      keys: keys.map((key_hex) => ({ key_hex })),
    }),
    found: mapped(
      v.object({ entries: v.array(v.looseObject({ key: v.looseObject({ raw_hex: hex }) })) }),
      ({ entries }) => entries.map((entry) => [entry.key.raw_hex, entry] as const),
    ),
  }),
  keys: list("/state/key-value-store/keys", ["key_value_store_address"]),
  preferences: list("/state/account/page/resource-preferences", ["account_address"]),
  depositors: list("/state/account/page/authorized-depositors", ["account_address"]),
  claims: list(
    "/state/account-locker/page/vaults",
    ["locker_address", "account_address"],
    refusedAs("AccountLockerNotFoundError", "EntityNotFoundError"),
  ),
  intent: status("/transaction/status", "intent_hash"),
  subintent: status("/transaction/subintent-status", "subintent_hash"),
};

/** Asks one question, and in the same request as many of the `likely` ones as fit. Returns the raw answers. */
export async function ask(
  client: GatewayClient,
  needed: Question,
  likely: Iterable<Question>,
): Promise<[Question, unknown][]> {
  const asker = ASKERS[needed[0]];
  const group = (question: Question): string => question.slice(0, -1).join(" ");
  const batch = [needed];
  let packages = 0;
  for (const question of likely) {
    if (batch.length === asker.atOnce) break;
    if (group(question) !== group(needed) || keyOf(question) === keyOf(needed)) continue;
    if (!question[1]?.startsWith("package_") || ++packages < PACKAGES_AT_ONCE) batch.push(question);
  }
  const answers = await asker.ask(
    client,
    batch.map(([, ...subjects]) => subjects),
  );
  return batch.map((question, index) => [question, answers[index]]);
}
