import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { ENTRY_POINTS } from "../support/entryPoints.js";

// Each `*.types.ts` here must compile, and the compiler itself reports an expected error that does not occur.

const FILES = readdirSync("test/types")
  .filter((name) => name.endsWith(".types.ts"))
  .map((name) => `test/types/${name}`);

const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, resolve("."));
const paths = Object.fromEntries(Object.entries(ENTRY_POINTS).map(([name, file]) => [name, [file]]));
const program = ts.createProgram([...FILES, ...Object.values(ENTRY_POINTS)], { ...options, paths });
const checker = program.getTypeChecker();

it.each(FILES)("%s compiles, except where it expects an error", (file) => {
  const source = program.getSourceFile(file);
  expect(source?.text).toContain("@ts-expect-error");
  const diagnostics = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
  expect(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options))).toBe("");
});

function isDocumented(symbol: ts.Symbol) {
  return symbol.getDocumentationComment(checker).length > 0;
}

/** The public members of a class, or of an object that is written out in its declaration. */
function membersOf(symbol: ts.Symbol) {
  const declaration = symbol.valueDeclaration;
  if (!declaration) return [];
  const type = ts.isClassDeclaration(declaration)
    ? checker.getDeclaredTypeOfSymbol(symbol)
    : checker.getTypeOfSymbol(symbol);
  return type.getProperties().filter((member) => {
    const { valueDeclaration: node, name } = member;
    if (node?.getSourceFile() !== declaration.getSourceFile() || name.startsWith("#")) return false;
    const hidden = ts.ModifierFlags.NonPublicAccessibilityModifier | ts.ModifierFlags.Override;
    return (
      !(ts.getCombinedModifierFlags(node) & hidden) &&
      !member.getJsDocTags().some((tag) => tag.name === "internal")
    );
  });
}

describe.each(Object.entries(ENTRY_POINTS))("%s", (_, file) => {
  it("has a doc comment on every exported name", () => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file) as ts.Node) as ts.Symbol;
    const bare = checker.getExportsOfModule(module).flatMap((exported) => {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const members = membersOf(symbol).filter((member) => !isDocumented(member));
      return [
        ...(isDocumented(symbol) || isDocumented(exported) ? [] : [exported.name]),
        ...members.map(({ name }) => `${exported.name}.${name}`),
      ];
    });
    expect(bare).toEqual([]);
  });
});
