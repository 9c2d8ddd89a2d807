import { Decimal } from "decimal.js";
import { arg, handle, ManifestBuilder, placeholder, roundAmount, rule } from "rtmkit";

declare const address: string;
const builder = new ManifestBuilder("simulator");
const account = builder.native("Account", address);
const [bucket, proof] = [handle("Bucket"), handle("Proof")];

account
  .withdraw({ resource_address: placeholder("token"), amount: new Decimal(1) })
  .native("Account", placeholder("bob"))
  .try_deposit_batch_or_abort({ buckets: arg.entireWorktop() })
  .native("Account")
  .create()
  .add("DROP_ALL_PROOFS");
// @ts-expect-error: the amount is missing
account.withdraw({ resource_address: address });
// @ts-expect-error: no such parameter
account.withdraw({ resource_address: address, amount: 1, memo: "" });
account.withdraw({ resource_address: address, amount: 1n });
// @ts-expect-error: a bucket is no address
account.withdraw({ resource_address: bucket, amount: 1 });
// @ts-expect-error: no such method
account.widthraw({ resource_address: address, amount: 1 });
// @ts-expect-error: a function has no receiver
account.create();
// @ts-expect-error: a method needs one
builder.native("Account").securify();
// @ts-expect-error: a manifest cannot take from a vault
builder.native("FungibleVault", address).take({ amount: 1 });

account.deposit({ bucket });
// @ts-expect-error: a string is no bucket
account.deposit({ bucket: "bucket1" });
// @ts-expect-error: nor is a proof
account.deposit({ bucket: proof });
// @ts-expect-error: nor is a list of buckets
account.deposit({ bucket: arg.entireWorktop() });

account.set_default_deposit_rule({ default: "Reject" });
// @ts-expect-error: no such variant
account.set_default_deposit_rule({ default: "Refuse" });

const { create } = builder.native("FungibleResourceManager");
const token = {
  owner_role: "None",
  track_total_supply: true,
  divisibility: 18,
  metadata: { init: {}, roles: {} },
} as const;
create({ ...token, resource_roles: { mint_roles: { minter: rule.require(address), minter_updater: null } } });
// @ts-expect-error: that role belongs to burn_roles
create({ ...token, resource_roles: { mint_roles: { burner: rule.allowAll() } } });
// @ts-expect-error: a fungible has no data to update
create({ ...token, resource_roles: { non_fungible_data_update_roles: {} } });
// @ts-expect-error: a fixed owner needs a rule
create({ ...token, resource_roles: {}, owner_role: "Fixed" });

builder.native("Metadata", address).set({ key: "tags", value: { kind: "StringArray", value: ["a"] } });
// @ts-expect-error: the value is not of its kind
builder.native("Metadata", address).set({ key: "tags", value: { kind: "Bool", value: "a" } });
// @ts-expect-error: a placeholder is no string
builder.native("Metadata", address).lock({ key: placeholder("key") });

builder.native("TwoResourcePool", address).contribute({ buckets: [bucket, arg.bucket(address, 1)] });
// @ts-expect-error: the pool takes two
builder.native("TwoResourcePool", address).contribute({ buckets: [bucket] });

builder.add("TAKE_ALL_FROM_WORKTOP", { resource: address, newBucket: bucket });
// @ts-expect-error: a new bucket needs a handle
builder.add("TAKE_ALL_FROM_WORKTOP", { resource: address, newBucket: arg.bucket(address, 1) });
// @ts-expect-error: the operands are missing
builder.add("DROP_PROOF");
// @ts-expect-error: no such instruction
builder.add("DROP_EVERYTHING");

builder.callMethod(address, "swap", bucket, arg.decimal("1"), arg.option(null));
// @ts-expect-error: a bare string could be text, an address or an amount
builder.callMethod(address, "swap", "1");
// @ts-expect-error: a subintent's name is no value
builder.callMethod(address, "swap", handle("NamedIntent"));
// @ts-expect-error: only rules that ask for proofs combine
rule.anyOf(rule.allowAll());
// @ts-expect-error: no such field
arg.dataSchema({ name: "String" }, ["level"]);
// @ts-expect-error: no such direction
roundAmount("1", 2, "floor");
