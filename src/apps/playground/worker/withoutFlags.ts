import type { Receipt } from "../../../simulator/receipt/receipt.js";

interface Message {
  readonly code: string;
  readonly message: string;
  readonly hint?: string;
}

/** Advice for the command line that has a counterpart on the page. */
const COUNTERPARTS: readonly (readonly [RegExp, string])[] = [
  [/; pass --var .*$/, ". Type one in its field, under Placeholders."],
  [/Give the new one with --map.*/, "Type the new one in its field, under Placeholders."],
  [/Pass its (?:file|manifest) with --(blob|child)\S*(?: \S+=FILE\.)?/, "This page cannot take a $1 file."],
  [/: then pass --dialect .*/, "."],
  [/,? or (?:pass|name the old dialect with) --[a-z-]+(?: [\d.]*\d)?/g, ""],
  [/`rtm migrate`/g, "the Migrate button"],
];

/** A quoted text is the user's, whatever it looks like. */
const QUOTED = /"(?:[^"\\]|\\.)*"|\$\{[^}]*\}/g;
const FLAG = /(?:^|[ (`])--[a-z]/;

/** The page has no command line, so a hint's sentence that still names a flag is left out. */
export function withoutFlags<Subject extends Message>(subject: Subject): Subject {
  const hint = subject.hint
    ? forPage(subject.hint)
        .split(/(?<=[.?]) (?=[A-Z-])/)
        .filter((sentence) => !FLAG.test(sentence.replace(QUOTED, "")))
        .join(" ")
    : "";
  return { ...subject, message: forPage(subject.message), hint: hint || undefined };
}

export function receiptWithoutFlags<Run extends Receipt>(receipt: Run): Run {
  const { error, assumptions, diagnostics, whatIf } = receipt;
  return {
    ...receipt,
    error: error && withoutFlags(error),
    assumptions: assumptions.map(withoutFlags),
    diagnostics: diagnostics.map(withoutFlags),
    whatIf: whatIf && receiptWithoutFlags(whatIf),
  };
}

function forPage(text: string): string {
  return COUNTERPARTS.reduce((result, [advice, counterpart]) => result.replace(advice, counterpart), text);
}
