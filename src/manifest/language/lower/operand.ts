import { resourceConstraint, resourceConstraints } from "../../../native/constraints.js";
import { array, localId } from "../../../sbor/codec.js";
import type { Type } from "../../../sbor/type.js";
import { accessRule } from "../../../sbor/wellKnownTypes.js";
import type { EntityClass } from "../../../values/entity.js";
import { quote, withArticle } from "../../../values/text.js";
import type { ValueSyntax } from "../../syntax/tree.js";
import { isSpread } from "../../syntax/values.js";
import type { ValueNode } from "../ast.js";
import type { OperandType } from "../instructions.js";
import { findMismatches, wrongEntity } from "../mismatches.js";
import { isNameType, NAME_KINDS, type NameType } from "../names.js";
import { isConstructorName, type ValueType } from "../valueTypes.js";
import { type Context, describe, invalid, unknown, writtenType } from "./context.js";
import { hasRightBrackets, lowerConstructor, lowerValue, notAString, soleItem } from "./value.js";

interface OperandForm {
  readonly type: ValueType;
  /** How it is written, for messages. */
  readonly example: string;
  readonly classes?: readonly EntityClass[];
  readonly orName?: true;
  /** What the compiler decodes it as. */
  readonly shape?: Type;
  readonly defines?: true;
}

export type FixedOperandType = Exclude<OperandType, "arguments">;

function address(prefix: string, ...classes: EntityClass[]): OperandForm {
  return { type: "Address", example: `Address("${prefix}…")`, classes };
}

function name(type: NameType): OperandForm {
  return { type, example: `${type}("name")` };
}

function newName(type: NameType): OperandForm {
  return { type, example: `${type}("new_name")`, defines: true };
}

const GLOBAL = address("", "component", "resource", "package");

export const OPERAND_FORMS: Readonly<Record<FixedOperandType, OperandForm>> = {
  resource: address("resource_", "resource"),
  package: address("package_", "package"),
  vault: address("internal_vault_", "internal"),
  global: GLOBAL,
  packageOrName: { ...address("package_", "package"), orName: true },
  globalOrName: { ...GLOBAL, orName: true },
  decimal: { type: "Decimal", example: 'Decimal("…")' },
  ids: { type: "Array", example: "Array<NonFungibleLocalId>(…)", shape: array(localId).type },
  string: { type: "String", example: '"name"' },
  accessRule: { type: "Enum", example: "Enum<AccessRule::…>(…)", shape: accessRule.type },
  constraint: { type: "Enum", example: "Enum<ResourceConstraint::…>(…)", shape: resourceConstraint.type },
  constraints: { type: "Map", example: "Map<Address, Enum>(…)", shape: resourceConstraints.type },
  subintent: { type: "Intent", example: 'Intent("subtxid_…")' },
  bucket: name("Bucket"),
  borrowedBucket: name("Bucket"),
  proof: name("Proof"),
  borrowedProof: name("Proof"),
  intent: name("NamedIntent"),
  newBucket: newName("Bucket"),
  newProof: newName("Proof"),
  newReservation: newName("AddressReservation"),
  newAddress: newName("NamedAddress"),
  newIntent: newName("NamedIntent"),
};

/** Whether a value has the constructor that an operand needs, whatever is inside it. */
export function looksLike(syntax: ValueSyntax, operand: FixedOperandType): boolean {
  const { type, orName } = OPERAND_FORMS[operand];
  const written = writtenType(syntax);
  return written === type || (written === "NamedAddress" && orName === true) || isSpread(syntax);
}

export function lowerOperand(context: Context, syntax: ValueSyntax, operand: FixedOperandType): ValueNode {
  const { type, classes, shape, defines } = OPERAND_FORMS[operand];
  if (shape) return lowerShaped(context, syntax, operand, shape);
  if (defines && isNameType(type)) return lowerDefinition(context, syntax, operand, type);
  if (!looksLike(syntax, operand)) return wrongType(context, syntax, operand);
  const node =
    syntax.kind === "constructor" ? lowerConstructor(context, syntax) : lowerValue(context, syntax, type);
  const mismatch = node.kind === "Address" && classes && wrongEntity(node, classes);
  if (!mismatch) return node;
  context.diagnostics.push({ ...mismatch, span: contentOf(syntax).span });
  return invalid(syntax, type);
}

/**
 * The error is on the whole operand, as in `radix-transactions/manifest/generator.rs`. A label marks the part
 * that does not fit.
 */
function lowerShaped(
  context: Context,
  syntax: ValueSyntax,
  operand: FixedOperandType,
  shape: Type,
): ValueNode {
  const { type } = OPERAND_FORMS[operand];
  const node = lowerValue(context, syntax, type);
  if (node.kind === "Unknown" && node.type !== type) return wrongType(context, syntax, operand);
  const [mismatch] = findMismatches({ node, type: shape });
  if (!mismatch) return node;
  const part =
    mismatch.span.start === node.span.start
      ? []
      : [{ span: mismatch.span, message: "this part does not fit" }];
  const { code, severity, message, hint, labels = [] } = mismatch;
  context.diagnostics.push({ code, severity, message, hint, span: node.span, labels: [...part, ...labels] });
  return invalid(syntax, type);
}

function contentOf(syntax: ValueSyntax): ValueSyntax {
  return (syntax.kind === "constructor" && syntax.values?.items[0]) || syntax;
}

function lowerDefinition(
  context: Context,
  syntax: ValueSyntax,
  operand: FixedOperandType,
  type: NameType,
): ValueNode {
  const { span } = syntax;
  const isWrapped = syntax.kind === "constructor" && syntax.name.text === type;
  const item =
    isWrapped && hasRightBrackets(context, type, syntax) ? soleItem(context, type, syntax) : undefined;
  if (item?.kind === "string") {
    const value = context.scope.define(NAME_KINDS[type], item);
    return value === undefined ? invalid(syntax, type) : { kind: type, value, span, nameSpan: item.span };
  }
  context.scope.defineAnonymous(NAME_KINDS[type]);
  if (syntax.kind === "placeholder" && isSpread(syntax)) return unknown(syntax, type, "values");
  if (!isWrapped) return wrongType(context, syntax, operand);
  if (!item) return invalid(syntax, type);
  return item.kind === "placeholder" && isSpread(item)
    ? unknown(item, type, "part", span)
    : notAString(context, type, item, span);
}

function wrongType(context: Context, syntax: ValueSyntax, operand: FixedOperandType): ValueNode {
  const { type, example } = OPERAND_FORMS[operand];
  // A misspelt constructor has a better message of its own.
  if (syntax.kind === "constructor" && !isConstructorName(syntax.name.text))
    return lowerValue(context, syntax);
  const wrapped = syntax.kind === "string" && example.startsWith(`${type}("`) && syntax.value.length < 100;
  const hint = `Write ${wrapped ? `${type}(${quote(syntax.value)})` : example}.`;
  context.report("wrong-type", syntax.span, `Expected ${withArticle(type)}, not ${describe(syntax)}`, {
    hint,
  });
  return invalid(syntax);
}
