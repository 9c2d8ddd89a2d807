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
  /** The ledger's time with its zone, such as `"2025-01-31T12:00:00Z"`. */
  readonly time?: string;
  readonly resources?: ByName<ResourceEntry>;
  readonly accounts?: ByName<AccountEntry>;
  readonly identities?: ByName<IdentityEntry>;
  readonly validators?: ByName<ValidatorEntry>;
  /** Pools are created in this order, after the validators. */
  readonly pools?: ByName<PoolEntry>;
  readonly lockers?: ByName<LockerEntry>;
  readonly accessControllers?: ByName<ControllerEntry>;
  readonly packages?: ByName<PackageEntry>;
  /** Components are created in this order. */
  readonly components?: ByName<ComponentEntry>;
  /** What calls into unknown code return, such as `["pool.swap=3 usd"]` or `{ "pool.swap": "3 usd" }`. */
  readonly mocks?: readonly string[] | ByName<string>;
}

/** Returns the bytes of a file that a state names, or undefined if there is no such file. */
export type ReadFile = (path: string) => Uint8Array | undefined;

export interface PackageEntry {
  /** The path of a `.wasm`, which has its `.rpd` beside it. Only the `rtm` command also accepts a module. */
  readonly path: string;
  readonly address?: string;
  readonly owner?: string;
}

/** A component that is created either by a manifest or by a call of a function. */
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
  /** An amount or a list of ids for each resource, by the resource's name or `xrd`. */
  readonly balances?: ByName<string | number | readonly string[]>;
}

export type IdentityEntry = Omit<AccountEntry, "balances">;

export type Balances = NonNullable<AccountEntry["balances"]>;

export interface ValidatorEntry {
  readonly address?: string;
  /** The account that holds its owner badge. */
  readonly owner?: string;
  /** A name for its stake unit. `claimNft` names its claim NFT likewise. */
  readonly stakeUnit?: string;
  readonly claimNft?: string;
  /** The XRD that is staked to it. */
  readonly stake?: string | number;
  readonly unitSupply?: string | number;
  readonly acceptsStake?: boolean;
  /** Only a registered validator can be active, and earn emissions. */
  readonly registered?: boolean;
  /** The XRD that each claim NFT is ready to claim, by the account that holds it. */
  readonly claims?: ByName<readonly (string | number)[]>;
}

export const POOL_TYPES = ["one-resource", "two-resource", "multi-resource"] as const;

export interface PoolEntry {
  readonly address?: string;
  readonly type?: (typeof POOL_TYPES)[number];
  readonly reserves: ByName<string | number>;
  /** A name for its pool unit. */
  readonly unit?: string;
  readonly unitSupply?: string | number;
  readonly owner?: string;
  readonly manager?: string;
}

export interface LockerEntry {
  readonly address?: string;
  /** What each account can claim. */
  readonly claims?: ByName<Balances>;
  readonly owner?: string;
  readonly storer?: string;
  readonly recoverer?: string;
}

/** An access controller, which has either `controls` or `holds`. */
export interface ControllerEntry {
  readonly address?: string;
  /** The account, identity or validator whose owner badge it holds. */
  readonly controls?: string;
  readonly holds?: Balances;
  readonly primary?: string;
  readonly recovery?: string;
  readonly confirmation?: string;
  readonly delayMinutes?: number;
  /** The XRD that it holds for `lock_recovery_fee`. */
  readonly recoveryFee?: string | number;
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
  /** The data of its non-fungibles, by id and then by field. */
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

  const publicKey = optional(text, "Its owner's public key, in hex.");
  const amount = v.union([text, exact], 'an amount such as "1.5"');
  const balances = byName(
    v.union([text, exact, v.array(text)], 'an amount such as "1.5", or a list of ids such as ["#1#"]'),
  );
  const unitSupply = optional(
    amount,
    "How many of its units exist: by default those in this file's balances.",
  );
  const minutes = "a whole number of minutes";

  const account = v.strictObject(
    {
      address,
      publicKey,
      balances: optional(balances, "By the name of the resource, or xrd: an amount, or a list of ids."),
    },
    "an object",
  );
  const identity = v.strictObject({ address, publicKey }, "an object");
  const validator = v.strictObject(
    {
      address,
      owner: optional(text, "The account that holds its owner badge."),
      stakeUnit: optional(name, "A name for its stake unit, for balances and placeholders."),
      claimNft: optional(name, "A name for its claim NFT, for placeholders."),
      stake: optional(amount, "The XRD that is staked to it: by default 1 for each stake unit."),
      unitSupply,
      acceptsStake: optional(v.boolean("true or false"), "Whether anybody may stake to it: true by default."),
      registered: optional(
        v.boolean("true or false"),
        "Whether it is active, and earns emissions: true by default.",
      ),
      claims: optional(
        byName(v.array(amount, "a list of amounts")),
        "By account: the XRD that each of its claim NFTs is ready to claim.",
      ),
    },
    "an object",
  );
  const pool = v.strictObject(
    {
      address,
      type: optional(
        v.picklist(POOL_TYPES),
        "By default what the address says, or else the number of reserves.",
      ),
      reserves: v.pipe(byName(amount), v.description("By the name of the resource, or xrd: an amount.")),
      unit: optional(name, "A name for its pool unit, for balances and placeholders."),
      unitSupply,
      owner: role("change its metadata"),
      manager: role("contribute to it, and make protected deposits and withdrawals"),
    },
    "an object",
  );
  const locker = v.strictObject(
    {
      address,
      claims: optional(byName(balances), "By account, then by resource: an amount, or a list of ids."),
      owner: role("change its metadata and these roles"),
      storer: role("store and airdrop"),
      recoverer: role("recover what is stored"),
    },
    "an object",
  );
  const controller = v.strictObject(
    {
      address,
      controls: optional(text, "The account, identity or validator whose owner badge it holds."),
      holds: optional(balances, "In place of controls, one resource: an amount, or a list of ids."),
      primary: role("act in its primary role"),
      recovery: role("act in its recovery role"),
      confirmation: role("act in its confirmation role"),
      delayMinutes: optional(
        v.pipe(
          v.number(minutes),
          v.integer(minutes),
          v.minValue(0, minutes),
          v.maxValue(2 ** 32 - 1, minutes),
        ),
        "How long a timed recovery takes. Without this there is no timed recovery.",
      ),
      recoveryFee: optional(amount, "The XRD that it holds for lock_recovery_fee."),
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
      identities: optional(byName(identity), "Identities (personas) by name."),
      validators: optional(byName(validator), "Validators by name."),
      pools: optional(byName(pool), "Pools by name, which are made in this order."),
      lockers: optional(byName(locker), "Account lockers by name."),
      accessControllers: optional(byName(controller), "Access controllers by name."),
      packages: optional(byName(code), "Packages by name."),
      components: optional(byName(component), "Components by name, which are made in this order."),
      mocks: optional(
        v.union(
          [v.array(text), v.record(text, text)],
          "a list of mocks, or an object of what each call returns",
        ),
        'What calls into unknown code return, such as "pool.swap=3 usd".',
      ),
    },
    "an object",
  );
}
