import { excerpt } from "../../../values/text.js";
import type { ConstructorSyntax, ValueSyntax } from "../../syntax/tree.js";
import { nameOf } from "../../syntax/values.js";
import type { Context } from "../context.js";
import { edit, type Rope, rope, type RopeEdit, standingFor } from "../rope.js";
import { readsAsBefore } from "../sourceDialect.js";
import { isOldEnum, OLD_ENUMS, type OldEnumName, RENAMED_VARIANTS } from "./oldEnums.js";
import { ask, nameAmong, refuse, renamed, snakeCase, stringOf, type Variant, variantOf } from "./shapes.js";

/** Migrates a part of a value. `type` is the built-in enum that is expected there, or in the list there. */
export type MigratePart = (syntax: ValueSyntax, type?: OldEnumName) => Rope;

export function migrateEnum(
  context: Context,
  syntax: ConstructorSyntax,
  part: MigratePart,
  expected?: OldEnumName,
): Rope {
  const variant = variantOf(context, syntax);
  const [tag] = (syntax.types ?? syntax.values)?.items ?? [];
  if (!variant || !tag) return [syntax.span];
  if (syntax.types) return migrateModern(syntax, tag, part);
  const type = expected ?? builtInType(context, syntax, variant);
  const name = type && nameAmong(variant, Object.keys(OLD_ENUMS[type]));
  if (type && name) return migrateBuiltInVariant(context, syntax, variant, type, name, part);
  if (variant.type ?? (type && variant.tag !== undefined)) {
    const written = context.text.slice(tag.span.start, tag.span.end);
    return refuse(
      context,
      syntax,
      `${excerpt(stringOf(tag) ?? written)} is no variant of a built-in type that exists today`,
    );
  }
  const fields = variant.fields.map((field) => ({ span: field.span, rope: part(field) }));
  if (context.target === "0.5") return rebuild(syntax, rope`Enum(${nameIn05(context, tag)}`, fields, ", ");
  if (tag.kind === "placeholder" && !tag.suffix && fields.length === 0) {
    const number = ask(
      context,
      tag,
      `${tag.name}_variant`,
      `A variant is now a number, and \${${tag.name}} holds only its fields`,
    );
    return renamed(syntax, `Enum<${number}u8>`);
  }
  return rebuild(syntax, rope`Enum<${numberOf(context, tag)}>(`, fields);
}

function migrateModern(syntax: ConstructorSyntax, tag: ValueSyntax, part: MigratePart): Rope {
  const name = RENAMED_VARIANTS.get(nameOf(tag));
  const fields = (syntax.values?.items ?? []).map((field) => ({ span: field.span, rope: part(field) }));
  return edit(syntax.span, name ? [{ span: tag.span, rope: name }, ...fields] : fields);
}

/** From 0.4 to 0.7 a variant has only its own name, so its type shows in that name or not at all. */
function builtInType(context: Context, syntax: ValueSyntax, variant: Variant): OldEnumName | undefined {
  const { type, tag, fields } = variant;
  if (type !== undefined) return isOldEnum(type) ? type : undefined;
  // Before 0.7, Option and Result were types of their own, so an Enum with their variants is the author's.
  if (!readsAsBefore(context, "0.7")) {
    if ((tag === "None" && fields.length === 0) || (tag === "Some" && fields.length === 1)) return "Option";
    if ((tag === "Ok" || tag === "Err") && fields.length === 1) return "Result";
  }
  const inner = variantOf(context, fields[0])?.tag;
  if (tag === "Protected" && typeof inner === "string" && Object.hasOwn(OLD_ENUMS.AccessRuleNode, inner))
    return "AccessRule";
  if (tag !== "AllowAll" && tag !== "DenyAll") return undefined;
  if (context.target !== "0.5") {
    context.report(
      "assumed-value",
      syntax.span,
      `${tag} was taken for the access rule, and not for a variant of your own enum`,
    );
  }
  return "AccessRule";
}

function migrateBuiltInVariant(
  context: Context,
  syntax: ConstructorSyntax,
  variant: Variant,
  type: OldEnumName,
  name: string,
  part: MigratePart,
): Rope {
  const types = OLD_ENUMS[type][name];
  const fields = variant.fields.map((field, index) => ({
    span: field.span,
    rope: part(field, types?.[index]),
  }));
  if (context.target === "0.5") return rebuild(syntax, [`Enum("${name}"`], fields, ", ");
  if (name === "Dynamic")
    return refuse(context, syntax, "A rule can no longer read its badge or amount from a component's state");
  if (name === "Static") return fields[0]?.rope ?? [syntax.span];
  if (name === "None") return standingFor(syntax.span, name);
  if (type === "Option" || type === "Result") return rebuild(syntax, [`${name}(`], fields);
  const qualified = `${type}::${name}`;
  return rebuild(syntax, [`Enum<${RENAMED_VARIANTS.get(qualified) ?? qualified}>(`], fields);
}

function numberOf(context: Context, tag: ValueSyntax): Rope | string {
  if (tag.kind === "integer" || (tag.kind === "placeholder" && tag.suffix)) return [tag.span];
  const name = stringOf(tag) ?? context.text.slice(tag.span.start, tag.span.end);
  const hint = "Count the variants in the enum's declaration, from 0.";
  return `${ask(context, tag, `${snakeCase(name)}_variant`, `The variant ${excerpt(name)} is now written as its number`, hint)}u8`;
}

function nameIn05(context: Context, tag: ValueSyntax): Rope | string {
  if (tag.kind !== "integer") return [tag.span];
  return `"${ask(context, tag, `variant_${tag.value}_name`, "In 0.5 a variant is written as its name")}"`;
}

/** Writes the fields after a new opening. They keep their layout, unless they had brackets of their own. */
function rebuild(
  syntax: ConstructorSyntax,
  opening: Rope,
  fields: readonly RopeEdit[],
  joint: string = "",
): Rope {
  const { span, values } = syntax;
  const [tag, second] = values?.items ?? [];
  const [first, last] = [fields[0], fields.at(-1)];
  if (!tag || !values || !first || !last) return standingFor(span, [...opening, ")"]);
  if (second?.span.start !== first.span.start) {
    const inner = edit({ start: first.span.start, end: last.span.end }, fields);
    return standingFor(span, [...opening, joint, ...inner, ")"]);
  }
  if (joint && tag.kind !== "integer") return edit(span, fields);
  const lead = joint || { start: values.span.start + 1, end: tag.span.start };
  return standingFor(span, [...opening, lead, ...edit({ start: first.span.start, end: span.end }, fields)]);
}
