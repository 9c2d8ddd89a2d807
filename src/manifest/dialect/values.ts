import { decodeBech32 } from "../../values/address.js";
import { separatorOf } from "../../values/bech32m.js";
import type { ConstructorSyntax, ListSyntax, ValueSyntax } from "../syntax/tree.js";
import { isSpread, nameOf } from "../syntax/values.js";
import { between, type Evidence, hint, only, shape, since, word } from "./evidence.js";

const HEX_ADDRESS = word(between("0.3", "0.4"), "an address in hex");
const SHORT_ADDRESS = word(between("0.5", "0.9"), "an address of 27 bytes");
const LONG_ADDRESS = word(since("0.10"), "an address of 30 bytes");
const ENUM_WITH_ANGLES = word(since("0.10"), "the form Enum<…>(…)");
const ENUM_BY_NUMBER = word(only("0.3") | between("0.8", "0.9"), "the form Enum(0u8, …)");
const ENUM_BY_NAME = word(between("0.4", "0.7"), 'the form Enum("Variant", …)');
const ENUM_BY_PATH = word(between("0.8", "0.9"), 'the form Enum("Type::Variant", …)');
const BRACKETED_FIELDS = word(only("0.3"), "a second pair of brackets around fields");
const ARROWS = word(since("0.10"), "a map with =>");
const NO_ARROWS = shape(between("0.5", "0.6") | between("0.8", "0.9"), "a map without =>");
const TYPED_ID = word(only("0.7"), "a non-fungible id that is a number or Bytes");
const TWO_PART_ID = word(only("0.7"), "a NonFungibleAddress in two parts");
const ENCODED_ID = hint(between("0.5", "0.6"), "a non-fungible id in SBOR");
const RAW_ID = hint(only("0.4"), "a non-fungible id in plain hex");
const TEXT_ID = hint(only("0.7"), "a non-fungible id that is text");
const ID_ARRAY = hint(only("0.7"), "the type Array<NonFungibleId>");
const UUID = word(between("0.8", "0.9"), "a non-fungible id that is a UUID");
export const UNIT = shape(between("0.3", "0.7"), "the value ()");

/**
 * Old well-known addresses, by how they start after the `1`. They are only hints, since people kept using
 * outdated ones.
 */
const WELL_KNOWN: readonly (readonly [start: string, evidence: Evidence])[] = [
  [`${"q".repeat(42)}z`, hint(between("0.5", "0.6"), "the address of XRD")],
  [`qs${"q".repeat(40)}`, hint(between("0.5", "0.6"), "the address of the faucet")],
  ["qzkcyv5dwq3r6kawy6pxpvcy", hint(only("0.7"), "the address of XRD")],
  ["qftacppvmr9ezmekxqpq58en", hint(only("0.7"), "the address of the faucet")],
  ["q".repeat(44), hint(only("0.8"), "the address of XRD")],
  ["qgehpqdhhr62xh76wh6gppny", hint(only("0.8"), "the address of the faucet")],
];

const NOTHING: readonly Evidence[] = [];

type Form = (items: readonly ValueSyntax[], types: ListSyntax | undefined) => readonly Evidence[];

const ADDRESS = ofString(addressForm);

const FORMS: ReadonlyMap<string, Form> = new Map(
  Object.entries<Form>({
    Address: ADDRESS,
    PackageAddress: ADDRESS,
    ComponentAddress: ADDRESS,
    ResourceAddress: ADDRESS,
    SystemAddress: ADDRESS,
    NonFungibleGlobalId: ofString((text) => addressForm(text.split(":")[0] ?? "")),
    Enum: (items, types) => (types ? [ENUM_WITH_ANGLES] : enumForm(items)),
    Struct: ([first]) => (isBracketed(first) ? [BRACKETED_FIELDS] : NOTHING),
    Map: mapForm,
    Array: (_, types) => (nameOf(types?.items[0]) === "NonFungibleId" ? [ID_ARRAY] : NOTHING),
    NonFungibleId: ([first]) => (first ? idForm(first) : NOTHING),
    NonFungibleAddress: (items) => (items.length === 2 ? [TWO_PART_ID] : NOTHING),
    NonFungibleLocalId: ofString((text) => (/^\{\w{8}(-\w{4}){3}-\w{12}\}$/.test(text) ? [UUID] : NOTHING)),
  }),
);

/** What the way a value is written shows, beyond its name. */
export function formOf({ name, types, values }: ConstructorSyntax): readonly Evidence[] {
  return FORMS.get(name.text)?.(values?.items ?? [], types) ?? NOTHING;
}

function ofString(form: (text: string) => readonly Evidence[]): Form {
  return (items) => (items[0]?.kind === "string" ? form(items[0].value) : NOTHING);
}

function mapForm(items: readonly ValueSyntax[]): readonly Evidence[] {
  if (items.some(({ kind }) => kind === "pair")) return [ARROWS];
  return items.length > 1 && !items.every(isSpread) ? [NO_ARROWS] : NOTHING;
}

function addressForm(text: string): readonly Evidence[] {
  const separator = text.includes("_") ? separatorOf(text) : -1;
  if (separator === -1) return /^0[1-3][\da-f]{52}$/i.test(text) ? [HEX_ADDRESS] : NOTHING;
  const length = text.length - separator - 1;
  if (length === 54) return [LONG_ADDRESS];
  // Unless its checksum holds, it may be a current address that lost four characters.
  if (length !== 50 || !decodeBech32(text).value) return NOTHING;
  const known = WELL_KNOWN.find(([start]) => text.startsWith(start, separator + 1));
  return known ? [SHORT_ADDRESS, known[1]] : [SHORT_ADDRESS];
}

function enumForm([variant, fields]: readonly ValueSyntax[]): readonly Evidence[] {
  if (variant?.kind === "string") return [variant.value.includes("::") ? ENUM_BY_PATH : ENUM_BY_NAME];
  if (variant?.kind !== "integer") return NOTHING;
  return isBracketed(fields) ? [BRACKETED_FIELDS] : [ENUM_BY_NUMBER];
}

function isBracketed(value: ValueSyntax | undefined): boolean {
  return value?.kind === "group" && (value.bracket === "{" || value.values.items.length > 0);
}

function idForm(id: ValueSyntax): readonly Evidence[] {
  if (id.kind !== "string") return isSpread(id) ? NOTHING : [TYPED_ID];
  if (/^(09[\da-f]{8}|0a[\da-f]{16}|(3007|0c)[\da-f]{2}0{6}([\da-f]{2})+)$/i.test(id.value))
    return [ENCODED_ID];
  if (/^([\da-f]{2})+$/i.test(id.value)) return [RAW_ID];
  return /^\w+$/.test(id.value) ? [TEXT_ID] : NOTHING;
}
