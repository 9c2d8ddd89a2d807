import { EmbeddedActionsParser, type IOrAlt, type IToken, type TokenType } from "chevrotain";
import type { Diagnostic } from "./diagnostic.js";
import { MAX_NESTING } from "./limits.js";
import { readString } from "./strings.js";
import { endOf, spanOf, type Vocabulary } from "./tokens.js";
import type { InstructionSyntax, ListSyntax, PlaceholderSyntax, ValueSyntax } from "./tree.js";

const NOTHING_DAMAGED: ReadonlySet<number> = new Set();

/**
 * The grammar takes only valid syntax. `recovery.ts` explains and mends the tokens that it refuses.
 * Upstream's grammar is in `radix-transactions/manifest/parser.rs`.
 */
export class ManifestParser extends EmbeddedActionsParser {
  /** Mistakes inside strings, which are found while their escapes are resolved. */
  diagnostics: Diagnostic[] = [];
  private damaged: ReadonlySet<number> = NOTHING_DAMAGED;
  private depth: number = 0;
  // These are built once, because building them on each call would be most of the cost of parsing.
  private instructionAlternatives?: IOrAlt<InstructionSyntax>[];
  private nameAlternatives?: IOrAlt<IToken>[];
  private valueAlternatives?: IOrAlt<ValueSyntax>[];

  constructor(
    private readonly tokens: Vocabulary,
    { validate }: { readonly validate: boolean } = { validate: false },
  ) {
    super(Object.values(tokens), { maxLookahead: 2, skipValidations: !validate });
    this.performSelfAnalysis();
  }

  /** `damaged` holds the offsets of the instructions that recovery has mended. */
  load(input: IToken[], damaged: ReadonlySet<number> = NOTHING_DAMAGED): void {
    this.input = input;
    this.damaged = damaged;
    this.diagnostics = [];
    this.depth = 0;
  }

  readonly manifest = this.RULE("manifest", (): InstructionSyntax[] => {
    const instructions: InstructionSyntax[] = [];
    this.MANY(() =>
      instructions.push(
        this.OR(
          (this.instructionAlternatives ??= [
            { ALT: () => this.SUBRULE(this.instruction) },
            { ALT: () => this.SUBRULE(this.unknownInstructions) },
          ]),
        ),
      ),
    );
    return instructions;
  });

  private readonly unknownInstructions = this.RULE("unknownInstructions", (): InstructionSyntax => {
    const token = this.CONSUME(this.tokens.Placeholder);
    if (!this.RECORDING_PHASE && placeholderOf(token).suffix) this.abandon();
    const operands: ValueSyntax[] = [];
    const semicolon = this.OPTION({
      GATE: () => continuesPlaceholder(this.LA(1), this.LA(2)),
      DEF: () => {
        this.MANY(() => operands.push(this.SUBRULE(this.value)));
        return this.CONSUME(this.tokens.Semicolon);
      },
    });
    return this.ACTION(() => ({
      name: { text: token.image, span: spanOf(token) },
      operands,
      span: { start: token.startOffset, end: endOf(semicolon ?? token) },
      damaged: true,
      placeholder: placeholderOf(token).name,
    }));
  });

  private readonly instruction = this.RULE("instruction", (): InstructionSyntax => {
    const { UpperSnakeName, Name, OpenParen, Semicolon } = this.tokens;
    const mistakesBefore = this.diagnostics.length;
    const name = this.OR(
      (this.nameAlternatives ??= [
        { ALT: () => this.CONSUME(UpperSnakeName) },
        { ALT: () => this.CONSUME(Name) },
      ]),
    );
    // `Decimal("1");` is a value that has lost its instruction.
    if (this.LA(1).tokenType === OpenParen && name.tokenType === Name) this.abandon();
    const operands: ValueSyntax[] = [];
    this.MANY(() => operands.push(this.SUBRULE(this.value)));
    const end = endOf(this.CONSUME(Semicolon));
    return this.ACTION(() => ({
      name: { text: name.image, span: spanOf(name) },
      operands,
      span: { start: name.startOffset, end },
      damaged: this.diagnostics.length > mistakesBefore || this.damaged.has(name.startOffset),
    }));
  });

  private readonly value = this.RULE("value", (): ValueSyntax =>
    this.OR(
      (this.valueAlternatives ??= [
        { ALT: () => this.named() },
        { ALT: () => this.literal(this.tokens.String, this.stringOf) },
        { ALT: () => this.literal(this.tokens.Integer, integerOf) },
        { ALT: () => this.literal(this.tokens.Bool, boolOf) },
        { ALT: () => this.literal(this.tokens.Placeholder, placeholderOf) },
        { ALT: () => groupOf("(", this.SUBRULE1(this.values)) },
        { ALT: () => groupOf("{", this.SUBRULE(this.fields)) },
      ]),
    ),
  );

  private readonly types = this.RULE("types", () => this.list(this.tokens.OpenAngle, this.tokens.CloseAngle));
  private readonly values = this.RULE("values", () =>
    this.list(this.tokens.OpenParen, this.tokens.CloseParen),
  );
  private readonly fields = this.RULE("fields", () =>
    this.list(this.tokens.OpenBrace, this.tokens.CloseBrace),
  );

  private readonly item = this.RULE("item", (): ValueSyntax => {
    const key = this.SUBRULE(this.value);
    const value = this.mayFollow(this.tokens.Arrow) ? this.OPTION(this.pairValue) : undefined;
    if (value === undefined || this.RECORDING_PHASE) return key;
    return { kind: "pair", key, value, span: { start: key.span.start, end: value.span.end } };
  });

  /** Reads the text of a variable that stands for whole values. */
  readonly binding = this.RULE("binding", (): ValueSyntax[] => {
    const items: ValueSyntax[] = [];
    this.MANY(() => {
      items.push(this.SUBRULE(this.item));
      this.OPTION(this.comma);
    });
    return items;
  });

  private readonly comma = (): IToken => this.CONSUME1(this.tokens.Comma);
  private readonly typeList = (): ListSyntax => this.SUBRULE(this.types);
  private readonly valueList = (): ListSyntax => this.SUBRULE(this.values);
  private readonly stringOf = (token: IToken): ValueSyntax =>
    readString(token.image, spanOf(token), this.diagnostics);
  private readonly pairValue = (): ValueSyntax => {
    this.CONSUME(this.tokens.Arrow);
    return this.SUBRULE1(this.value);
  };

  /** Looks ahead before a part that is rarely there. This is far quicker than Chevrotain's own test. */
  private mayFollow(type: TokenType): boolean {
    return this.RECORDING_PHASE || this.LA(1).tokenType === type;
  }

  /** Fails the parse by asking for a space, which the lexer never emits. */
  private abandon(): void {
    this.CONSUME(this.tokens.Space);
  }

  private literal(type: TokenType, build: (token: IToken) => ValueSyntax): ValueSyntax {
    const token = this.CONSUME(type);
    // While Chevrotain records the grammar, tokens are dummies.
    return this.RECORDING_PHASE ? boolOf(token) : build(token);
  }

  private named(): ValueSyntax {
    const token = this.CONSUME(this.tokens.Name);
    const types = this.mayFollow(this.tokens.OpenAngle) ? this.OPTION(this.typeList) : undefined;
    const values = this.OPTION1(this.valueList);
    const name = { text: token.image, span: spanOf(token) };
    const end = this.RECORDING_PHASE ? 0 : (values ?? types ?? name).span.end;
    return { kind: "constructor", name, types, values, span: { start: token.startOffset, end } };
  }

  private list(open: TokenType, close: TokenType): ListSyntax {
    const start = this.CONSUME(open).startOffset;
    const items: ValueSyntax[] = [];
    if (++this.depth > MAX_NESTING) this.abandon();
    this.OPTION(() => {
      items.push(this.SUBRULE(this.item));
      if (!this.mayFollow(this.tokens.Comma)) return;
      this.MANY(() => {
        this.CONSUME(this.tokens.Comma);
        items.push(this.SUBRULE1(this.item));
      });
      this.OPTION1(this.comma);
    });
    this.depth--;
    return { items, span: { start, end: endOf(this.CONSUME(close)) } };
  }
}

function boolOf(token: IToken): ValueSyntax {
  return { kind: "bool", value: token.image === "true", span: spanOf(token) };
}

function integerOf(token: IToken): ValueSyntax {
  const { image } = token;
  const digits = image.search(/[iu]/);
  return {
    kind: "integer",
    value: BigInt(image.slice(0, digits)),
    suffix: image.slice(digits),
    span: spanOf(token),
  };
}

/** Whether the tokens after a placeholder are a `;` or its operands, rather than the next instruction. */
export function continuesPlaceholder({ tokenType: { name } }: IToken, second: IToken): boolean {
  return name === "Name" ? /^[(<]$/.test(second.image) : /^(?:Semicolon|String|Integer|Bool)$/.test(name);
}

export function placeholderOf(token: IToken): PlaceholderSyntax {
  const parts =
    /^\$?\{+(.*?)\}+(\w*)$/s.exec(token.image) ?? /^[$<[]+([^>\]]*)[>\]]*(\w*)$/.exec(token.image);
  const [, name = "", suffix] = parts ?? [];
  return { kind: "placeholder", name: name.trim(), ...(suffix ? { suffix } : {}), span: spanOf(token) };
}

function groupOf(bracket: "(" | "{", values: ListSyntax): ValueSyntax {
  return { kind: "group", bracket, values, span: values.span };
}
