import { INTERFACES } from "../../native/catalog.js";
import { RULE_CLASSES } from "../../sbor/type.js";
import { EXPRESSIONS } from "../../sbor/value.js";
import { formatAddress } from "../../values/address.js";
import { entityFacts } from "../../values/entity.js";
import { printable, quote } from "../../values/text.js";
import * as wellKnown from "../../values/wellKnown.js";
import { VARIANTS } from "../language/enums.js";
import { FORMS } from "../language/lower/instruction.js";
import { OPERAND_FORMS } from "../language/lower/operand.js";
import { NAME_KINDS } from "../language/names.js";
import { ownedKind, qualifiedVariant } from "../language/typeNames.js";
import { CONSTRUCTORS, VALUE_TYPES } from "../language/valueTypes.js";
import type { Span } from "../syntax/diagnostic.js";
import { type Analysis, namesOf, networkOf, parsedOf } from "./analysis.js";
import { addressIn, callablesFor, declaredPackageIn } from "./callee.js";
import { type Place, placeAt, statementAt } from "./cursor.js";
import { isString, type Statement, touches } from "./looseParser.js";
import { isDefinition, isLive, kindNamedBy } from "./names.js";
import { describeCallable, describeInstruction } from "./signatures.js";
import type { Slot } from "./slots.js";
import {
  argumentTemplates,
  expand,
  instructionTemplate,
  operandTemplate,
  valueTemplate,
  variantTemplate,
  writtenVariant,
} from "./snippets.js";

export interface Completion {
  readonly kind: "instruction" | "method" | "variant" | "address" | "name" | "value";
  readonly label: string;
  readonly detail?: string;
  readonly text: string;
  /** The text with fields to fill in, as in `${1:amount}`. */
  readonly snippet?: string;
}

export interface Completions {
  /** The text that each completion replaces. */
  readonly span: Span;
  /** The best one comes first. */
  readonly items: readonly Completion[];
}

interface Site {
  readonly analysis: Analysis;
  readonly statement: Statement;
  readonly offset: number;
}

export function complete(analysis: Analysis, offset: number): Completions {
  const here = { start: offset, end: offset };
  const { comments } = parsedOf(analysis).tree;
  if (comments.some(({ start, end }) => start < offset && offset <= end)) return { span: here, items: [] };
  const statement = statementAt(analysis, offset);
  if (!statement) return { span: here, items: instructions(analysis, true) };
  const { name, operands, closed } = statement;
  if (touches(name.head, offset))
    return { span: name.head, items: instructions(analysis, operands.length === 0 && !closed) };
  const place = placeAt(analysis, statement, offset);
  const items = inPlace({ analysis, statement, offset }, place);
  const { item } = place;
  if (!item || !isString(item)) return { span: item?.head ?? here, items };
  // Editors match what is typed against the label, so the opening quote stays out of it.
  const span = { start: item.head.start + 1, end: item.head.end };
  if (offset < span.start || /[\r\n]/.test(analysis.text.slice(span.start, span.end)))
    return { span: here, items: [] };
  const strings = items.filter(({ text }) => text.startsWith('"'));
  return {
    span,
    items: strings.map((one) => ({ ...one, text: one.text.slice(1), snippet: one.snippet?.slice(1) })),
  };
}

function inPlace(site: Site, place: Place): Completion[] {
  const { parent, slot, item } = place;
  if (parent && place.inTypes) return parent.item.text === "Enum" ? variantNames(parent.slot) : typeNames();
  const contents = parent && wrapped(site, parent);
  if (contents) {
    const closer = parent.item.values?.closed ? "" : ")";
    return place.index > 0 ? [] : contents.map((one) => ({ ...one, text: quote(one.text) + closer }));
  }
  if (slot.operand === "string") return slot.name === "blueprint" ? blueprints(site) : methods(site, place);
  // If a word already has its brackets, only the word is replaced.
  if (item?.values ?? item?.types) return Object.keys(CONSTRUCTORS).map((name) => plain("value", name));
  const mayBeNext = !parent && !site.statement.closed && !slot.operand && !slot.type;
  const takesNoMore =
    !parent && !slot.operand && FORMS.get(site.statement.name.text)?.takesArguments === false;
  return [
    ...(takesNoMore ? [] : values(site, slot)),
    ...(mayBeNext ? instructions(site.analysis, true) : []),
  ];
}

function plain(kind: Completion["kind"], label: string, detail?: string): Completion {
  return { kind, label, detail, text: label };
}

function templated(kind: Completion["kind"], template: string): Completion {
  const expanded = expand(template);
  return { kind, label: expanded.text, ...expanded };
}

function instructions(analysis: Analysis, withOperands: boolean): Completion[] {
  return Array.from(FORMS.keys(), (name) => ({
    ...plain("instruction", name, describeInstruction(name)?.summary),
    ...(withOperands && expand(instructionTemplate(analysis, name))),
  }));
}

function methods({ analysis, statement }: Site, { item, index }: Place): Completion[] {
  const hasArguments = statement.operands.length > index + (item ? 1 : 0);
  return callablesFor(analysis, statement)
    .filter(({ access }) => access.kind !== "ownPackage" && access.kind !== "outerObject")
    .map((callable) => ({
      ...plain("method", callable.name, describeCallable(callable)),
      ...expand([quote(callable.name), ...(hasArguments ? [] : argumentTemplates(callable))].join(" ")),
    }));
}

function blueprints({ analysis, statement }: Site): Completion[] {
  const home = addressIn(statement, "package");
  const names =
    declaredPackageIn(analysis, statement)?.keys() ??
    INTERFACES.flatMap(({ id }) => (id.package === home ? id.name : []));
  return Array.from(names, (name) => ({ ...plain("value", name), text: quote(name) }));
}

function typeNames(): Completion[] {
  return Array.from(VALUE_TYPES.keys(), (name) => plain("value", name));
}

function variantNames({ type }: Slot): Completion[] {
  const expected =
    type?.kind === "Enum"
      ? Array.from(type.variants.keys(), (variant) => ({
          ...plain("variant", qualifiedVariant(type, variant)),
          text: writtenVariant(type, variant),
        }))
      : [];
  const others = [...VARIANTS.keys()].filter((name) => !expected.some(({ text }) => text === name));
  return [...expected, ...others.map((name) => plain("variant", name))];
}

/**
 * Completes the string of `Bucket("…")` and its like. It returns undefined for a constructor that holds
 * values.
 */
function wrapped(site: Site, { item, slot }: NonNullable<Place["parent"]>): Completion[] | undefined {
  if (item.text === "Address") return addresses(site, slot);
  if (item.text === "Expression") return EXPRESSIONS.map((name) => plain("value", name));
  if (kindNamedBy(item.text)) return isDefinition(site.statement, item) ? [] : liveNames(site, item.text);
  return /^(Tuple|Enum|Array|Map|Some|Ok|Err)$/.test(item.text) ? undefined : [];
}

function liveNames({ analysis, statement, offset }: Site, constructor: string): Completion[] {
  return namesOf(analysis)
    .filter((name) => name.kind === kindNamedBy(constructor) && isLive(name, statement, offset))
    .reverse()
    .map(({ kind, text }) => ({ ...plain("name", printable(text), kind), text }));
}

function addresses({ analysis }: Site, { operand, type }: Slot): Completion[] {
  const rule = type?.kind === "Reference" ? type.rule : undefined;
  const classes = operand ? OPERAND_FORMS[operand].classes : rule && RULE_CLASSES[rule.is];
  return Object.entries(wellKnown)
    .filter(([, node]) => classes?.some((wanted) => wanted === entityFacts(node)?.class) ?? true)
    .sort(([a], [b]) => a.length - b.length)
    .map(([label, node]) => {
      const text = formatAddress(node, networkOf(analysis));
      return { kind: "address", label, detail: text, text };
    });
}

/** Lists the constructors of names and addresses that fit. If nothing is known, any name does. */
function wrappersFor({ operand, type }: Slot): readonly string[] {
  if (operand) {
    const { defines, orName, type: written } = OPERAND_FORMS[operand];
    return defines ? [] : [written, ...(orName ? ["NamedAddress"] : [])];
  }
  if (!type || type.kind === "Any") return Object.keys(NAME_KINDS).filter((name) => name !== "NamedIntent");
  if (type.kind === "Reference") return ["NamedAddress", "Address"];
  return type.kind === "Own" ? [ownedKind(type.rule) ?? ""] : [];
}

function values(site: Site, slot: Slot): Completion[] {
  const known = wrappersFor(slot).flatMap((wrapper) =>
    (wrapper === "Address" ? addresses(site, slot) : liveNames(site, wrapper)).map((one) => {
      const text = `${wrapper}(${quote(one.text)})`;
      return { ...one, label: wrapper === "Address" ? one.label : text, text };
    }),
  );
  return [...known, ...blanks(slot)];
}

function blanks({ name = "value", operand, type }: Slot): Completion[] {
  if (type?.kind === "Enum") {
    return Array.from(type.variants, ([variant, fields]) => ({
      ...templated("variant", variantTemplate(type, variant, fields)),
      detail: qualifiedVariant(type, variant),
    }));
  }
  if (operand) return [templated("value", operandTemplate(name, operand))];
  if (type?.kind === "Bool") return [plain("value", "true"), plain("value", "false")];
  if (type && type.kind !== "Any") return [templated("value", valueTemplate(type, name))];
  return Object.entries(CONSTRUCTORS).map(([label, { example }]) => plain("value", label, example));
}
