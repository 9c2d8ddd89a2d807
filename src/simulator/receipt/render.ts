import { MAX_DIAGNOSTICS } from "../../manifest/syntax/limits.js";
import { Lines } from "../../manifest/syntax/lines.js";
import { type Place, spanAt } from "../../manifest/syntax/locate.js";
import { type NamedSource, renderInstruction, renderLocated } from "../../manifest/syntax/render.js";
import { parseAddress, shortenAddresses } from "../../values/address.js";
import { decimal, formatDecimal, round } from "../../values/decimal.js";
import { entityFacts } from "../../values/entity.js";
import { indent, wrap } from "../../values/wrapText.js";
import { listed, plural, printable } from "../../values/text.js";
import { switchCaveat } from "../run/switches.js";
import { balanceTable, type ReceiptColours, type Style } from "./balances.js";
import type { Receipt, ReceiptError } from "./receipt.js";
import { traceLines } from "./renderTrace.js";

export interface NamedText {
  readonly path: string;
  readonly text: string;
}

export interface RenderOptions {
  readonly manifest: NamedText;
  /** By the id under which each was given. */
  readonly children?: ReadonlyMap<string, NamedText>;
  readonly colours: ReceiptColours;
  /** In columns. Lines of source are not wrapped. */
  readonly width: number;
  /** What a committed failure cost, where that is not its fee. */
  readonly failureCost?: string;
}

type SourceOf = (child: string | undefined) => NamedSource;

const FEE_PLACES = 4;

/** The receipt for people, with the outcome first. It ends without a line break. */
export function renderReceipt(receipt: Receipt, options: RenderOptions): string {
  const { colours } = options;
  const { status, error, diagnostics, labels } = receipt;
  const name = (address: string): string => labels[address] ?? shortenAddresses(address);
  const style: Style = { colours, name, width: options.width - 2 };
  const sourceOf = sourcesOf(options);
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [colours.bold(title), ...indent(lines)] : [];
  const soFar = status === "incomplete" ? " up to there" : "";
  const table = balanceTable(receipt.balanceChanges, style);
  const keepsWork = status === "success" || status === "incomplete";
  const omitted = diagnostics.length - MAX_DIAGNOSTICS;
  const blocks = [
    [...outcome(receipt, options), ...circumstances(receipt, options)],
    ...diagnostics
      .slice(0, MAX_DIAGNOSTICS)
      .map((diagnostic) => [renderLocated(diagnostic, sourceOf(diagnostic.child), colours)]),
    omitted > 0 ? [`… and ${plural(omitted, "more problem")}.`] : [],
    error && !diagnostics.some(({ message }) => message === error.message)
      ? reason(error, status, sourceOf, style)
      : [],
    section(
      "What it needs from a parent",
      (receipt.parentNeeds ?? []).flatMap(({ line, message }) =>
        item(`line ${line}: `, shortenAddresses(message), style),
      ),
    ),
    section("Trace", traceLines(receipt.trace ?? [], style)),
    section(`Balance changes${soFar}`, keepsWork && table.length === 0 ? ["None."] : table),
    section(`New entities${soFar}`, newEntities(receipt, style)),
    section(`Returned${keepsWork ? soFar : " before the failure"}`, returned(receipt, style)),
    section(`Events${soFar}`, ownEvents(receipt, style)),
    section(
      "Logs",
      receipt.logs.flatMap(({ level, message }) => item(`${level}: `, message, style)),
    ),
    section(`Fee${soFar} (estimate)`, status === "rejected" ? [] : fee(receipt, style)),
    section(
      "Assumptions",
      receipt.assumptions.flatMap(({ message }) => item("- ", shortenAddresses(message), style)),
    ),
  ];
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}

function sourcesOf({ manifest, children }: RenderOptions): SourceOf {
  const known = new Map<string | undefined, NamedSource>();
  return (child) => {
    const { path, text } = (child === undefined ? undefined : children?.get(child)) ?? manifest;
    const source = known.get(child) ?? { path, lines: new Lines(text) };
    known.set(child, source);
    return source;
  };
}

function item(marker: string, text: string, { width }: Style): string[] {
  return indent(wrap(printable(text), width - marker.length), marker);
}

function outcome(
  { status, committed, assumptions }: Receipt,
  { colours, width, failureCost = "The fee was paid, and nothing else changed." }: RenderOptions,
): string[] {
  const dryRun = `This was a dry run${assumptions.length > 0 ? ", under the assumptions below" : ""}.`;
  const [title, paint, meaning] = (
    {
      success: ["Success.", colours.green, committed ? "The transaction is committed." : dryRun],
      failure: ["Failure.", colours.red, committed ? failureCost : `Only the fee would be paid. ${dryRun}`],
      rejected: ["Rejected.", colours.red, "Nothing was paid, and nothing changed."],
      incomplete: [
        "Incomplete.",
        colours.yellow,
        "The outcome is unknown: the transaction may succeed or fail.",
      ],
    } as const
  )[status];
  const [first = "", ...rest] = wrap(`${title} ${meaning}`, width);
  return [colours.bold(paint(title)) + first.slice(title.length), ...rest];
}

function circumstances(
  { transactionId, switches = {} }: Receipt,
  { colours, width }: RenderOptions,
): string[] {
  const caveat = switchCaveat(switches);
  return [
    ...(transactionId ? [colours.dim(transactionId)] : []),
    ...(caveat ? wrap(caveat, width).map(colours.yellow) : []),
    ...(switches.tipPercent ? [`The tip is ${switches.tipPercent}%.`] : []),
  ];
}

/** How far the manifest got. */
function progress(error: ReceiptError): string | undefined {
  const { stage, notRun, code } = error;
  if (stage === "validation")
    return `the network checks this first, so ${hasPlace(error) ? "neither this instruction nor any other" : "no instruction"} ran`;
  if (stage === "instruction") return notRun ? `${plural(notRun, "later instruction")} never ran` : undefined;
  return code === "DropNonEmptyBucket"
    ? "the manifest ran to its end, and nothing took this off the worktop"
    : "the manifest ran to its end";
}

function hasPlace(error: ReceiptError): error is ReceiptError & Place {
  return error.line !== undefined;
}

function reason(error: ReceiptError, status: Receipt["status"], sourceOf: SourceOf, style: Style): string[] {
  const { colours, width } = style;
  const [title, paint] =
    status === "incomplete" ? ["stopped", colours.yellow] : [`error[${printable(error.code)}]`, colours.red];
  const message = shortenAddresses(
    printable(error.location ? error.message.replace(` at ${error.location}`, "") : error.message),
  );
  const [first = "", ...rest] = wrap(`${title}: ${message}`, width);
  const source = sourceOf(error.child);
  const calls = error.calls.map(({ blueprint, name }) => `${blueprint}.${name}`);
  const notes = [
    error.location && `panicked at ${error.location}`,
    calls.length > 1 && `in ${calls.join(" > ")}`,
    progress(error),
  ];
  const marker = `${" ".repeat(String(error.endLine ?? "").length)} = `;
  return [
    colours.bold(paint(title) + first.slice(title.length)),
    ...indent(rest.map(colours.bold)),
    ...(hasPlace(error) ? renderInstruction(spanAt(error, source.lines), source, colours) : []),
    ...notes.flatMap((note) => (note ? item(marker, note, style).map(colours.dim) : [])),
  ];
}

function returned({ returns = [] }: Receipt, style: Style): string[] {
  return returns.flatMap(({ line, name, text }) => item(`line ${line}: `, `${name} → ${text}`, style));
}

function ownEvents({ events }: Receipt, style: Style): string[] {
  return events.flatMap(({ name, emitter, text }) =>
    text === undefined ? [] : item("- ", `${name} ${text} from ${style.name(emitter)}`, style),
  );
}

/** In full, for copying. */
function newEntities({ newEntities: addresses, labels }: Receipt, { colours }: Style): string[] {
  return addresses.flatMap((address) => {
    const noun = entityFacts(parseAddress(address).value?.node ?? "")?.noun ?? "entity";
    const label = labels[address]?.replace(` (${shortenAddresses(address)})`, "");
    return [label ? `${noun} ${label}` : noun, `  ${colours.cyan(address)}`];
  });
}

function fee({ status, fee: { total, tip, royalties, payers } }: Receipt, { name, width }: Style): string[] {
  const about = (amount: string): string =>
    `${formatDecimal(round(decimal(amount), FEE_PLACES, "AwayFromZero"))} XRD`;
  const paidInFull = payers.length === 1 && payers[0]?.amount === total;
  const shares = payers.map(({ owner, amount }) => name(owner) + (paidInFull ? "" : ` (${about(amount)})`));
  const parts = [
    about(total),
    ...(royalties === "0" ? [] : [`including ${royalties} XRD of royalties`]),
    ...(tip === "0" ? [] : [`with a tip of ${about(tip)}`]),
    ...(shares.length > 0 ? [`${status === "failure" ? "lost" : "paid"} by ${listed(shares)}`] : []),
  ];
  return wrap(parts.join(", "), width);
}
