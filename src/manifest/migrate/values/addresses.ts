import { decodeBech32, encodeBech32, formatAddress, parseAddress } from "../../../values/address.js";
import type { NodeId } from "../../../values/entity.js";
import { type Network, networkWithId, SIMULATOR } from "../../../values/network.js";
import { printable, quote, withArticle } from "../../../values/text.js";
import type { Diagnostic, Span } from "../../syntax/diagnostic.js";
import type { ConstructorSyntax } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import type { Rope } from "../rope.js";
import { readsAsBefore } from "../sourceDialect.js";
import { type Role, analyseRoles } from "./roles.js";
import { refuse, renamed, wrappedString } from "./shapes.js";
import { addressIn05, type OldAddress, readOldAddress, wellKnownNode, XRD_0_5 } from "./wellKnown.js";

interface FileFacts {
  readonly roles: ReadonlyMap<string, Role>;
  readonly network: Network;
  /** Each warning that is given only once, with its index among the diagnostics. */
  readonly told: Map<string, readonly [number, Diagnostic | undefined]>;
}

const KIND_BY_NAME: Readonly<Record<string, string | undefined>> = {
  PackageAddress: "package",
  ComponentAddress: "component",
  ResourceAddress: "resource",
};
const KIND_BY_FIRST_BYTE = [undefined, "package", "component", "resource"];
const STOKENET = networkWithId(2);
const RETIRED_NETWORK = /^tdx_(?!2_)/;

const facts = new WeakMap<Context, FileFacts>();

function factsOf(context: Context): FileFacts {
  let known = facts.get(context);
  if (!known) {
    context.addresses.reserve(context.text);
    known = { roles: analyseRoles(context), network: chooseNetwork(context), told: new Map() };
    facts.set(context, known);
  }
  return known;
}

/**
 * Uses the option, or else the network of the file's current or mapped addresses, or else that of its old
 * ones.
 */
function chooseNetwork({ options, text, addresses, target }: Context): Network {
  if (options.network) return options.network;
  const quoted = Array.from(text.matchAll(/#.*|"(\w{54,})/g), ([, literal]) => literal ?? []).flat();
  const literals = [...new Set(quoted)];
  const read = target === "0.5" ? decodeBech32 : parseAddress;
  const [live] = literals.flatMap((literal) => read(addresses.lookUp(literal) ?? literal).value ?? []);
  if (live) return live.network;
  const [old = SIMULATOR] = literals.flatMap((literal) => readOldAddress(literal)?.network ?? []);
  return RETIRED_NETWORK.test(old.suffix) ? STOKENET : old;
}

export function networkOf(context: Context): Network {
  return factsOf(context).network;
}

/** The value that names one of today's well-known entities, on the file's network. */
export function wellKnownAddress(context: Context, node: NodeId): string {
  return `Address("${formatAddress(node, networkOf(context))}")`;
}

/** Migrates `Address`, `ComponentAddress` and their siblings. */
export function migrateAddress(context: Context, syntax: ConstructorSyntax): Rope {
  const [item] = syntax.values?.items ?? [];
  const name = context.target === "0.5" ? nameIn05(context, syntax) : "Address";
  if (item?.kind !== "string") return renamed(syntax, name);
  if (item.value.startsWith("internal_account_")) {
    return refuse(context, syntax, "An account inside another component no longer exists");
  }
  const text = migrateAddressText(context, item.value, item.span, KIND_BY_NAME[syntax.name.text]);
  return renamed(syntax, name, text === item.value ? [] : [{ span: item.span, rope: quote(text) }]);
}

/** What to write for the text of an address. `declared` is the kind that its place calls for. */
export function migrateAddressText(context: Context, text: string, span: Span, declared?: string): string {
  const old = mayBeOld(text) ? readOldAddress(text) : undefined;
  const given = context.addresses.lookUp(text);
  if (!old || (context.target === "0.5" && old.prefix)) return given ?? text;
  const known = given === undefined ? wellKnownText(context, old, span) : undefined;
  if (known !== undefined) return known;
  const byByte = KIND_BY_FIRST_BYTE[Number(old.hex.charAt(1))] ?? "component";
  if (!old.prefix && declared && declared !== byByte) {
    const message = `This address starts with the byte of ${withArticle(byByte)}, and was taken for ${withArticle(declared)}`;
    reportOnce(context, text, "corrected-slip", span, message);
  }
  const kind = old.prefix ?? declared ?? byByte;
  const role = factsOf(context).roles.get(text);
  const fits =
    role && (role.kind === kind || (!old.prefix && kind === "component" && role.kind === "account"));
  const preferred = fits ? [role.words ?? [], role.kind].flat().join("_") : kind;
  return replaceDead(
    context,
    text,
    span,
    preferred,
    `This ${fits ? role.kind : kind} was on a ledger that is gone`,
  );
}

/** This quick test saves decoding today's addresses, which are longer. */
function mayBeOld(text: string): boolean {
  return text.length === 54 || text.charAt(text.length - 51) === "1";
}

function wellKnownText(context: Context, old: OldAddress, span: Span): string | undefined {
  const node = wellKnownNode(context, old);
  if (node === undefined) return undefined;
  const network = networkOf(context);
  if (context.target === "0.5") {
    const address = addressIn05(node);
    return address && encodeBech32({ ...address, network });
  }
  const is08 = readsAsBefore(context, "0.9") && !readsAsBefore(context, "0.8");
  if (is08 && old.hex === XRD_0_5) {
    reportOnce(
      context,
      old.hex,
      "assumed-value",
      span,
      "This address was taken for XRD, as in 0.5; in 0.8 it is the package badge",
    );
  }
  const moved = old.network && old.network.id !== network.id && !context.options.network;
  if (moved) {
    const message = `Well-known addresses of ${old.network.name} were written for ${network.name}`;
    reportOnce(context, "network", "assumed-value", span, message, {
      hint: "Choose another with --network.",
    });
  }
  return formatAddress(node, network);
}

/**
 * Returns the user's replacement for something on an old ledger, or else its placeholder, with one warning
 * per file.
 */
export function replaceDead(
  context: Context,
  old: string,
  span: Span,
  preferred: string,
  reason: string,
): string {
  const text = context.addresses.replacement(old, preferred);
  if (text.includes("${")) {
    reportOnce(context, old, "needs-value", span, `${reason}: fill in ${printable(text)}`, {
      hint: "Give the new one with --map, or with --var when you run the manifest.",
    });
  }
  return text;
}

/**
 * `findEdits` takes back the warnings of an instruction that it leaves alone, so those may be given again.
 */
function reportOnce(context: Context, about: string, ...report: Parameters<Context["report"]>): void {
  const { told } = factsOf(context);
  const key = `${report[0]} ${about}`;
  const earlier = told.get(key);
  if (earlier && context.diagnostics[earlier[0]] === earlier[1]) return;
  context.report(...report);
  told.set(key, [context.diagnostics.length - 1, context.diagnostics.at(-1)]);
}

/** 0.5 has no plain `Address`. */
export function nameIn05(context: Context, syntax: ConstructorSyntax): string {
  if (syntax.name.text !== "Address") return syntax.name.text;
  const text = wrappedString(syntax) ?? "";
  const old = readOldAddress(text);
  const kind = old
    ? (old.prefix ?? KIND_BY_FIRST_BYTE[Number(old.hex.charAt(1))])
    : factsOf(context).roles.get(text)?.kind;
  if (kind === undefined) {
    reportOnce(
      context,
      text,
      "assumed-value",
      syntax.span,
      "Nothing shows what kind of address this is, so it was taken for a resource's",
    );
  }
  if (kind === "package") return "PackageAddress";
  return kind === undefined || kind === "resource" ? "ResourceAddress" : "ComponentAddress";
}
