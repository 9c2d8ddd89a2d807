import { quote } from "../../../values/text.js";
import { ACCOUNT_PACKAGE, XRD } from "../../../values/wellKnown.js";
import type { ValueSyntax } from "../../syntax/tree.js";
import { nameOf } from "../../syntax/values.js";
import { edit, join, type Rope, rope, standingFor } from "../rope.js";
import { wellKnownAddress } from "../values/addresses.js";
import { ask, fieldsOf, stringOf } from "../values/shapes.js";
import { migrateValue } from "../values/value.js";
import { fixedOwner, several, type Site, unexpected, write } from "./write.js";

// Creating accounts, identities, access controllers and validators.

/** The old owner is an access rule or, in 0.3, a public key. */
function ownerOf({ context }: Site, syntax: ValueSyntax): Rope {
  const isRule = nameOf(syntax) === "Enum" || syntax.kind === "placeholder";
  const rule = isRule
    ? migrateValue(context, syntax, "AccessRule")
    : ask(context, syntax, "owner_rule", "An account is now owned through an access rule, and not a key");
  return standingFor(syntax.span, fixedOwner(rule));
}

export function createAccount(site: Site): Rope | undefined {
  const [rule] = site.args;
  return rule && write(site, "CREATE_ACCOUNT_ADVANCED", [ownerOf(site, rule), "None"]);
}

export function createIdentity(site: Site): Rope | undefined {
  const [rule] = site.args;
  return rule && write(site, "CREATE_IDENTITY_ADVANCED", [ownerOf(site, rule)]);
}

export function addReservation(site: Site): Rope | undefined {
  const [owner, reservation] = site.args;
  if (!owner || reservation || owner.kind === "placeholder") return undefined;
  return write(site, "CREATE_ACCOUNT_ADVANCED", [migrateValue(site.context, owner), "None"]);
}

/** No constructor takes a bucket any more, so the address is reserved for a deposit. */
export function createFundedAccount(site: Site): Rope {
  const { context } = site;
  const [rule, bucket] = site.args;
  if (!rule || !bucket) return unexpected(site, undefined, "an owner and a bucket");
  const name = quote(site.context.freshName("new_account", site.instruction));
  const [reservation, address] = [`AddressReservation(${name})`, `NamedAddress(${name})`];
  return several(site, [
    [
      "ALLOCATE_GLOBAL_ADDRESS",
      wellKnownAddress(context, ACCOUNT_PACKAGE),
      '"Account"',
      reservation,
      address,
    ],
    ["CREATE_ACCOUNT_ADVANCED", ownerOf(site, rule), `Some(${reservation})`],
    ["CALL_METHOD", address, '"try_deposit_or_abort"', migrateValue(context, bucket), "None"],
  ]);
}

/** 0.8 has three rules in a row, 0.9 a tuple of them, and neither has a reservation. */
export function createAccessController(site: Site): Rope | undefined {
  const { context, args } = site;
  const [bucket, second] = args;
  const delay = args.at(-1);
  const rules = args.length === 5 ? args.slice(1, 4) : args.length === 3 ? fieldsOf(second) : undefined;
  if (!bucket || !second || !delay || !rules) return undefined;
  const migrated = rules.map((rule) => ({
    span: rule.span,
    rope: migrateValue(context, rule, "AccessRule"),
  }));
  const tuple =
    args.length === 3
      ? edit(second.span, migrated)
      : rope`Tuple(${join(
          migrated.map((rule) => rule.rope),
          ", ",
        )})`;
  return write(site, "CREATE_ACCESS_CONTROLLER", [
    migrateValue(context, bucket),
    tuple,
    migrateValue(context, delay, "Option"),
    "None",
  ]);
}

/** The methods of an access controller that take a proposal: three rules and a delay. */
const PROPOSAL_METHODS: ReadonlySet<string | undefined> = new Set([
  "initiate_recovery_as_primary",
  "initiate_recovery_as_recovery",
  "quick_confirm_primary_role_recovery_proposal",
  "quick_confirm_recovery_role_recovery_proposal",
  "timed_confirm_recovery",
  "stop_timed_recovery",
]);

/** Only the method's name shows that numbered enums are access rules, which lose their wrappers. */
export function callWithProposal({ context, instruction }: Site): Rope | undefined {
  const { operands, span } = instruction;
  const rules = fieldsOf(operands[2]);
  if (!PROPOSAL_METHODS.has(stringOf(operands[1])) || operands.length !== 4 || rules?.length !== 3)
    return undefined;
  const others = operands.filter((operand) => operand !== operands[2]);
  return edit(span, [
    ...rules.map((rule) => ({ span: rule.span, rope: migrateValue(context, rule, "AccessRule") })),
    ...others.map((operand) => ({ span: operand.span, rope: migrateValue(context, operand) })),
  ]);
}

/** Before 0.10 it took a key and the owner's rule, and cost nothing. */
export function createValidator(site: Site): Rope | undefined {
  const { context, args, instruction } = site;
  const [key, rule] = args;
  if (!key || args.length > 2 || nameOf(rule) === "Decimal") return undefined;
  const { name } = instruction;
  const factor = ask(context, name, "fee_factor", "A validator now declares its share of the emissions");
  const payer = ask(context, name, "payer_account", "An account now pays for a new validator");
  const cost = `Decimal("${ask(context, name, "validator_cost", "A validator now costs XRD")}")`;
  const message = "A validator is now owned through a badge, which is left on the worktop with the change";
  context.report("changed-behaviour", (rule ?? name).span, message);
  const [xrd, payment] = [
    wellKnownAddress(context, XRD),
    `Bucket(${quote(site.context.freshName("validator_payment", site.instruction))})`,
  ];
  return several(site, [
    ["CALL_METHOD", `Address("${payer}")`, '"withdraw"', xrd, cost],
    ["TAKE_FROM_WORKTOP", xrd, cost, payment],
    ["CREATE_VALIDATOR", migrateValue(context, key), `Decimal("${factor}")`, payment],
  ]);
}
