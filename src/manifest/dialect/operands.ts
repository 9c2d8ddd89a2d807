import type { InstructionSyntax, ValueSyntax } from "../syntax/tree.js";
import { isSpread, nameOf, valuesIn } from "../syntax/values.js";
import { between, type DialectSet, type Evidence, hint, only, shape, since, word } from "./evidence.js";
import { ACCOUNT_METHODS } from "./names.js";

type Shapes = ReadonlyMap<string, readonly (readonly [pattern: RegExp, evidence: Evidence])[]>;
type Row = readonly [names: string, pattern: RegExp, allows: DialectSet, how: string];

/** Patterns see one letter for each operand, by its constructor or its kind of literal. Anything else is `?`. */
const LETTERS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    a: "Address ResourceAddress ComponentAddress PackageAddress NamedAddress",
    d: "Decimal",
    c: "Array Set TreeSet HashSet Vec List",
    b: "Bucket",
    p: "Proof BucketRef",
    e: "Enum Some None",
    t: "Tuple",
    m: "Map",
    l: "Blob",
    s: "string",
    n: "integer",
    f: "bool",
  }).flatMap(([letter, names]) => names.split(" ").map((name) => [name, letter] as const)),
);

const FUNGIBLE = "CREATE_FUNGIBLE_RESOURCE CREATE_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY";
const NON_FUNGIBLE = "CREATE_NON_FUNGIBLE_RESOURCE CREATE_NON_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY";
const TRY_DEPOSIT =
  "try_deposit_or_abort try_deposit_or_refund try_deposit_batch_or_abort try_deposit_batch_or_refund";

const INSTRUCTION_SHAPES = shapes(
  (name) => name,
  [
    ["TAKE_FROM_WORKTOP ASSERT_WORKTOP_CONTAINS", /^dab?$/, only("0.3"), "with the amount first"],
    ["TAKE_FROM_WORKTOP", /^ab$/, between("0.4", "0.9"), "without an amount"],
    ["ASSERT_WORKTOP_CONTAINS", /^a$/, between("0.4", "0.9"), "without an amount"],
    ["TAKE_FROM_WORKTOP ASSERT_WORKTOP_CONTAINS", /^adb?$/, since("0.10"), "with the amount second"],
    ["TAKE_NON_FUNGIBLES_FROM_WORKTOP", /^cab$/, only("0.3"), "with the ids first"],
    ["TAKE_NON_FUNGIBLES_FROM_WORKTOP", /^acb$/, since("0.10"), "with the ids second"],
    [FUNGIBLE, /^nmm/, between("0.8", "0.9"), "with the divisibility first"],
    [NON_FUNGIBLE, /^emm/, only("0.8"), "with neither owner nor schema"],
    [NON_FUNGIBLE, /^etmm/, only("0.9"), "without an owner"],
    [NON_FUNGIBLE, /^eeft/, between("0.10", "0.12"), "with a Tuple for its schema"],
    ["MINT_NON_FUNGIBLE", /^at$/, only("0.9"), "with a Tuple around its entries"],
    ["SET_METADATA", /^ass$/, only("0.8"), "with a plain string for its value"],
    ["PUBLISH_PACKAGE", /^ll$/, only("0.6"), "with two blobs"],
    ["PUBLISH_PACKAGE", /^ll...$/, between("0.8", "0.9"), "with five operands"],
    ["CREATE_ACCOUNT", /^e$/, only("0.9"), "with a rule"],
    ["CREATE_IDENTITY", /^e$/, between("0.8", "0.9"), "with a rule"],
    ["CREATE_ACCOUNT_ADVANCED", /^e$/, between("0.10", "0.11"), "without an address reservation"],
    ["CREATE_ACCESS_CONTROLLER", /^beeee$/, only("0.8"), "with three separate rules"],
    ["CREATE_ACCESS_CONTROLLER", /^bte$/, between("0.9", "0.11"), "without an address reservation"],
  ],
);

const METHOD_SHAPES = shapes(
  (name) => `"${name}"`,
  [
    ["withdraw", /^da/, only("0.3"), "with the amount first"],
    ["withdraw", /^a$/, between("0.4", "0.8"), "without an amount"],
    ["withdraw", /^ad$/, since("0.9"), "with the amount second"],
    ["withdraw_non_fungibles", /^ca/, only("0.3"), "with the ids first"],
    ["withdraw_non_fungibles", /^ac$/, since("0.9"), "with the ids second"],
    ["lock_fee_and_withdraw", /^da$/, between("0.7", "0.8"), "without an amount"],
    [TRY_DEPOSIT, /^.$/, between("0.10", "0.11"), "without a depositor badge"],
    [TRY_DEPOSIT, /^.e$/, since("0.12"), "with a depositor badge or None"],
  ],
);

const BARE_SCHEMA = hint(between("0.10", "0.11"), "a schema without a version");
const BARE_PACKAGE_SCHEMA = word(between("0.10", "0.11"), "a package definition with an unversioned schema");
const TUPLE_SCHEMA = shape(
  between("0.10", "0.12"),
  "a new non-fungible resource with a Tuple for its schema",
);
const FAUCET_METHODS: ReadonlyMap<string, Evidence> = new Map([
  ["free_xrd", hint(between("0.3", "0.6"), 'the method "free_xrd"')],
  ["free", hint(since("0.7"), 'the method "free"')],
]);

/** What the number and order of an instruction's operands show, and the method that it calls. */
export function operandEvidence({ name, operands }: InstructionSyntax): Evidence[] {
  if (name.text === "CALL_METHOD") return callEvidence(operands);
  if (name.text === "CALL_FUNCTION") return oldSchemaArgument(operands) ? [TUPLE_SCHEMA] : [];
  if (name.text.startsWith("PUBLISH_PACKAGE") && operands.some(isBareDefinition))
    return [BARE_PACKAGE_SCHEMA];
  const found = match(INSTRUCTION_SHAPES, name.text, operands);
  const schema = found.length > 0 && name.text.startsWith("CREATE_NON") ? operands[3] : undefined;
  if (schema?.kind === "constructor" && nameOf(schema.values?.items[0]) === "Tuple") found.push(BARE_SCHEMA);
  return found;
}

/** The schema of 0.10 to 0.12, among the operands of a CALL_FUNCTION that creates a non-fungible resource. */
export function oldSchemaArgument(operands: readonly ValueSyntax[]): ValueSyntax | undefined {
  const [, blueprint, name] = operands;
  if (blueprint?.kind !== "string" || blueprint.value !== "NonFungibleResourceManager") return undefined;
  if (name?.kind !== "string" || !name.value.startsWith("create")) return undefined;
  // The schema follows the flag that says whether the supply is tracked.
  const before = /^.sse{1,2}f(?=t)/.exec(lettersOf(operands))?.[0];
  return before === undefined ? undefined : operands[before.length];
}

/** A blueprint's schemas start with its generics and then its types, which 0.12 wrapped in a version. */
function isBareDefinition(definition: ValueSyntax): boolean {
  const [blueprints] = nameOf(definition) === "Tuple" ? valuesIn(definition) : [];
  if (!blueprints || nameOf(blueprints) !== "Map") return false;
  return valuesIn(blueprints)
    .flatMap((entry) => (entry.kind === "pair" ? valuesIn(entry.value) : []))
    .some((field) => {
      const [generics, types] = valuesIn(field);
      return generics && types && lettersOf([generics, types, ...valuesIn(types)]) === "ctccc";
    });
}

function callEvidence(operands: readonly ValueSyntax[]): Evidence[] {
  const method = operands[1];
  if (method?.kind !== "string") return [];
  const named = ACCOUNT_METHODS.get(method.value);
  // Anybody's component may have a method of the same name, but hardly one that locks a fee.
  if (method.value !== "lock_fee" && !isAccount(operands[0])) {
    const faucet = FAUCET_METHODS.get(method.value);
    return faucet ? [faucet] : [];
  }
  const shaped = match(METHOD_SHAPES, method.value, operands.slice(2));
  return named ? [named, ...shaped] : shaped;
}

/** An account's address, or a placeholder whose name says that it is one. */
function isAccount(callee: ValueSyntax | undefined): boolean {
  const address = callee?.kind === "constructor" ? callee.values?.items[0] : callee;
  const text =
    address?.kind === "string" ? address.value : address?.kind === "placeholder" ? address.name : "";
  if (text.startsWith("account_") || /account.component/i.test(text)) return true;
  return /account(?![a-z])|(?<![a-z\d])acct?(?![a-z])/i.test(text) && !/component|locker/i.test(text);
}

function match(table: Shapes, name: string, operands: readonly ValueSyntax[]): Evidence[] {
  const rows = table.get(name);
  if (!rows || operands.some(isSpread)) return [];
  const letters = lettersOf(operands);
  for (const [pattern, evidence] of rows) if (pattern.test(letters)) return [evidence];
  return [];
}

export function lettersOf(operands: readonly ValueSyntax[]): string {
  return operands.reduce((all, operand) => all + (LETTERS.get(nameOf(operand) || operand.kind) ?? "?"), "");
}

function shapes(describe: (name: string) => string, rows: readonly Row[]): Shapes {
  const table = new Map<string, (readonly [RegExp, Evidence])[]>();
  for (const [names, pattern, allows, how] of rows) {
    for (const name of names.split(" "))
      table.set(name, [...(table.get(name) ?? []), [pattern, shape(allows, `${describe(name)} ${how}`)]]);
  }
  return table;
}
