import { printable } from "../../values/text.js";
import { canBeLowered } from "../check/config/levels.js";
import { fix } from "../check/fix.js";
import { instructionAt } from "../check/instructionAt.js";
import { migrateAndCheck } from "../check/old/checkedMigration.js";
import { type Diagnostic, type Fix, hasErrors, type Span } from "../syntax/diagnostic.js";
import { lineEndOf } from "../syntax/lines.js";
import {
  type Analysis,
  cached,
  detectionOf,
  diagnosticsOf,
  linesOf,
  parsedOf,
  type Query,
} from "./analysis.js";
import { replaceAll } from "./formatting.js";

export interface Action extends Fix {
  /** The diagnostic that the action answers. */
  readonly diagnostic?: Diagnostic;
  /** It is certain to be what the author meant. */
  readonly isRepair?: boolean;
  /** What the author should read once it is applied. */
  readonly notes?: readonly string[];
}

export function quickFixes(analysis: Analysis, { start, end }: Span): Action[] {
  const here = diagnosticsOf(analysis).filter(({ span }) => span.start <= end && start <= span.end);
  const lineEnd = lineEndOf(analysis.text);
  return [
    ...here.flatMap((diagnostic) =>
      diagnostic.fix ? { ...diagnostic.fix, diagnostic, isRepair: true } : [],
    ),
    ...here.flatMap((diagnostic) => silence(analysis, diagnostic, lineEnd)),
  ];
}

export const fixAll: Query<Action[]> = cached((analysis) => {
  const { text, config } = analysis;
  if (!diagnosticsOf(analysis).some((diagnostic) => diagnostic.fix)) return [];
  return [{ title: "Fix all that can be fixed", edits: replaceAll(text, fix(text, config).text) }];
});

export const migrateFile: Query<Action[]> = cached((analysis) => {
  const { verdict, dialect } = detectionOf(analysis);
  if (verdict === "current") return [];
  const { text, changed, diagnostics } = migrateAndCheck(
    analysis.text,
    { network: analysis.config.network },
    parsedOf(analysis),
  );
  if (!changed) return [];
  return [
    {
      title: `Migrate this file from Scrypto ${dialect}${hasErrors(diagnostics) ? " (in part)" : ""}`,
      edits: replaceAll(analysis.text, text),
      notes: diagnostics.map(({ span, message }) =>
        printable(`Old line ${linesOf(analysis).positionOf(span.start).line}: ${message}`),
      ),
    },
  ];
});

function silence(analysis: Analysis, diagnostic: Diagnostic, lineEnd: string): Action[] {
  const { text } = analysis;
  const { code } = diagnostic;
  // A carriage return does not end a comment in `radix-transactions/manifest/lexer.rs`.
  if (!canBeLowered(code) || lineEnd === "\r") return [];
  const { instructions } = parsedOf(analysis).tree;
  const start = instructionAt(instructions, diagnostic.span)?.span.start;
  if (start === undefined) return [];
  const before = text.slice(start - linesOf(analysis).positionOf(start).column + 1, start);
  const newLine = lineEnd + (/^[ \t]*/.exec(before)?.[0] ?? "");
  // Beside an earlier instruction, the comment would belong to that one.
  const comment = `${before.trim() ? newLine : ""}# rtm-ignore ${code}${newLine}`;
  const edits = [{ span: { start, end: start }, text: comment }];
  return [{ title: `Silence ${code} for this instruction`, edits, diagnostic }];
}
