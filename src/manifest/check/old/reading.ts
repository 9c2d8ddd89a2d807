import type { Detection } from "../../dialect/detect.js";
import type { MigrateOptions } from "../../migrate/context.js";
import { migrateBestFit, type Migration } from "../../migrate/migrate.js";
import { type Diagnostic, findingKey, hasErrors, hintFor, type Span } from "../../syntax/diagnostic.js";
import type { InstructionSyntax, ParseResult } from "../../syntax/tree.js";
import { instructionAt } from "../instructionAt.js";
import { checkCollections } from "./collections.js";
import { checkInstruction } from "./instructions.js";
import { foreignMarks } from "./verdicts.js";

/** An old manifest, checked by its own rules and migrated in memory. All spans are the source's. */
export class OldReading {
  readonly migration: Migration;
  /** What was wrong or suspect in its own dialect, syntax errors included. */
  readonly mistakes: readonly Diagnostic[];
  /** What the migration has to say about the instructions that have no such error. */
  readonly remarks: readonly Diagnostic[];
  private readonly instructions: readonly InstructionSyntax[];
  /** For these instructions, today's rules could only repeat an error or complain that they are old. */
  private readonly settled: ReadonlySet<InstructionSyntax | undefined>;

  constructor(parsed: ParseResult, detection: Detection, options: MigrateOptions) {
    const { instructions } = parsed.tree;
    const { dialect } = detection;
    this.instructions = instructions;
    this.migration = migrateBestFit(parsed, options);
    this.mistakes = [
      ...parsed.diagnostics,
      ...(options.from ? foreignMarks(detection) : []),
      ...instructions
        .filter(({ damaged }) => !damaged)
        .flatMap((instruction) => [
          ...checkInstruction(instruction, dialect),
          ...checkCollections(instruction, dialect),
        ]),
    ];
    const mistaken = this.withErrors(this.mistakes);
    const syntax = new Set(parsed.diagnostics);
    this.remarks = this.migration.diagnostics.filter(
      (remark) =>
        !syntax.has(remark) && !(hasErrors([remark]) && mistaken.has(this.instructionAt(remark.span))),
    );
    this.settled = new Set([...mistaken, ...this.withErrors(this.remarks)]);
  }

  /** Moves findings about the migrated text to the source, and drops those that were already reported. */
  traceBack(findings: readonly Diagnostic[]): Diagnostic[] {
    const { sourceSpan } = this.migration;

    const known = new Set(this.mistakes.map(findingKey));
    return findings.flatMap(({ fix, hint = hintFor({ fix }), labels, ...finding }) => {
      const traced = {
        ...finding,
        hint,
        span: sourceSpan(finding.span),
        labels: labels?.map((label) => ({ ...label, span: sourceSpan(label.span) })),
      };
      const isNew = !known.has(findingKey(traced)) || traced.code === "unbound-placeholder";
      known.add(findingKey(traced));
      return isNew && !this.settled.has(this.instructionAt(traced.span)) ? [traced] : [];
    });
  }

  private withErrors(diagnostics: readonly Diagnostic[]): Set<InstructionSyntax | undefined> {
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    return new Set(errors.flatMap(({ span }) => this.instructionAt(span) ?? []));
  }

  private instructionAt(span: Span): InstructionSyntax | undefined {
    return instructionAt(this.instructions, span);
  }
}
