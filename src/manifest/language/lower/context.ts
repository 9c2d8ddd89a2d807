import { withArticle } from "../../../values/text.js";
import type { Details, Diagnostic, Span } from "../../syntax/diagnostic.js";
import type { PlaceholderSyntax, StringSyntax, ValueSyntax } from "../../syntax/tree.js";
import type { InvalidNode, UnknownNode } from "../ast.js";
import { type LanguageCode, languageError } from "../codes.js";
import type { ValueType } from "../valueTypes.js";
import type { NetworkUse } from "./network.js";
import { Scope } from "./scope.js";

/** The diagnostics, names and networks that are gathered while one manifest is lowered. */
export class Context {
  readonly diagnostics: Diagnostic[] = [];
  readonly networks: NetworkUse[] = [];
  readonly scope: Scope = new Scope(this.diagnostics);

  constructor(readonly text: string) {}

  report(code: LanguageCode, span: Span, message: string, details?: Details): void {
    this.diagnostics.push(languageError(code, span, message, details));
  }
}

export function invalid({ span }: { readonly span: Span }, type?: ValueType): InvalidNode {
  return { kind: "Invalid", type, span };
}

export function unknown(
  source: PlaceholderSyntax | StringSyntax,
  type: ValueType | undefined,
  binds: UnknownNode["binds"],
  span: Span = source.span,
): UnknownNode {
  const template = source.kind === "string" ? source.value : `\${${source.name}}`;
  const variables = source.kind === "string" ? source.placeholders.map(({ name }) => name) : [source.name];
  return { kind: "Unknown", type, template, variables, binds, span };
}

/** The name of a value's type or constructor, as the text gives it. */
export function writtenType(syntax: ValueSyntax): string {
  switch (syntax.kind) {
    case "bool":
      return "Bool";
    case "string":
      return "String";
    case "constructor":
      return syntax.name.text;
    case "integer":
    case "placeholder":
      return syntax.suffix?.toUpperCase() ?? syntax.kind;
    default:
      return syntax.kind;
  }
}

export function describe(syntax: ValueSyntax): string {
  const type = writtenType(syntax);
  return type === "None" ? type : withArticle(type);
}
