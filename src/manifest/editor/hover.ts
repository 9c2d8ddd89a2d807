import { parseAddress } from "../../values/address.js";
import { entityFacts } from "../../values/entity.js";
import { excerpt, listed, printable } from "../../values/text.js";
import * as wellKnown from "../../values/wellKnown.js";
import { readWithCode } from "../check/native/knownCode.js";
import { describeHolding } from "../flow/describe.js";
import { followFlow } from "../flow/follow.js";
import type { Contents } from "../flow/model.js";
import type { Manifest } from "../language/ast.js";
import { qualifiedVariant, typeName } from "../language/typeNames.js";
import { migrate } from "../migrate/migrate.js";
import type { Span } from "../syntax/diagnostic.js";
import { type Analysis, cached, detectionOf, linesOf, manifestOf, parsedOf } from "./analysis.js";
import { callableOf } from "./callee.js";
import { type Place, placeAt, statementAt } from "./cursor.js";
import { isString, type Statement, touches } from "./looseParser.js";
import { mentionAt } from "./navigation.js";
import { describeCallable, describeInstruction, detailsOf } from "./signatures.js";
import { variantOf } from "./slots.js";

export interface Hover {
  readonly span: Span;
  /** Each is plain text whose lines are safe to print. */
  readonly sections: readonly string[];
}

/** An old manifest is followed as it would be migrated. `starts` are its instructions' places in the source. */
const followed = cached((analysis) => {
  const { text, config } = analysis;
  const isOld = detectionOf(analysis).verdict === "old";
  const migration = isOld
    ? migrate(text, { network: config.network, fee: "wallet" }, parsedOf(analysis))
    : undefined;
  const manifest = migration ? readWithCode(migration.text, config).manifest : manifestOf(analysis);
  const starts = manifest.instructions.map(({ span }) => (migration?.sourceSpan(span) ?? span).start);
  return { manifest, starts, flow: followFlow(manifest) };
});

export function hover(analysis: Analysis, offset: number): Hover | undefined {
  const statement = statementAt(analysis, offset);
  if (!statement || offset > statement.span.end) return undefined;
  const place = placeAt(analysis, statement, offset);
  const item = touches(statement.name.head, offset) ? statement.name : place.item;
  if (!item) return undefined;
  const isOld = detectionOf(analysis).verdict === "old";
  const sections = [
    isOld ? [] : aboutSlot(place),
    aboutAddress(isString(item) ? item.text : (item.text === "Address" && item.values?.items[0]?.text) || ""),
    aboutName(analysis, statement, offset),
    isOld ? [] : aboutInstruction(analysis, statement, item === statement.name),
    aboutWorktop(analysis, statement),
  ];
  return {
    span: item.head,
    sections: sections.filter((lines) => lines.length > 0).map((lines) => lines.map(printable).join("\n")),
  };
}

/** In a code block nothing is a link, an image or HTML. No run of backticks in the text can close this one. */
export function toMarkdown({ sections }: Hover): string {
  return sections
    .map((text) => {
      const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
      const fence = "`".repeat(longest + 1);
      return `${fence}text\n${text}\n${fence}`;
    })
    .join("\n\n");
}

function aboutSlot({ item, slot: { name, type }, parent }: Place): string[] {
  if (!item) return [];
  if (!type) return parent && !parent.item.values?.items[1] ? aboutSlot(parent) : [];
  const variant = variantOf(item);
  const is =
    type.kind === "Enum" && type.variants.has(variant) ? ` = ${qualifiedVariant(type, variant)}` : "";
  return [`${name ? `${name}: ` : ""}${typeName(type)}${is}`];
}

function aboutAddress(text: string): string[] {
  // A non-fungible's global id starts with its resource.
  const { value } = parseAddress(text.split(":", 1)[0] ?? "");
  if (!value) return [];
  const name = Object.entries(wellKnown).find(([, node]) => node === value.node)?.[0];
  return [`${name ? `${name}: ` : ""}${entityFacts(value.node)?.noun} on ${value.network.name}`, value.node];
}

function aboutName(analysis: Analysis, statement: Statement, offset: number): string[] {
  const name = mentionAt(analysis, offset)?.name;
  if (!name?.definition) return [];
  const lineOf = (at: number): number => linesOf(analysis).positionOf(at).line;
  const made = name.definition.statement;
  const end = name.end === undefined ? "" : `, used up on line ${lineOf(name.end)}`;
  const title = `${name.kind} ${excerpt(name.text)}: made on line ${lineOf(made.span.start)}${end}`;
  if (name.kind !== "bucket") return [title];
  const { flow, manifest } = followed(analysis);
  const step = lastStepBefore(analysis, Math.max(made.span.end, statement.span.start));
  const bucket = flow.bucketsAfter(step).find((live) => live.name === name.text);
  return bucket ? [title, `Holds: ${describeContents(bucket.contents, manifest)}`] : [title];
}

function aboutInstruction(analysis: Analysis, statement: Statement, isOnName: boolean): string[] {
  const callable = callableOf(analysis, statement);
  const facts = isOnName || !callable ? describeInstruction(statement.name.text) : undefined;
  return [
    ...(facts ? [facts.signature, facts.summary] : []),
    ...(callable ? [describeCallable(callable), ...detailsOf(callable)] : []),
  ];
}

function aboutWorktop(analysis: Analysis, { span }: Statement): string[] {
  const { flow, manifest } = followed(analysis);
  const at = (offset: number): string => {
    const step = flow.steps[lastStepBefore(analysis, offset)];
    return step ? describeContents(step.worktop, manifest) : "nothing";
  };
  return [`Worktop before: ${at(span.start)}`, `Worktop after:  ${at(span.end)}`];
}

function lastStepBefore(analysis: Analysis, offset: number): number {
  return followed(analysis).starts.findLastIndex((start) => start < offset);
}

function describeContents({ holdings, open }: Contents, manifest: Manifest): string {
  const known = listed(holdings.map((holding) => describeHolding(holding, manifest)));
  if (!open) return known || "nothing";
  return known ? `${known}, and perhaps more` : "not known";
}
