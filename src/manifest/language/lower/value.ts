import { MANIFEST } from "../../../sbor/flavour.js";
import { plural } from "../../../values/text.js";
import type { Span } from "../../syntax/diagnostic.js";
import type { ConstructorSyntax, ListSyntax, ValueSyntax } from "../../syntax/tree.js";
import { isSpread } from "../../syntax/values.js";
import type { InvalidNode, ValueNode } from "../ast.js";
import { isNameType, NAME_KINDS, type NameType } from "../names.js";
import { correction } from "../suggest.js";
import {
  type ConstructorName,
  constructorNamed,
  CONSTRUCTORS,
  isConstructorName,
  VALUE_TYPES,
  type ValueType,
} from "../valueTypes.js";
import { type Context, describe, invalid, unknown, writtenType } from "./context.js";
import { lowerGlobalId, lowerInteger, lowerText } from "./leaf.js";
import { type ElementType, lowerElementType, lowerVariant } from "./typeArguments.js";

/**
 * A transaction wraps its arguments in four more levels. The string in `Decimal("1")` counts as one.
 * Upstream's limit is `PARSER_MAX_DEPTH` in `radix-transactions/manifest/parser.rs`.
 */
const MAX_DEPTH = MANIFEST.maxDepth - 4;

const TYPE_COUNTS: ReadonlyMap<string, number> = new Map(Object.entries({ Enum: 1, Array: 1, Map: 2 }));

/** The first value in an operand that lies too deep. Lowering relies on there being none. */
export function findTooDeep(syntax: ValueSyntax, depth: number = 1): ValueSyntax | undefined {
  if (depth > MAX_DEPTH) return syntax;
  if (syntax.kind === "pair") return findTooDeep(syntax.key, depth) ?? findTooDeep(syntax.value, depth);
  if (syntax.kind !== "constructor" || !syntax.values) return undefined;
  for (const item of syntax.values.items) {
    const found = findTooDeep(item, depth + 1);
    if (found) return found;
  }
  return undefined;
}

/** Lowers a value that can be passed to a call. `expected` only gives a placeholder its type. */
export function lowerValue(context: Context, syntax: ValueSyntax, expected?: ValueType): ValueNode {
  const { span } = syntax;
  switch (syntax.kind) {
    case "bool":
      return { kind: "Bool", value: syntax.value, span };
    case "integer":
      return lowerInteger(context, syntax);
    case "string":
      return syntax.placeholders.length > 0
        ? unknown(syntax, "String", "content")
        : { kind: "String", value: syntax.value, span };
    case "placeholder":
      return syntax.suffix
        ? unknown(syntax, writtenType(syntax) as ValueType, "content")
        : unknown(syntax, expected, "values");
    case "group":
      context.report("malformed-value", span, "Brackets alone are not a value", {
        hint: "Write Tuple(…), Array<…>(…) or Map<…, …>(…).",
      });
      return invalid(syntax);
    case "pair":
      context.report("malformed-value", span, "Only a Map has entries with =>");
      return invalid(syntax);
    case "constructor":
      if (syntax.name.text !== "Intent" && syntax.name.text !== "NamedIntent")
        return lowerConstructor(context, syntax);
      context.report("misplaced-intent", span, "An intent is not a value", {
        hint: "Only USE_CHILD and YIELD_TO_CHILD take one.",
      });
      return invalid(syntax, syntax.name.text);
  }
}

export function lowerConstructor(context: Context, syntax: ConstructorSyntax): ValueNode {
  const { span } = syntax;
  const name = constructorNamed(syntax.name.text);
  if (!name) return unknownConstructor(context, syntax);
  if (!hasRightBrackets(context, name, syntax)) return invalid(syntax);
  const items = syntax.values?.items ?? [];
  switch (name) {
    case "Tuple":
      return { kind: "Tuple", fields: items.map((item) => lowerValue(context, item)), span };
    case "Enum":
      return lowerEnum(context, syntax, items);
    case "Array":
    case "Map":
      return lowerCollection(context, name, syntax, items);
    case "None":
    case "Some":
    case "Ok":
    case "Err":
      if (name !== "None" && !soleItem(context, name, syntax)) return invalid(syntax);
      return {
        kind: "Enum",
        variant: CONSTRUCTORS[name].variant,
        fields: items.map((item) => lowerValue(context, item)),
        span,
      };
    default: {
      const item = soleItem(context, name, syntax);
      return item ? lowerWrapped(context, name, item, span) : invalid(syntax, name);
    }
  }
}

function unknownConstructor(context: Context, { name, span }: ConstructorSyntax): InvalidNode {
  const details = name.text.includes("::")
    ? { hint: `A variant is written Enum<${name.text}>().` }
    : correction(name.text, name.span, [...Object.keys(CONSTRUCTORS), "true", "false"]);
  context.report("unknown-type", name.span, `No value starts with ${name.text}`, details);
  return invalid({ span });
}

export function hasRightBrackets(
  context: Context,
  name: ConstructorName,
  syntax: ConstructorSyntax,
): boolean {
  const { types, values } = syntax;
  const count = TYPE_COUNTS.get(name) ?? 0;
  const refuse = (span: Span, problem: string): false => malformed(context, name, span, problem);
  if (count === 0 && types) return refuse(types.span, "takes nothing between < and >");
  if (count > 0 && !(types && canCount(types, count))) {
    return refuse(
      (types ?? syntax.name).span,
      `needs ${name === "Enum" ? "a variant" : plural(count, "type")} between < and >`,
    );
  }
  if (name === "None") return !values || refuse(values.span, "takes no brackets");
  return values !== undefined || refuse(syntax.span, "needs ( and ) after it");
}

function canCount({ items }: ListSyntax, count: number): boolean {
  return (
    items.length === count ||
    (items.some(isSpread) && items.filter((item) => !isSpread(item)).length <= count)
  );
}

export function soleItem(
  context: Context,
  name: ConstructorName,
  { values, span }: ConstructorSyntax,
): ValueSyntax | undefined {
  if (values?.items.length === 1) return values.items[0];
  if (values && canCount(values, 1)) return values.items.find((item) => !isSpread(item)) ?? values.items[0];
  malformed(context, name, values?.span ?? span, `holds one value, not ${values?.items.length ?? 0}`);
  return undefined;
}

function malformed(context: Context, name: ConstructorName, span: Span, problem: string): false {
  context.report("malformed-value", span, `${name} ${problem}`, {
    hint: `For example: ${CONSTRUCTORS[name].example}`,
  });
  return false;
}

type Wrapper = Exclude<ConstructorName & ValueType, "Tuple" | "Enum" | "Array" | "Map">;

function lowerWrapped(context: Context, type: Wrapper, item: ValueSyntax, span: Span): ValueNode {
  if (item.kind === "placeholder" && isSpread(item)) return unknown(item, type, "part", span);
  if (isNameType(type)) return lowerName(context, type, item, span);
  if (item.kind !== "string") return notAString(context, type, item, span);
  return type === "NonFungibleGlobalId"
    ? lowerGlobalId(context, item, span)
    : lowerText(context, type, item, span);
}

function lowerName(context: Context, type: NameType, item: ValueSyntax, span: Span): ValueNode {
  let value: number | undefined;
  if (item.kind === "string") {
    value = context.scope.resolve(NAME_KINDS[type], item);
    if (value === undefined && item.placeholders.length > 0) return unknown(item, type, "content", span);
  } else if (type !== "NamedIntent" && writtenType(item) === "U32") {
    const number = lowerValue(context, item);
    if (number.kind === "Unknown") return { ...number, type, span };
    if (number.kind === "U32" && context.scope.numbersHold) value = Number(number.value);
  } else return notAString(context, type, item, span);
  return value === undefined ? invalid({ span }, type) : { kind: type, value, span, nameSpan: item.span };
}

export function notAString(context: Context, type: Wrapper, item: ValueSyntax, span: Span): InvalidNode {
  const hint = `For example: ${CONSTRUCTORS[type].example}`;
  context.report("wrong-type", item.span, `${type} holds a string, not ${describe(item)}`, { hint });
  return invalid({ span }, type);
}

function lowerEnum(
  context: Context,
  { types, span }: ConstructorSyntax,
  items: readonly ValueSyntax[],
): ValueNode {
  const open = types?.items.find((type) => type.kind === "placeholder");
  const variant = open || !types ? undefined : lowerVariant(context, types);
  const fields = items.map((item) => lowerValue(context, item));
  if (open) return unknown(open, "Enum", "part", span);
  return variant === undefined ? invalid({ span }, "Enum") : { kind: "Enum", variant, fields, span };
}

function lowerCollection(
  context: Context,
  kind: "Array" | "Map",
  { types, span }: ConstructorSyntax,
  items: readonly ValueSyntax[],
): ValueNode {
  const open = types?.items.find((type) => type.kind === "placeholder");
  if (open) return unknown(open, kind, "part", span);
  const [first, second] = (types?.items ?? []).map((type) => lowerElementType(context, type));
  if (kind === "Array") {
    const elements = items.map(elementLowerer(context, first, "elements"));
    return first ? { kind, elementKind: first.kind, elements, span } : invalid({ span }, kind);
  }
  const lowerKey = elementLowerer(context, first, "keys");
  const lowerEntry = elementLowerer(context, second, "values");
  const stray = items.find((item) => item.kind !== "pair" && !isSpread(item));
  if (stray) malformed(context, kind, stray.span, "holds entries, each written key => value");
  const entries = (stray ? [] : items).map((item) =>
    item.kind === "pair"
      ? ([lowerKey(item.key), lowerEntry(item.value)] as const)
      : ([lowerValue(context, item), lowerValue(context, item)] as const),
  );
  if (stray || !first || !second) return invalid({ span }, kind);
  return { kind, keyKind: first.kind, valueKind: second.kind, entries, span };
}

/** Reports only the first element of a wrong type, since the mistake may be in the declaration. */
function elementLowerer(
  context: Context,
  declared: ElementType | undefined,
  role: string,
): (item: ValueSyntax) => ValueNode {
  let reported = false;
  return (item) => {
    const written = writtenType(item);
    const kind =
      VALUE_TYPES.get(written) ??
      (isConstructorName(written) && "variant" in CONSTRUCTORS[written] ? "Enum" : undefined);
    if (!declared || !kind || kind === declared.kind) return lowerValue(context, item, declared?.type);
    if (!reported) {
      const labels = [{ span: declared.span, message: `the type of the ${role} is given here` }];
      context.report(
        "wrong-type",
        item.span,
        `The ${role} must be of type ${declared.type}, and this is ${describe(item)}`,
        { labels },
      );
    }
    reported = true;
    return invalid(item);
  };
}
