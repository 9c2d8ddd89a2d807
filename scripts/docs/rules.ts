import { CHECK_CODES } from "../../src/manifest/check/codes.js";
import { canBeLowered } from "../../src/manifest/check/config/levels.js";
import { CHECK_REFERENCE } from "../../src/manifest/check/reference/checker.js";
import type { CodeFacts } from "../../src/manifest/check/reference/facts.js";
import { LANGUAGE_REFERENCE } from "../../src/manifest/check/reference/language.js";
import { MIGRATION_REFERENCE } from "../../src/manifest/check/reference/migration.js";
import { RULE_REFERENCE } from "../../src/manifest/check/reference/rules.js";
import { SYNTAX_REFERENCE } from "../../src/manifest/check/reference/syntax.js";
import { type Rule, severityOf } from "../../src/manifest/check/rule.js";
import { RULES } from "../../src/manifest/check/rules/index.js";
import { LIMITS } from "../../src/manifest/compile/limits.js";
import { MIGRATION_CODES } from "../../src/manifest/migrate/codes.js";
import { SYNTAX_CODES } from "../../src/manifest/syntax/codes.js";
import type { Severity } from "../../src/manifest/syntax/diagnostic.js";
import { printable } from "../../src/values/text.js";
import { code, table } from "./markdown.js";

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
  reference: Readonly<Record<string, CodeFacts>>,
  severities: Readonly<Record<string, Severity>> = {},
  command: CodeEntry["command"] = "check",
): CodeEntry[] {
  return Object.entries(reference).map(([name, facts]) => ({
    ...facts,
    code: name,
    severity: severities[name] ?? "error",
    command: facts.exampleFlags?.command ?? command,
  }));
}

function ruleEntry(rule: Rule): CodeEntry {
  const facts = RULE_REFERENCE[rule.code];
  if (!facts) throw new Error(`The rule ${rule.code} is not in the reference.`);
  return { ...rule, ...facts, severity: severityOf(rule), command: "check" };
}

export const SECTIONS: readonly Section[] = [
  {
    title: "Rules",
    lead: "These are about manifests that compile.",
    entries: RULES.map(ruleEntry).sort((a, b) => (a.code < b.code ? -1 : 1)),
  },
  {
    title: "Syntax",
    lead: "Every command reports these. An invisible character in an example is shown as `\\uXXXX`.",
    entries: entriesOf(SYNTAX_REFERENCE, SYNTAX_CODES),
  },
  {
    title: "Language",
    lead: "The text parses, but the compiler or the network refuses it.",
    entries: entriesOf(LANGUAGE_REFERENCE),
  },
  {
    title: "Dialects and comments",
    lead: "See [old dialects](dialects.md) and [silencing](../guide/checking.md#silencing-one-instruction).",
    entries: entriesOf(CHECK_REFERENCE, CHECK_CODES),
  },
  {
    title: "Migration",
    lead: "These come from [`rtm migrate`](../guide/migrating.md). `rtm check` passes on `cannot-migrate` and `corrected-slip` as warnings.",
    entries: entriesOf(MIGRATION_REFERENCE, MIGRATION_CODES, "migrate"),
  },
];

/** No single short manifest draws these. */
const WHOLE_TRANSACTION_CODES = [
  ["transaction-too-large", "compile", `The transaction would exceed ${LIMITS.transactionBytes} bytes.`],
  ["too-many-blobs", "compile", `There are more than ${LIMITS.blobs} blobs.`],
  ["too-many-children", "compile", `There are more than ${LIMITS.children} children.`],
  ["lone-subintent", "run", "A subintent was given without a parent."],
  ["missing-child", "run", "No `--child` gives the manifest of a `USE_CHILD`."],
  ["unreachable-child", "run", "No `USE_CHILD` names a manifest that `--child` gives."],
  ["shared-child", "run", "A child has two parents."],
  ["child-too-deep", "run", `Children are nested more than ${LIMITS.subintentDepth} deep.`],
  ["unmatched-yields", "run", "A parent and its child do not yield to each other equally often."],
  ["invalid-payload", "decompile", "The bytes are no manifest, intent or transaction."],
  ["invalid-signature", "decompile", "A warning that a signature does not hold."],
  ["invalid-transaction", "decompile", "A warning that the network would refuse the transaction."],
] as const;

export function rulesPage(): string[] {
  return [
    "# Diagnostic codes",
    "Each code of `rtm check` and `rtm migrate` comes with a manifest that draws it. One that is marked _adjustable_ can be [turned off or made a warning](../guide/checking.md#configuration).",
    ...SECTIONS.flatMap(({ title, lead, entries }) => [`## ${title}`, lead, ...entries.flatMap(describe)]),
    "## Whole transactions",
    "`rtm check` does not give these. An error in [a receipt](receipts.md#the-json-receipt) has the Radix Engine's name instead, where there is one.",
    table(
      ["Code", "Command", "Meaning"],
      WHOLE_TRANSACTION_CODES.map(([name, command, meaning]) => [
        code(name),
        code(`rtm ${command}`),
        meaning,
      ]),
    ),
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
