import { type CodeAction, CodeActionKind, type CodeActionParams } from "vscode-languageserver/node.js";
import { type Action, fixAll, migrateFile, quickFixes } from "../../manifest/editor/actions.js";
import type { OpenFile } from "./openFile.js";

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.rtm`;
const MIGRATE = `${CodeActionKind.Source}.migrate.rtm`;

export const ACTION_KINDS: string[] = [CodeActionKind.QuickFix, FIX_ALL, MIGRATE];
export const SHOW_NOTES = "rtm.showNotes";

export function isWanted(kind: string, only: readonly string[] | undefined): boolean {
  return only?.some((asked) => `${kind}.`.startsWith(`${asked}.`)) ?? true;
}

export function codeActions(file: OpenFile, { range, context: { only } }: CodeActionParams): CodeAction[] {
  const { analysis } = file;
  const as = (kind: string, actions: readonly Action[]): CodeAction[] =>
    actions.map(({ title, edits, diagnostic, isRepair, notes }) => ({
      title,
      kind,
      edit: file.workspaceEdit(edits),
      diagnostics: diagnostic && [file.diagnostic(diagnostic)],
      isPreferred: isRepair,
      command: notes?.length ? { title, command: SHOW_NOTES, arguments: [...notes] } : undefined,
    }));
  const fixes = isWanted(CodeActionKind.QuickFix, only) ? quickFixes(analysis, file.span(range)) : [];
  // Editors ask at every move of the cursor, and fixing all takes many checks.
  const offersFixAll = only ? isWanted(FIX_ALL, only) : fixes.some(({ isRepair }) => isRepair);
  // Some editors show only quick fixes beside a diagnostic.
  const migrateKind = (only ? [MIGRATE, CodeActionKind.QuickFix] : [CodeActionKind.QuickFix]).find((kind) =>
    isWanted(kind, only),
  );
  return [
    ...(migrateKind ? as(migrateKind, migrateFile(analysis)) : []),
    ...as(CodeActionKind.QuickFix, fixes),
    ...(offersFixAll ? as(FIX_ALL, fixAll(analysis)) : []),
  ];
}
