import type { ConstructorSyntax, ValueSyntax } from "../../syntax/tree.js";
import { isSpread, nameOf } from "../../syntax/values.js";
import type { Context } from "../context.js";
import { edit, type Rope, type RopeEdit, standingFor } from "../rope.js";
import { readsAsBefore } from "../sourceDialect.js";
import { nameIn05 } from "./addresses.js";
import type { MigratePart } from "./enums.js";
import type { OldEnumName } from "./oldEnums.js";
import { ask, entriesOf, itemsOf, MAPS, refuse, renamed } from "./shapes.js";
import { REMOVED_TYPES, typeName } from "./typeNames.js";

const VARIANT_TYPES: ReadonlyMap<string, string> = new Map(
  Object.entries({ None: "Option", Some: "Option", Ok: "Result", Err: "Result" }),
);

/** Migrates lists, sets and maps. */
export function migrateCollection(
  context: Context,
  syntax: ConstructorSyntax,
  part: MigratePart,
  element?: OldEnumName,
): Rope {
  const items = syntax.values?.items ?? [];
  const name = syntax.name.text;
  const types = (syntax.types?.items ?? []).map((type, index) => ({
    span: type.span,
    rope: elementType(context, type, items[index]),
  }));
  const edits = items.map((item) => ({ span: item.span, rope: part(item, element) }));
  const isLatest = context.target === "latest";
  const arrows = isLatest && MAPS.includes(name) ? arrowsOf(context, syntax, items) : [];
  if (isLatest && name === "Array" && entriesOf(syntax)?.length) reportPairs(context, syntax);
  return renamed(syntax, typeName(context.target, name), [...types, ...edits, ...arrows]);
}

/** 0.7 had no maps, and wrote each as a list of pairs. */
function reportPairs(context: Context, { span }: ValueSyntax): void {
  const { fitting } = context.detection;
  if (!fitting.includes("0.7")) return;
  const message = "This stays a list of pairs, though 0.7 wrote maps this way too";
  const hint = "If the callee takes a map, write Map<K, V>(key => value).";
  if (fitting.length === 1) context.report("assumed-value", span, message, { hint });
  else context.report("ambiguous-dialect", span, message, { hint: `${hint} Name the dialect with --from.` });
}

function elementType(context: Context, type: ValueSyntax, sample: ValueSyntax | undefined): Rope | string {
  const name = nameOf(type);
  const hint = REMOVED_TYPES.get(name);
  if (hint !== undefined) return refuse(context, type, `The type ${name} no longer exists`, hint);
  if (/^[iu](8|16|32|64|128)$/.test(name) && readsAsBefore(context, "0.10")) {
    context.report("corrected-slip", type.span, `The type is written ${name.toUpperCase()}, not ${name}`);
    return name.toUpperCase();
  }
  if (name === "Box" || (name === "Address" && context.target === "0.5")) {
    return (
      typeOf(context, sample) ??
      ask(context, type, "element_type", `No element shows which type replaces ${name}`)
    );
  }
  const now = typeName(context.target, name);
  return now === name ? [type.span] : now;
}

function typeOf(context: Context, sample: ValueSyntax | undefined): string | undefined {
  if (sample?.kind === "integer") return sample.suffix.toUpperCase();
  if (sample?.kind === "string") return "String";
  if (sample?.kind === "bool") return "Bool";
  if (sample?.kind !== "constructor") return undefined;
  const name = sample.name.text;
  if (name === "Box") return typeOf(context, itemsOf(sample, name)?.[0]);
  if (name === "Address" && context.target === "0.5") return nameIn05(context, sample);
  return typeName(context.target, VARIANT_TYPES.get(name) ?? name);
}

/** Turns the comma after each key into `=>`. */
function arrowsOf(context: Context, syntax: ConstructorSyntax, items: readonly ValueSyntax[]): RopeEdit[] {
  const loose = items.filter(({ kind }) => kind !== "pair");

  const isOld = syntax.name.text !== "Map" || readsAsBefore(context, "0.10");
  if (!isOld && loose.every(isSpread)) return [];
  if (loose.length % 2 === 1) {
    if (!loose.every(isSpread)) refuse(context, syntax, "This map has a key without a value");
    else
      context.report(
        "changed-behaviour",
        syntax.span,
        "The entries for this map must now be given as key => value",
      );
    return [];
  }
  return loose.flatMap((key, index) => {
    const value = loose[index + 1];
    if (index % 2 === 1 || !value) return [];
    const gap = { start: key.span.end, end: value.span.start };
    const between = context.text.slice(gap.start, gap.end);
    const comma =
      gap.start + between.replaceAll(/#.*/g, (comment) => " ".repeat(comment.length)).indexOf(",");
    if (comma < gap.start) return [];
    const arrow = `${comma === gap.start ? " " : ""}=>${comma + 1 === gap.end ? " " : ""}`;
    return [
      {
        span: gap,
        rope: edit(gap, [{ span: { start: comma, end: comma + 1 }, rope: standingFor(gap, arrow) }]),
      },
    ];
  });
}
