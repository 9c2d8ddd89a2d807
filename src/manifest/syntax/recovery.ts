import { createTokenInstance, EOF, type IToken, type TokenType } from "chevrotain";
import { BAD_TOKENS, explainToken, shown } from "./badTokens.js";
import { type SyntaxCode, syntaxDiagnostic } from "./codes.js";
import type { Details, Diagnostic, Span } from "./diagnostic.js";
import { replacement } from "./edits.js";
import { dropForeignText } from "./foreignText.js";
import { continuesPlaceholder, placeholderOf } from "./grammar.js";
import { MAX_NESTING, MAX_SYNTAX_ERRORS } from "./limits.js";
import { isDigitGroup, mayBeOneValue } from "./splitValues.js";
import { endOf, spanOf, type Vocabulary } from "./tokens.js";

interface OpenList {
  readonly opener: IToken;
  readonly closer: TokenType;
  /** The text that starts the list, such as `Array<U8>(`. */
  readonly head: string;
}

const LITERALS: ReadonlySet<string> = new Set(["String", "Integer", "Bool", "Placeholder"]);

/** Matches a word that is shaped like an instruction's name, in any letter case. */
const SNAKE_CASE = /^[a-z]+(?:_[a-z]+)+$/i;
/** Matches a blank such as `<account>`. If `(` follows, it is a list of types that has lost its name. */
const BLANK = /<[A-Za-z][\w .-]{0,200}>(?!\w|\s*\()/y;
/** The white space at the start of a line, up to where the match is tried. */
const INDENT = /(?<=(?:^|[\r\n])([ \t]{0,80}))/y;

/**
 * Turns tokens that the grammar refuses into tokens that it takes, and says what was wrong. It runs only
 * after a failed parse, so a correct manifest pays nothing for it.
 */
export class Recovery {
  readonly output: IToken[] = [];
  readonly diagnostics: Diagnostic[] = [];
  /** The offsets of the instructions whose operands cannot be trusted. */
  readonly damaged: Set<number> = new Set();
  private readonly input: readonly IToken[];
  private readonly open: OpenList[] = [];
  private readonly closers: ReadonlyMap<TokenType, TokenType>;
  private readonly endOfInput: IToken;
  private position: number = 0;
  private balance?: { readonly until: number; readonly unclosed: number };
  private instructionStart: number = -1;
  /**
   * This is set once an instruction's structure is lost, since later errors in it would only follow from
   * that.
   */
  private muted: boolean = false;

  constructor(
    private readonly types: Vocabulary,
    tokens: readonly IToken[],
    private readonly text: string,
  ) {
    this.closers = new Map([
      [types.OpenParen, types.CloseParen],
      [types.OpenAngle, types.CloseAngle],
      [types.OpenBrace, types.CloseBrace],
    ]);
    this.input = dropForeignText(types, tokens, text, this.diagnostics);
    this.endOfInput = invent(EOF, "", endOf(this.input.at(-1) ?? invent(EOF, "", 0)));
  }

  manifest(): void {
    while (!this.at(EOF) && !this.hasGivenUp()) {
      this.muted = false;
      if (this.at(this.types.Semicolon)) this.extraSemicolon();
      else if (this.at(this.types.UpperSnakeName) || this.atOtherInstructionName()) this.instruction();
      else if (!this.at(this.types.Placeholder) || placeholderOf(this.peek()).suffix)
        this.skipToInstruction();
      else if (continuesPlaceholder(this.peek(1), this.peek(2))) this.instruction(this.types.Placeholder);
      else this.keep();
    }
  }

  binding(): void {
    while (!this.at(EOF)) {
      if (this.at(this.types.UpperSnakeName)) this.keepAs(this.types.Name);
      else if (this.atValue()) this.item();
      else this.dropUnexpected("a value");
      if (this.at(this.types.Comma)) this.position++;
    }
  }

  private instruction(nameType: TokenType = this.types.UpperSnakeName): void {
    const { Semicolon, Comma } = this.types;
    this.instructionStart = this.peek().startOffset;
    this.keepAs(nameType);
    while (!this.atInstructionEnd()) {
      if (this.atValue()) this.value();
      else if (this.at(Comma)) this.dropComma("Operands are separated by white space, not by commas.", " ");
      else this.dropUnexpected("an operand or `;`");
    }
    if (this.at(Semicolon)) return this.keep();
    if (this.hasGivenUp()) this.damaged.add(this.instructionStart);
    else if (!this.muted) this.reportMissingSemicolon();
    this.supply(Semicolon);
  }

  /** A placeholder that is not indented as an operand may stand for instructions, with the `;` due before it. */
  private reportMissingSemicolon(): void {
    const last = this.peek(-1);
    const { fix, ...diagnostic } = missingSemicolon(last, this.input[this.position]);
    const isDoubtful =
      last.tokenType === this.types.Placeholder &&
      (this.indentAt(last.startOffset) ?? Infinity) <= (this.indentAt(this.instructionStart) ?? -1);
    const hint = `Add it before ${shown(last.image)} if that stands for instructions, and after it if for values.`;
    this.diagnostics.push({ ...diagnostic, ...(isDoubtful ? { hint } : { fix }) });
  }

  private item(): void {
    this.value();
    if (!this.at(this.types.Arrow)) return;
    const arrow = this.peek();
    this.position++;
    if (!this.atValue()) return this.report("missing-value", "A value must follow `=>`.", spanOf(arrow));
    this.output.push(arrow);
    this.value();
  }

  private value(): void {
    const { OpenAngle, OpenParen } = this.types;
    if (this.at(OpenAngle)) return this.angledText();
    if (this.closers.has(this.peek().tokenType)) return this.list();
    if (isBad(this.peek())) return this.badValue();
    if (LITERALS.has(this.peek().tokenType.name)) return this.keep();
    this.keepAs(this.types.Name);
    if (this.at(OpenAngle)) this.list();
    if (this.at(OpenParen)) this.list();
  }

  private list(): void {
    const { Comma } = this.types;
    const opener = this.peek();
    if (this.open.length === MAX_NESTING) return this.skipTooDeep();
    const before = this.input.slice(
      Math.max(0, this.position - (this.peek(-1).image === ">" ? 4 : 1)),
      this.position + 1,
    );
    const head = before.map(({ image }) => image).join("");
    const list = { opener, closer: this.closers.get(opener.tokenType) ?? EOF, head };
    this.keep();
    this.open.push(list);
    let wantsComma = false;
    while (!this.atInstructionEnd() && !this.atCloser()) {
      if (this.atValue()) {
        if (wantsComma) this.missingComma(list);
        this.item();
        wantsComma = true;
      } else if (!this.at(Comma)) this.dropUnexpected(`a value or \`${list.closer.PATTERN}\``);
      else if (!wantsComma) this.dropComma("There is no value before this comma.", "");
      else {
        this.keep();
        wantsComma = false;
      }
    }
    this.open.pop();
    if (this.at(list.closer)) this.keep();
    else this.unclosed(list);
  }

  private missingComma(list: OpenList): void {
    const last = this.peek(-1);
    // Values side by side in a list that never closes are operands: the mistake is the bracket alone.
    if (!this.muted && this.unclosedCount() > 0) this.reportUnclosed(list, spanOf(last));
    const fix = replacement("Add `,`", after(last), ",");
    const hint =
      'Add it. If this is all one value, write a quote inside a string as `\\"`, and a number without spaces.';
    if (!isBad(this.peek()) && this.unclosedCount() >= 0)
      this.report(
        "missing-comma",
        "A `,` is missing after this value.",
        spanOf(last),
        mayBeOneValue(this.text, last, this.peek()) ? { hint } : { fix },
      );
    this.supply(this.types.Comma);
  }

  /**
   * Counts the brackets still open at the end of the instruction. A negative count means that an opening
   * bracket is missing, which explains any stray commas.
   */
  private unclosedCount(): number {
    if (this.balance && this.position < this.balance.until) return this.balance.unclosed;
    const resume = this.position;
    let depth = this.open.length;
    let quoteMissing = false;
    for (; !this.atInstructionEnd(); this.position++) {
      depth += this.closers.has(this.peek().tokenType) ? 1 : this.atCloser() ? -1 : 0;
      quoteMissing ||= this.at(this.types.Unterminated);
    }
    this.balance = { until: this.position, unclosed: quoteMissing ? 0 : depth };
    this.position = resume;
    return this.balance.unclosed;
  }

  private unclosed(list: OpenList): void {
    this.reportUnclosed(list, spanOf(this.peek(this.atCloser() ? 0 : -1)));
    const belongsToOuter = this.open.some(({ closer }) => this.at(closer));
    if (this.atCloser() && !belongsToOuter) this.position++;
    this.supply(list.closer);
  }

  private reportUnclosed({ opener, closer }: OpenList, span: Span): void {
    const labels = [{ span: spanOf(opener), message: "opened here" }];
    this.report(
      "unclosed-bracket",
      `A \`${closer.PATTERN}\` is missing to close \`${opener.image}\`.`,
      span,
      { labels },
    );
    this.muted = true;
  }

  /** A run of touching tokens such as `%27` or `$a-b` is one mistake. */
  private badValue(): void {
    const { Name, Stray, Unterminated } = this.types;
    const head = this.open.at(-1)?.head ?? "";
    // In `Decimal(1,000)`, neither part is the number.
    const isWhole =
      (head.startsWith("Array") && !isDigitGroup(this.text, this.peek())) ||
      (this.peek(-1) === this.open.at(-1)?.opener && /^[)>]$/.test(this.peek(1).image));
    this.diagnostics.push(explainToken(this.peek(), isWhole ? head : ""));
    this.damaged.add(this.instructionStart);
    this.muted ||= this.at(Unterminated) || this.at(Stray);
    this.keepAs(Name);
    while (this.atValue() && !this.closers.has(this.peek().tokenType) && this.touchesPrevious()) {
      this.muted ||= this.at(Unterminated);
      this.position++;
    }
  }

  /** Reads text such as `<account>`, which is how documentation writes a blank to fill in. */
  private angledText(): void {
    const { startOffset } = this.peek();
    BLANK.lastIndex = startOffset;
    const blank = BLANK.exec(this.text)?.[0];
    if (blank !== undefined) {
      this.output.push(invent(this.types.Placeholder, blank, startOffset));
      while (!this.at(EOF) && this.peek().startOffset < startOffset + blank.length) this.position++;
      return;
    }
    const hint = "If this is a blank to fill in, write it as `${name}`.";
    this.report("unexpected-token", "`<` can only follow a name, as in `Array<U8>`.", spanOf(this.peek()), {
      hint,
    });
    this.muted = true;
    this.supply(this.types.Name);
    this.list();
  }

  private skipTooDeep(): void {
    this.report(
      "nesting-too-deep",
      `Values are nested more than ${MAX_NESTING} deep here.`,
      spanOf(this.peek()),
    );
    this.muted = true;
    // A bare bracket needs a dummy name, or the list around it would be left with a gap.
    if (this.output.at(-1)?.tokenType !== this.types.Name) this.supply(this.types.Name);
    while (!this.atInstructionEnd()) this.position++;
  }

  private extraSemicolon(): void {
    const span = spanOf(this.peek());
    const fix = replacement("Remove it", span, "");
    const message = "There is no instruction before this `;`.";
    this.diagnostics.push(syntaxDiagnostic(span, { code: "extra-semicolon", message, fix }));
    this.position++;
  }

  private skipToInstruction(): void {
    const first = this.peek();
    const previous = this.peek(-1);
    const mayBeOperand = previous.tokenType === this.types.Semicolon && this.atValue() && !isBad(first);
    const labels = mayBeOperand
      ? [{ span: spanOf(previous), message: "the instruction before it ends here" }]
      : [];
    if (!mayBeOperand) this.instructionStart = -1;
    const message = `Expected the name of an instruction, such as \`CALL_METHOD\`, but found ${shown(first.image)}.`;
    if (this.at(this.types.Stray) || this.at(this.types.SplitWord))
      this.diagnostics.push(explainToken(first));
    else this.report("expected-instruction", message, spanOf(first), { labels });
    do this.position++;
    while (!this.atInstructionEnd());
    if (this.at(this.types.Semicolon)) this.position++;
  }

  private dropComma(message: string, instead: string): void {
    const span = spanOf(this.peek());
    if (this.unclosedCount() >= 0)
      this.report("extra-comma", message, span, { fix: replacement("Remove it", span, instead) });
    this.position++;
  }

  private dropUnexpected(expected: string): void {
    const token = this.peek();
    if (this.atCloser())
      this.report("unmatched-bracket", `This \`${token.image}\` closes nothing.`, spanOf(token));
    else
      this.report(
        "unexpected-token",
        `Expected ${expected}, but found ${shown(token.image)}.`,
        spanOf(token),
      );
    this.muted = true;
    this.position++;
  }

  private report(code: SyntaxCode, message: string, span: Span, details: Details = {}): void {
    this.damaged.add(this.instructionStart);
    if (!this.muted && !this.hasGivenUp())
      this.diagnostics.push(syntaxDiagnostic(span, { code, message, ...details }));
  }

  private hasGivenUp(): boolean {
    return this.diagnostics.length >= MAX_SYNTAX_ERRORS;
  }

  private peek(offset: number = 0): IToken {
    return this.input[this.position + offset] ?? this.endOfInput;
  }

  private at(type: TokenType): boolean {
    return this.peek().tokenType === type;
  }

  private touchesPrevious(): boolean {
    return endOf(this.peek(-1)) === this.peek().startOffset;
  }

  private atCloser(): boolean {
    return this.peek().tokenType.name.startsWith("Close");
  }

  private atValue(): boolean {
    return (
      !this.atInstructionEnd() && !this.atCloser() && !this.at(this.types.Comma) && !this.at(this.types.Arrow)
    );
  }

  /** An UPPER_SNAKE name starts the next instruction, unless punctuation shows it to be a value. */
  private atInstructionEnd(): boolean {
    const { Semicolon, UpperSnakeName } = this.types;
    if (this.hasGivenUp()) return true;
    if (this.at(UpperSnakeName)) return !/^(?:Close|OpenAngle|Comma|Arrow)/.test(this.peek(1).tokenType.name);
    if (this.at(Semicolon) || this.at(EOF)) return true;
    // An operand that lacks its quotes looks the same, but is indented further.
    return (
      this.open.length === 0 &&
      this.atSnakeCaseName() &&
      (this.indentAt(this.peek().startOffset) ?? Infinity) <= (this.indentAt(this.instructionStart) ?? -1)
    );
  }

  /**
   * Whether the next token is a name such as `call_method`, followed by what may follow an instruction's
   * name.
   */
  private atSnakeCaseName(): boolean {
    if (!this.at(this.types.Name) || !SNAKE_CASE.test(this.peek().image)) return false;
    const { tokenType, image } = this.peek(1);
    if (tokenType === this.types.Name) return SNAKE_CASE.test(image) || /^[(<]$/.test(this.peek(2).image);
    return /^(?:EOF|Semicolon|UpperSnakeName|Placeholder)$/.test(tokenType.name);
  }

  /** Returns the indent of the line, or undefined if other text comes before the offset on that line. */
  private indentAt(offset: number): number | undefined {
    INDENT.lastIndex = offset;
    return INDENT.exec(this.text)?.[1]?.length;
  }

  /** A misspelt instruction is left for a later stage to name. Words that no `;` ends are just text. */
  private atOtherInstructionName(): boolean {
    const { Name, OpenParen, OpenAngle, Semicolon } = this.types;
    const next = this.peek(1).tokenType;
    if (!this.at(Name) || next === OpenParen || next === OpenAngle) return false;
    if (this.atSnakeCaseName()) return true;
    const resume = this.position;
    while (!this.atInstructionEnd()) this.position++;
    const isEnded = this.at(Semicolon);
    this.position = resume;
    return isEnded;
  }

  private keep(): void {
    this.output.push(this.peek());
    this.position++;
  }

  private keepAs(type: TokenType): void {
    this.output.push(invent(type, this.peek().image, this.peek().startOffset));
    this.position++;
  }

  private supply(type: TokenType): void {
    this.output.push(invent(type, "", endOf(this.peek(-1))));
  }
}

function missingSemicolon(last: IToken, next: IToken | undefined): Diagnostic {
  const fix = replacement("Add `;`", after(last), ";");
  const common = { code: "missing-semicolon", severity: "error", fix } as const;
  if (!next)
    return { ...common, message: "The last instruction needs a `;` at its end.", span: spanOf(last) };
  const labels = [{ span: after(last), message: "it goes here" }];
  return {
    ...common,
    message: `A \`;\` is missing before ${shown(next.image)}.`,
    span: spanOf(next),
    labels,
  };
}

function isBad(token: IToken): boolean {
  return token.tokenType.name in BAD_TOKENS;
}

function after(token: IToken): Span {
  return { start: endOf(token), end: endOf(token) };
}

function invent(type: TokenType, image: string, offset: number): IToken {
  return createTokenInstance(type, image, offset, NaN, NaN, NaN, NaN, NaN);
}
