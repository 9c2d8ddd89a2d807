import { CHECK_CODES } from "../../src/check/codes.js";
import { canBeLowered } from "../../src/check/config/levels.js";
import { severityOf } from "../../src/check/rule.js";
import { RULES } from "../../src/check/rules/index.js";
import { type CodeFacts, LANGUAGE_CODES } from "../../src/language/codes.js";
import { MIGRATION_CODES } from "../../src/migrate/codes.js";
import { SYNTAX_CODES } from "../../src/syntax/codes.js";
import type { Severity } from "../../src/syntax/diagnostic.js";
import { printable } from "../../src/values/text.js";
import { code } from "./markdown.js";

export interface CodeEntry extends CodeFacts {
  readonly code: string;
  readonly severity: Severity;
  /** The one that reports it. */
  readonly command: "check" | "migrate" | "run";
  readonly walletOnly?: true;
}

interface Section {
  readonly title: string;
  readonly lead: string;
  readonly entries: readonly CodeEntry[];
}

const LONGEST = { lines: 14, columns: 200 };

function entriesOf(
  table: Readonly<Record<string, CodeFacts & { readonly severity?: Severity }>>,
  command: CodeEntry["command"] = "check",
): CodeEntry[] {
  return Object.entries(table).map(([name, facts]) => ({
    severity: "error",
    ...facts,
    code: name,
    command: facts.exampleFlags?.command ?? command,
  }));
}

export const SECTIONS: readonly Section[] = [
  {
    title: "Rules",
    lead: "These are about manifests that compile.",
    entries: RULES.map((rule): CodeEntry => ({ ...rule, severity: severityOf(rule), command: "check" })).sort(
      (a, b) => (a.code < b.code ? -1 : 1),
    ),
  },
  {
    title: "Syntax",
    lead: "Every command reports these. An invisible character in an example is shown as `\\uXXXX`.",
    entries: entriesOf(SYNTAX_CODES),
  },
  {
    title: "Language",
    lead: "The text parses, but the compiler or the network refuses it.",
    entries: entriesOf(LANGUAGE_CODES),
  },
  {
    title: "Dialects and comments",
    lead: "See [old dialects](checking.md#old-dialects) and [silencing](checking.md#silencing-one-instruction).",
    entries: entriesOf(CHECK_CODES),
  },
  {
    title: "Migration",
    lead: "These come from [`rtm migrate`](migration.md). `rtm check` passes on `cannot-migrate` and `corrected-slip` as warnings.",
    entries: entriesOf(MIGRATION_CODES, "migrate"),
  },
];

export function rulesPage(): string[] {
  return [
    "# Diagnostic codes",
    "Each code comes with a manifest that draws it. One that is marked _adjustable_ can be [turned off or made a warning](checking.md#configuration).",
    ...SECTIONS.flatMap(({ title, lead, entries }) => [`## ${title}`, lead, ...entries.flatMap(describe)]),
  ];
}

function describe(entry: CodeEntry): string[] {
  const traits = [
    entry.severity === "error" ? "Error" : "Warning",
    ...(entry.walletOnly ? ["only with `--wallet`"] : []),
    ...(canBeLowered(entry.code) ? ["adjustable"] : []),
  ];
  const command = commandOf(entry);
  return [
    `### ${code(entry.code)}`,
    `_${traits.join(", ")}._ ${entry.summary}${command === "rtm check" ? "" : ` With ${code(command)}:`}`,
    ["```rtm wrong", ...abridged(entry.example), "```"].join("\n"),
  ];
}

function commandOf({ command, walletOnly, exampleFlags = {} }: CodeEntry): string {
  const { kind, network, dialect, variables = {}, blob } = exampleFlags;
  const words = [
    `rtm ${command}`,
    walletOnly && "--wallet",
    kind && `--kind ${kind}`,
    network && `--network ${network}`,
    dialect && `${command === "migrate" ? "--from" : "--dialect"} ${dialect}`,
    ...Object.entries(variables).map(([name, value]) => `--var ${name}=${value}`),
    blob && "--blob other.wasm",
  ];
  return words.filter(Boolean).join(" ");
}

function abridged(example: string): string[] {
  const lines = example.trimEnd().split("\n");
  const shown =
    lines.length > LONGEST.lines ? [lines[0] ?? "", `# … and ${lines.length - 1} more lines`] : lines;
  return shown.map((line) =>
    printable(line.length > LONGEST.columns ? `${line.slice(0, LONGEST.columns)}…` : line).replaceAll(
      "\u00a0",
      "\\u00a0",
    ),
  );
}
