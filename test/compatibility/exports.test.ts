import { relative } from "node:path";
import ts from "typescript";
import { expect, it } from "vitest";
import { ENTRY_POINTS } from "../support/entryPoints.js";

// The snapshot may only grow: see README.md.

const program = ts.createProgram(Object.values(ENTRY_POINTS), {
  module: ts.ModuleKind.NodeNext,
  lib: ["lib.es2023.d.ts"],
  types: [],
  strict: true,
});
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });
const resolved = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
const isOurs = (node) => relative(".", node.getSourceFile().fileName).startsWith("src");

function isHidden(node) {
  return (
    ts.isClassElement(node) &&
    ((node.name && ts.isPrivateIdentifier(node.name)) ||
      ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private ||
      ts.getJSDocTags(node).some(({ tagName }) => tagName.text === "internal"))
  );
}

/** A declaration without its bodies and hidden members. The types that it names are added to `reached`. */
function surfaceOf(declaration, reached) {
  const strip = (context) =>
    function visit(node) {
      if (isHidden(node)) return undefined;
      if (node.parent?.body === node) return ts.factory.createBlock([]);
      if (node.parent?.initializer === node && node.parent.type && !ts.isParameter(node.parent))
        return undefined;
      const name = ts.isTypeReferenceNode(node)
        ? node.typeName
        : ts.isExpressionWithTypeArguments(node) && node.expression;
      const symbol = name && checker.getSymbolAtLocation(name);
      if (symbol && !(symbol.flags & ts.SymbolFlags.TypeParameter)) reached.add(resolved(symbol));
      return ts.visitEachChild(node, visit, context);
    };
  if (ts.isVariableDeclaration(declaration) && !declaration.type) return membersOf(declaration, strip);
  const [stripped] = ts.transform(declaration, [strip]).transformed;
  return printer
    .printNode(ts.EmitHint.Unspecified, stripped, declaration.getSourceFile())
    .replace(/^export /, "");
}

/** An object of functions, such as `arg`. */
function membersOf(declaration, strip) {
  ts.transform(declaration, [strip]);
  const members = checker
    .getTypeAtLocation(declaration)
    .getProperties()
    .map((member) => {
      const type = checker.typeToString(
        checker.getTypeOfSymbol(member),
        undefined,
        ts.TypeFormatFlags.NoTruncation,
      );
      return `    ${member.name}: ${type};\n`;
    });
  return `const ${declaration.name.getText()}: {\n${members.join("")}}`;
}

const exported = Object.entries(ENTRY_POINTS).flatMap(([entry, file]) =>
  checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .map((symbol) => ({ entry, name: symbol.name, symbol: resolved(symbol) })),
);

it("keeps every export, and every type that one names", async () => {
  const names = exported.map(
    ({ entry, name, symbol }) => `${entry}: ${name}${symbol.name === name ? "" : ` = ${symbol.name}`}`,
  );
  const reached = new Set(exported.map(({ symbol }) => symbol));
  const matchers = program
    .getSourceFile(ENTRY_POINTS["rtmkit/testing/vitest"])
    .statements.find(ts.isModuleDeclaration);
  const surfaces = [surfaceOf(matchers.body.statements[0], reached)];
  for (const { declarations = [] } of reached)
    surfaces.push(...declarations.filter(isOurs).map((declaration) => surfaceOf(declaration, reached)));
  const nameOf = (surface) => surface.replace(/^(?:\w+ )(?=\w)/, "");
  surfaces.sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));
  await expect(`${[names.sort().join("\n"), ...surfaces].join("\n\n")}\n`).toMatchFileSnapshot(
    "exports.snap",
  );
});

it("gives a name one meaning in all entry points", () => {
  const clashes = exported.filter((a) => exported.some((b) => a.name === b.name && a.symbol !== b.symbol));
  expect(clashes.map(({ entry, name }) => `${entry}: ${name}`)).toEqual([]);
});
