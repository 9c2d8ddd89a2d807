import { excerpt, quote } from "../../../values/text.js";
import type { Diagnostic, Span } from "../../syntax/diagnostic.js";
import type { StringSyntax } from "../../syntax/tree.js";
import { languageError } from "../codes.js";
import { perNameKind } from "../names.js";
import type { NameKind } from "../program.js";
import { didYouMean } from "../suggest.js";

interface Definition {
  /** It is undefined once the name has been defined twice. */
  readonly number: number | undefined;
  readonly span: Span;
}

const MAKERS: Readonly<Record<NameKind, string>> = {
  bucket: "TAKE_FROM_WORKTOP or TAKE_ALL_FROM_WORKTOP",
  proof: "POP_FROM_AUTH_ZONE or a CREATE_PROOF_FROM_ instruction",
  reservation: "ALLOCATE_GLOBAL_ADDRESS",
  address: "ALLOCATE_GLOBAL_ADDRESS",
  intent: "USE_CHILD",
};

/** Only this many of the latest names are tried as corrections, so that the time stays linear. */
const SUGGESTED_NAMES = 50;

/**
 * Gives names their numbers. If a method returns no number, it has reported why, or an earlier mistake or a
 * placeholder explains it.
 */
export class Scope {
  readonly names = perNameKind<string[]>(() => []);
  /** It becomes false at an unreadable instruction, which may have taken a number. */
  numbersHold: boolean = true;
  private readonly definitions: Partial<Record<NameKind, Map<string, Definition>>> = {};
  /** Whether a definition depends on a variable, so that it may turn out to be any name. */
  private open = perNameKind(() => false);
  /** These names are not reported, or not reported again, as undefined. */
  private excused: Set<string> | undefined;

  constructor(private readonly diagnostics: Diagnostic[]) {}

  define(kind: NameKind, { value: name, placeholders, span }: StringSyntax): number | undefined {
    const definitions = (this.definitions[kind] ??= new Map<string, Definition>());
    const number = this.names[kind].push(name) - 1;
    const earlier = definitions.get(name);
    this.open[kind] ||= placeholders.length > 0;
    definitions.set(name, earlier ? { number: undefined, span: earlier.span } : { number, span });
    if (!earlier) return number;
    this.diagnostics.push(
      languageError("duplicate-name", span, `The ${kind} ${excerpt(name)} is already defined`, {
        labels: [{ span: earlier.span, message: "it was first defined here" }],
        hint: "Choose another name. A name stays taken even after it is used.",
      }),
    );
    return undefined;
  }

  /** Takes a number for a definition whose name is not known. */
  defineAnonymous(kind: NameKind): void {
    this.names[kind].push("");
    this.open[kind] = true;
  }

  /** Notes the words of an instruction that could not be read. */
  skip(mentions: readonly string[]): void {
    this.numbersHold = false;
    for (const word of mentions) this.excuse(word);
  }

  /** Notes instructions that are not known at all, and may have made any name. */
  skipUnknown(): void {
    this.numbersHold = false;
    this.open = perNameKind(() => true);
  }

  resolve(kind: NameKind, { value: name, placeholders, span }: StringSyntax): number | undefined {
    const definition = this.definitions[kind]?.get(name);
    if (definition) return definition.number;
    if (placeholders.length > 0 || this.open[kind] || this.excused?.has(name)) return undefined;
    const hint =
      didYouMean(name, this.names[kind].slice(-SUGGESTED_NAMES).reverse(), quote) ??
      `Make it first, with ${MAKERS[kind]}.`;
    const message = `No earlier instruction made the ${kind} ${excerpt(name)}`;
    this.diagnostics.push(languageError(`unknown-${kind}`, span, message, { hint }));
    this.excuse(name);
    return undefined;
  }

  private excuse(name: string): void {
    (this.excused ??= new Set()).add(name);
  }
}
