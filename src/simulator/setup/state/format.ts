import * as v from "valibot";
import { INTEGER_KINDS } from "../../../sbor/value.js";
import { DECIMAL } from "../../../values/decimal.js";
import { ID_TYPES, type IdType } from "../../../values/nonFungibleId.js";

export const FIELD_TYPES = ["String", "Bool", "Decimal", ...INTEGER_KINDS] as const;

export type FieldType = (typeof FIELD_TYPES)[number];

type ByName<T> = Readonly<Record<string, T>>;

/** What a ledger holds at its start: the contents of a `--state` file. A number must be a safe integer. */
export interface StartingState {
  readonly $schema?: string;
  readonly network?: string;
  readonly epoch?: string | number;
  /** Such as `"2025-01-31T12:00:00Z"`. */
  readonly time?: string;
  readonly resources?: ByName<ResourceEntry>;
  readonly accounts?: ByName<AccountEntry>;
  readonly packages?: ByName<PackageEntry>;
  /** They are made in this order. */
  readonly components?: ByName<ComponentEntry>;
  /** Such as `"pool.swap=3 usd"`. */
  readonly mocks?: readonly string[];
}

/** The bytes of a file that a state names; nothing if there is no such file. */
export type ReadFile = (path: string) => Uint8Array | undefined;

export interface PackageEntry {
  /** Of a `.wasm`, which has its `.rpd` beside it. Only the command takes a module too. */
  readonly path: string;
  readonly address?: string;
  readonly owner?: string;
}

/** Either a manifest or a call of a function. */
export interface ComponentEntry {
  readonly manifest?: string;
  readonly address?: string;
  readonly package?: string;
  readonly blueprint?: string;
  readonly function?: string;
  readonly arguments?: readonly string[];
  readonly account?: string;
  /** Names for the resources that it creates, in order. */
  readonly resources?: readonly string[];
}

export interface AccountEntry {
  readonly address?: string;
  readonly publicKey?: string;
  /** By the name of the resource, or `xrd`: an amount, or a list of ids. */
  readonly balances?: ByName<string | number | readonly string[]>;
}

/** Each role is the name of an account or of a badge, `"anybody"` or `"nobody"`. */
export interface ResourceEntry {
  readonly type?: "fungible" | "non-fungible";
  readonly address?: string;
  readonly symbol?: string;
  readonly name?: string;
  readonly divisibility?: number;
  readonly idType?: IdType;
  readonly fields?: ByName<FieldType>;
  readonly mutableFields?: readonly string[];
  /** By id, then by field. */
  readonly data?: ByName<ByName<string | number | boolean>>;
  readonly owner?: string;
  readonly minter?: string;
  readonly burner?: string;
  readonly freezer?: string;
  readonly recaller?: string;
  readonly dataUpdater?: string;
}

const NAME_RULE = "a name of up to 100 letters, digits and underscores, which starts with a letter";

function optional<T>(
  schema: v.GenericSchema<T>,
  description: string,
): v.OptionalSchema<v.GenericSchema<T>, undefined> {
  return v.optional(v.pipe(schema, v.description(description)));
}

/** The one declaration behind both the checks and the JSON Schema. Each message follows "expected". */
export function stateSchema(): v.GenericSchema<StartingState> {
  const text = v.string("text in quotes");
  const name = v.pipe(v.string(NAME_RULE), v.regex(/^[A-Za-z]\w{0,99}$/, NAME_RULE));
  const whole = (message: string): v.GenericSchema<number> => v.pipe(v.number(message), v.integer(message));
  const exact = whole('an exact amount, in quotes, such as "1.5"');
  const byName = <T>(value: v.GenericSchema<T>): v.GenericSchema<ByName<T>> =>
    v.record(name, value, "an object");
  const role = (what: string): ReturnType<typeof optional<string>> =>
    optional(
      text,
      `Who may ${what}: the name of an account or of a badge, "anybody", or "nobody" (the default).`,
    );
  const address = optional(text, "Its address, on any network. One is made up if this is absent.");
  const places = `a whole number from 0 to ${DECIMAL.places}`;

  const account = v.strictObject(
    {
      address,
      publicKey: optional(text, "Its owner's public key, in hex."),
      balances: optional(
        byName(
          v.union([text, exact, v.array(text)], 'an amount such as "1.5", or a list of ids such as ["#1#"]'),
        ),
        "By the name of the resource, or xrd: an amount, or a list of ids.",
      ),
    },
    "an object",
  );
  const resource = v.strictObject(
    {
      type: optional(
        v.picklist(["fungible", "non-fungible"]),
        "Fungible, unless this or the address says otherwise.",
      ),
      address,
      symbol: optional(text, "Its symbol, in its metadata."),
      name: optional(text, "Its name, in its metadata."),
      divisibility: optional(
        v.pipe(
          v.number(places),
          v.integer(places),
          v.minValue(0, places),
          v.maxValue(DECIMAL.places, places),
        ),
        "The decimal places of a fungible: 18 by default.",
      ),
      idType: optional(
        v.picklist(ID_TYPES),
        "The type of its ids: by default that of the first, or Integer.",
      ),
      fields: optional(byName(v.picklist(FIELD_TYPES)), "The type of each field of its data, in order."),
      mutableFields: optional(v.array(text, "a list of fields"), "The fields that can be updated."),
      data: optional(
        v.record(
          text,
          byName(v.union([text, exact, v.boolean()], "text, a whole number, true or false")),
          "an object",
        ),
        "The data of each id that an account holds, by field.",
      ),
      owner: role("change its metadata and these roles"),
      minter: role("mint it"),
      burner: role("burn it"),
      freezer: role("freeze its vaults"),
      recaller: role("recall it"),
      dataUpdater: role("update its mutable fields"),
    },
    "an object",
  );
  const code = v.strictObject(
    {
      path: v.pipe(
        text,
        v.description(
          "Its .wasm, with the .rpd beside it, or a .ts or .js module, which is run. Relative to this file.",
        ),
      ),
      address,
      owner: role("change its metadata and claim its royalties"),
    },
    "an object",
  );
  const component = v.strictObject(
    {
      manifest: optional(text, "A manifest that creates it, relative to this file."),
      address,
      package: optional(text, "The name of its package, if a call creates it or it has an address."),
      blueprint: optional(text, "Its blueprint. With a manifest, this chooses among the new components."),
      function: optional(text, "The function that creates it."),
      arguments: optional(
        v.array(text, "a list of arguments"),
        "As for rtm sim call-function, with ${name} for an address.",
      ),
      account: optional(
        text,
        "The account that gives the call's buckets and proofs, and takes what it returns.",
      ),
      resources: optional(
        v.array(name, "a list of names"),
        "Names for the resources that it creates, in order.",
      ),
    },
    "an object",
  );
  return v.strictObject(
    {
      $schema: optional(text, "Where an editor finds this schema."),
      network: optional(text, "Such as mainnet or stokenet: by default that of the addresses, or simulator."),
      epoch: optional(v.union([text, whole("a whole number")], "a whole number"), "The current epoch."),
      time: optional(text, "The current time, with its zone, such as 2025-01-31T12:00:00Z."),
      resources: optional(byName(resource), "Resources by name."),
      accounts: optional(byName(account), "Accounts by name."),
      packages: optional(byName(code), "Packages by name."),
      components: optional(byName(component), "Components by name, which are made in this order."),
      mocks: optional(
        v.array(text, "a list of mocks"),
        'What calls into unknown code return, such as "pool.swap=3 usd".',
      ),
    },
    "an object",
  );
}
