import type { ValueKind } from "../../../sbor/value.js";
import type { Span } from "../../syntax/diagnostic.js";
import type { ListSyntax, ValueSyntax } from "../../syntax/tree.js";
import { VARIANTS } from "../enums.js";
import { correction } from "../suggest.js";
import { VALUE_TYPES, type ValueType } from "../valueTypes.js";
import type { Context } from "./context.js";
import { lowerInteger } from "./leaf.js";

export interface ElementType {
  readonly type: ValueType;
  readonly kind: ValueKind;
  readonly span: Span;
}

export function lowerElementType(context: Context, syntax: ValueSyntax): ElementType | undefined {
  const { span } = syntax;
  const name = bareName(syntax);
  const kind = VALUE_TYPES.get(name ?? "");
  if (kind) return { type: name as ValueType, kind, span };
  if (name === undefined) {
    context.report("unknown-type", span, "A type is a bare name, such as U8, String or Tuple");
  } else if (VALUE_TYPES.has(name)) {
    context.report("misplaced-intent", span, "An intent is not a value, so nothing can hold one");
  } else {
    context.report(
      "unknown-type",
      span,
      `There is no type ${name}`,
      correction(name, span, VALUE_TYPES.keys()),
    );
  }
  return undefined;
}

/** The number that the one item of `Enum<…>` stands for. */
export function lowerVariant(context: Context, { items: [syntax], span }: ListSyntax): number | undefined {
  if (!syntax) return undefined;
  if (context.text.slice(syntax.span.end, span.end).replace(/#.*/g, "").includes(",")) {
    context.report("malformed-value", span, "No comma may follow a variant");
    return undefined;
  }
  if (syntax.kind === "integer" && syntax.suffix === "u8") {
    return lowerInteger(context, syntax).kind === "U8" ? Number(syntax.value) : undefined;
  }
  const name = bareName(syntax);
  const variant = VARIANTS.get(name ?? "");
  if (variant !== undefined) return variant;
  if (name === undefined) {
    context.report(
      "unknown-variant",
      syntax.span,
      "A variant is a u8, such as 1u8, or a name, such as Option::Some",
    );
  } else {
    const {
      fix,
      hint = "Only built-in enums have names. For others, write the variant's number, such as 0u8.",
    } = correction(name, syntax.span, VARIANTS.keys());
    context.report("unknown-variant", syntax.span, `There is no variant ${name}`, { hint, fix });
  }
  return undefined;
}

function bareName(syntax: ValueSyntax): string | undefined {
  return syntax.kind === "constructor" && !syntax.types && !syntax.values ? syntax.name.text : undefined;
}
