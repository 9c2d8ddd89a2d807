import { MAX_DIAGNOSTICS } from "../../manifest/syntax/limits.js";
import { Lines } from "../../manifest/syntax/lines.js";
import { type Place, spanAt } from "../../manifest/syntax/locate.js";
import { type NamedSource, renderInstruction, renderLocated } from "../../manifest/syntax/render.js";
import { parseAddress, shortenAddresses } from "../../values/address.js";
import { entityFacts } from "../../values/entity.js";
import { listed, plural, printable, withSeparators } from "../../values/text.js";
import { indent, wrap } from "../../values/wrapText.js";
import { switchCaveat } from "../run/switches.js";
import { balanceTable, type ReceiptColours, type Style } from "./balances.js";
import type { Receipt, ReceiptAssumption, ReceiptError } from "./receipt.js";
import { childName, traceLines } from "./renderTrace.js";
import {
  errorText,
  feeText,
  forReading,
  hasUnknownCall,
  isPlaceless,
  problemsOf,
  scopeOf,
  whatIfCaveat,
} from "./wording.js";

export interface NamedText {
  readonly path: string;
  readonly text: string;
}

export interface RenderOptions {
  readonly manifest: NamedText;
  /** The subintents' texts, by the id under which each was given. */
  readonly children?: ReadonlyMap<string, NamedText>;
  readonly colours: ReceiptColours;
  /** The width in columns. Lines of source are not wrapped. */
  readonly width: number;
  /** Replaces the sentence that says that a committed failure paid its fee. */
  readonly failureCost?: string;
}

type SourceOf = (child: string | undefined) => NamedSource;

const MOCK_HINT = "To say what a call returns, pass --mock 'TARGET.METHOD=RETURNS'.";

/** The receipt for people, with the outcome first. It ends without a line break. */
export function renderReceipt(receipt: Receipt, options: RenderOptions): string {
  const { whatIf, parentNeeds = [] } = receipt;
  // A what-if takes the place of the run that stopped short, and each of its parts is marked.
  const shown = whatIf ?? receipt;
  const { status, error, labels } = shown;
  const { colours } = options;
  const name = (address: string): string => labels[address] ?? shortenAddresses(address);
  const style: Style = { colours, name, width: options.width - 2, isWhatIf: whatIf !== undefined };
  const sourceOf = sourcesOf(options);
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [colours.bold(title), ...indent(lines)] : [];
  const scope = scopeOf(receipt);
  const table = balanceTable(shown.balanceChanges, style);
  const none = hasUnknownCall(shown) ? "None that the manifest alone shows." : "None.";
  const keepsWork = status === "success" || status === "incomplete";
  const problems = problemsOf(receipt);
  const omitted = problems.length - MAX_DIAGNOSTICS;
  const diagnostics = [
    ...problems.slice(0, MAX_DIAGNOSTICS).map((found) => problem(found, sourceOf, style)),
    omitted > 0 ? [`… and ${plural(omitted, "more problem")}.`] : [],
  ];
  const stop =
    error && !problems.some(({ message }) => message === error.message)
      ? reason(error, status, sourceOf, style)
      : [];
  const blocks = [
    [...outcome(receipt, options), ...circumstances(receipt, options)],
    ...(whatIf ? [stop, ...diagnostics] : [...diagnostics, stop]),
    section(
      "What it needs from a parent",
      parentNeeds.flatMap(({ line, message }) => item(`line ${line}: `, forReading(message), style)),
    ),
    section(`Trace${whatIf ? scope : ""}`, traceLines(shown.trace ?? [], style)),
    section(`Balance changes${scope}`, keepsWork && table.length === 0 ? [none] : table),
    section(`New entities${scope}`, newEntities(shown, style)),
    section(`Returned${keepsWork ? "" : " before the failure"}${scope}`, returned(shown, style)),
    section(`Events${scope}`, ownEvents(shown, style)),
    section(
      `Logs${whatIf ? scope : ""}`,
      shown.logs.flatMap(({ level, message }) => item(`${level}: `, message, style)),
    ),
    section(`Fee${scope} (estimate)`, status === "rejected" ? [] : fee(shown, style)),
    section(
      `Assumptions${whatIf ? scope : ""}`,
      shown.assumptions.flatMap((assumed) => assumption(assumed, style)),
    ),
    hasUnknownCall(shown) ? wrap(MOCK_HINT, options.width) : [],
  ];
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}

function problem(found: Receipt["diagnostics"][number], sourceOf: SourceOf, style: Style): string[] {
  const { colours } = style;
  if (!isPlaceless(found)) return [renderLocated(found, sourceOf(found.child), colours)];
  return [
    ...headline(`${found.severity}[${found.code}]`, colours.yellow, found.message, style),
    ...(found.hint ? item("  = hint: ", found.hint, style) : []),
  ];
}

/** A title in colour and a message in bold, as a diagnostic has them. */
function headline(
  title: string,
  paint: (text: string) => string,
  message: string,
  { colours, width }: Style,
): string[] {
  const [first = "", ...rest] = wrap(printable(`${title}: ${message}`), Math.max(width, title.length + 1));
  return [colours.bold(paint(title) + first.slice(title.length)), ...indent(rest.map(colours.bold))];
}

function assumption({ message, line, child, variable }: ReceiptAssumption, style: Style): string[] {
  const place =
    line === undefined ? "" : `Line ${line}${child === undefined ? "" : ` of ${childName(child)}`}: `;
  const lines = item("- ", place + forReading(message), style);
  if (!variable) return lines;
  // The flag has a line of its own and is never wrapped, so that it can be copied.
  const flag = printable(`--var ${shellWord(`${variable.name}=VALUE`)}`);
  return [...lines, `  ${style.colours.dim("To replace it:")} ${flag}`];
}

function shellWord(text: string): string {
  return /^[\w.=-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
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

function outcome(receipt: Receipt, options: RenderOptions): string[] {
  const { status, committed, assumptions, whatIf } = receipt;
  const { colours, width, failureCost = "The fee was paid, and nothing else changed." } = options;
  const opening = (title: string, paint: (text: string) => string, text: string): string[] => {
    const [first = "", ...rest] = wrap(`${title} ${text}`, width);
    return [colours.bold(paint(title)) + first.slice(title.length), ...rest];
  };
  if (whatIf) {
    const summary = opening("Unknown:", colours.yellow, printable(forReading(whatIf.summary)));
    return [...summary, ...wrap(whatIfCaveat(receipt), width).map(colours.dim)];
  }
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
  return opening(title, paint, meaning);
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
  if (stage === "validation") return "the network checks this first, so no instruction ran";
  if (stage === "instruction") return notRun ? `${plural(notRun, "later instruction")} never ran` : undefined;
  return code === "DropNonEmptyBucket"
    ? "the manifest ran to its end, and nothing took this off the worktop"
    : "the manifest ran to its end";
}

function hasPlace(error: ReceiptError): error is ReceiptError & Place {
  return error.line !== undefined;
}

function reason(error: ReceiptError, status: Receipt["status"], sourceOf: SourceOf, style: Style): string[] {
  const { colours, isWhatIf } = style;
  const [title, paint] =
    status === "incomplete" ? ["stopped", colours.yellow] : [`error[${printable(error.code)}]`, colours.red];
  const message = error.location ? errorText(error).replace(` at ${error.location}`, "") : errorText(error);
  const source = sourceOf(error.child);
  const calls = error.calls.map(({ blueprint, name }) => `${blueprint}.${name}`);
  const notes = [
    error.location && `panicked at ${error.location}`,
    calls.length > 1 && `in ${calls.join(" > ")}`,
    progress(error),
  ];
  const marker = `${" ".repeat(String(error.endLine ?? "").length)} = `;
  return [
    ...headline(isWhatIf ? `what-if ${title}` : title, paint, message, style),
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

/** New addresses are written in full, so that they can be copied. */
function newEntities({ newEntities: addresses, labels }: Receipt, { colours }: Style): string[] {
  return addresses.flatMap((address) => {
    const noun = entityFacts(parseAddress(address).value?.node ?? "")?.noun ?? "entity";
    const label = labels[address]?.replace(` (${shortenAddresses(address)})`, "");
    return [label ? `${noun} ${label}` : noun, `  ${colours.cyan(address)}`];
  });
}

function fee({ status, fee: { total, tip, royalties, payers } }: Receipt, { name, width }: Style): string[] {
  const paidInFull = payers.length === 1 && payers[0]?.amount === total;
  const shares = payers.map(({ owner, amount }) => name(owner) + (paidInFull ? "" : ` (${feeText(amount)})`));
  const parts = [
    feeText(total),
    ...(royalties === "0" ? [] : [`including ${withSeparators(royalties)} XRD of royalties`]),
    ...(tip === "0" ? [] : [`with a tip of ${feeText(tip)}`]),
    ...(shares.length > 0 ? [`${status === "failure" ? "lost" : "paid"} by ${listed(shares)}`] : []),
  ];
  return wrap(parts.join(", "), width);
}
