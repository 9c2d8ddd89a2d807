import { shortenAddresses } from "../../values/address.js";
import { clipWords, excerpt, listed, printable } from "../../values/text.js";
import { indent, wrap } from "../../values/wrapText.js";
import { hasErrors } from "../syntax/diagnostic.js";
import { firstDiagnostics } from "../syntax/limits.js";
import { type Colours, type NamedSource, renderLocated } from "../syntax/render.js";
import type { AccountSummary, Explanation, Portion, SignerSummary, StepSummary } from "./explanation.js";
import { Words } from "./words.js";

export interface Style {
  readonly source: NamedSource;
  readonly colours: Colours & { readonly green: Colours["red"] };
  /** In columns. Addresses and lines of source are not broken. */
  readonly width: number;
}

interface Page extends Style {
  readonly words: Words;
}

/** The explanation for people, with the verdict first. It ends without a line break. */
export function renderExplanation(explanation: Explanation, style: Style): string {
  const { readable, controls, warnings, accounts, proofs, feeLocks, signers, unknowns, steps } = explanation;
  const { colours } = style;
  const words = new Words(explanation.network);
  const page = { ...style, words, width: style.width - 2 };
  const section = (title: string, lines: readonly string[], otherwise?: string): string[] => {
    const body = lines.length === 0 && otherwise ? wrap(otherwise, page.width) : lines;
    return readable && body.length > 0 ? [colours.bold(title), ...indent(body)] : [];
  };
  const fees = feeLocks.flatMap(({ payer, locked }) =>
    wrap(`up to ${words.portions([locked])}, locked by ${words.short(payer)}`, page.width),
  );
  const questions = unknowns.flatMap(({ line, message }) =>
    item("- ", shortenAddresses(printable(`line ${line}: ${message}`)), page),
  );
  const dangers = [...controls, ...warnings].flatMap(({ line, message }) =>
    item("! ", `line ${line}: ${message}`, page).map(colours.yellow),
  );
  const badges = proofs.flatMap(({ source, of, line }) =>
    item(
      "- ",
      `line ${line}: ${of ? words.fullPortions([of]) : "the badge"}, held by ${words.party(source)}`,
      page,
    ),
  );
  const isPartial = unknowns.some(({ code }) => code === "unreadable");
  const callsUnknownCode =
    isPartial ||
    steps.some(({ call, description }) => call && !description) ||
    unknowns.some(({ code }) => code === "call");
  const blocks = [
    verdict(explanation, isPartial, style),
    section("What could hurt", dangers),
    section(
      "Accounts",
      accounts.flatMap((summary) => account(summary, page)),
      "Nothing is seen to leave or reach an account.",
    ),
    section("Badges shown", badges),
    section(
      "Fee",
      fees,
      callsUnknownCode ? "None is locked here, unless by unknown code." : "None is locked here.",
    ),
    section(
      "Who must sign",
      signers.flatMap((summary) => signer(summary, page)),
      isPartial
        ? "That depends on the instructions that cannot be read."
        : "No call needs the owner of an account.",
    ),
    section("What is unknown", questions),
    ...renderFindings(explanation, style).map((finding) => [finding]),
    section("Step by step", stepList(steps, page)),
  ];
  return clipWords(
    blocks
      .filter((lines) => lines.length > 0)
      .map((lines) => lines.join("\n"))
      .join("\n\n"),
  );
}

export function renderFindings({ diagnostics }: Explanation, { source, colours }: Style): string[] {
  const shown = firstDiagnostics(diagnostics).map((diagnostic) => renderLocated(diagnostic, source, colours));
  const omitted = diagnostics.length - shown.length;
  return omitted > 0 ? [...shown, `… and ${omitted} more, which --json lists.`] : shown;
}

function item(marker: string, text: string, { width }: Style): string[] {
  return indent(wrap(text, width - marker.length), marker);
}

function verdict(
  { readable, diagnostics, network }: Explanation,
  isPartial: boolean,
  { colours, width }: Style,
): string[] {
  const [title, paint, meaning] = !readable
    ? [
        "Unreadable.",
        colours.red,
        "What this manifest does cannot be told until the errors below are mended.",
      ]
    : hasErrors(diagnostics)
      ? ["Cannot succeed.", colours.red, "The errors below say why. This is what it sets out to do."]
      : isPartial
        ? [
            "Only part of it can be read.",
            colours.yellow,
            "The instructions that placeholders leave open may do anything. This is what the others do.",
          ]
        : [
            "If it succeeds,",
            String,
            `this is what it does on ${network}. Only the text was read, and no ledger.`,
          ];
  const [first = "", ...rest] = wrap(`${title} ${meaning}`, width);
  return [colours.bold(paint(title)) + first.slice(title.length), ...rest];
}

function account(summary: AccountSummary, page: Page): string[] {
  const { colours, words } = page;
  const side = (title: string, portions: readonly Portion[], paint: Colours["red"]): string[] =>
    portions.flatMap((portion, index) => {
      const marker = `  ${(index === 0 ? title : "").padEnd(10)}`;
      const lines = wrap(words.portion(portion, portions.length === 1), page.width - marker.length);
      return indent(lines.map(portion.bound === "unknown" ? colours.yellow : paint), marker);
    });
  return [
    colours.cyan(words.entity(summary.account)),
    ...side("gives", summary.leaves, colours.red),
    ...side("receives", summary.reaches, colours.green),
  ];
}

function signer({ account: name, calls }: SignerSummary, page: Page): string[] {
  const linesOf = new Map<string, Set<string>>();
  for (const { method, line } of calls)
    linesOf.set(method, (linesOf.get(method) ?? new Set<string>()).add(String(line)));
  const reasons = Array.from(
    linesOf,
    ([method, lines]) => `${printable(method)} (line${lines.size > 1 ? "s" : ""} ${listed([...lines])})`,
  );
  return [
    page.colours.cyan(page.words.entity(name)),
    ...item("  for ", listed(reasons, "and", reasons.length), page),
  ];
}

/** Each under its line number. */
function stepList(steps: readonly StepSummary[], page: Page): string[] {
  const { colours, words } = page;
  const digits = steps.reduce((most, { line }) => Math.max(most, String(line).length), 0);
  const margin = " ".repeat(digits + 4);
  return steps.flatMap(({ line, instruction, call, description, movements, worktop }) => {
    const title = call ? `${instruction} ${excerpt(call.name)} on ${words.short(call.target)}` : instruction;
    // An account's withdrawal or deposit is all in its movements.
    const isPlain = movements.some(({ from, to }) => from.kind === "account" || to.kind === "account");
    return [
      ...item(`${String(line).padStart(digits)}  `, title, page),
      ...(description && !isPlain ? item(margin, shortenAddresses(description), page) : []),
      ...movements.flatMap(({ from, to, resources }) =>
        item(margin, `${words.party(from)} → ${words.party(to)}: ${words.portions(resources)}`, page),
      ),
      ...item(`${margin}worktop: `, words.portions(worktop) || "empty", page).map(colours.dim),
    ];
  });
}
