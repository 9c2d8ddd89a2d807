import type { IToken, TokenType } from "chevrotain";
import { searchStringEnd } from "./strings.js";
import type { Vocabulary } from "./tokens.js";

/** As Chevrotain's lexer gives them. */
export interface Tokens {
  readonly tokens: IToken[];
  readonly groups: { readonly comments?: IToken[]; readonly spaces?: IToken[] };
}

interface Candidate {
  readonly type: TokenType;
  readonly pattern: RegExp;
}

const QUOTE = 0x22;
const [CAPITAL_A, CAPITAL_Z] = [0x41, 0x5a];

/**
 * Finds the tokens of a well-formed text in half the time that Chevrotain's lexer takes, and needs no analysis
 * at start-up. At anything that the grammar cannot take, it gives up.
 */
export class Scanner {
  /** By ASCII code: the token that the character is by itself. */
  private readonly singles: readonly (TokenType | undefined)[];
  private readonly names: readonly Candidate[];
  private readonly longer: readonly Candidate[];

  constructor(private readonly types: Vocabulary) {
    const { Space, OddSpace, Comment, Arrow, Integer, Placeholder, Bool, UpperSnakeName, Name } = types;
    const byPattern = new Map(Object.values(types).map((type) => [type.PATTERN, type]));
    this.singles = Array.from({ length: 128 }, (_, code) => {
      const character = String.fromCharCode(code);
      return (Space.PATTERN as RegExp).test(character) ? Space : byPattern.get(character);
    });
    this.names = [UpperSnakeName, Name].map(candidate);
    this.longer = [Integer, Arrow, Comment, Placeholder, Bool, Name, OddSpace].map(candidate);
  }

  scan(text: string): Tokens | undefined {
    const { singles, types } = this;
    const tokens: IToken[] = [];
    const groups = { comments: [] as IToken[], spaces: [] as IToken[] };
    for (let start = 0; start < text.length;) {
      const code = text.charCodeAt(start);
      const single = singles[code];
      if (single) {
        if (single !== types.Space) tokens.push(tokenOf(single, text.charAt(start), start));
        start++;
        continue;
      }
      const token = this.longerToken(text, start, code);
      if (!token) return undefined;
      const { tokenType: type } = token;
      (type === types.Comment ? groups.comments : type === types.OddSpace ? groups.spaces : tokens).push(
        token,
      );
      start += token.image.length;
    }
    return { tokens, groups };
  }

  private longerToken(text: string, start: number, code: number): IToken | undefined {
    if (code === QUOTE) {
      const end = searchStringEnd(text, start);
      return end === 0 ? undefined : tokenOf(this.types.String, text.slice(start, end), start);
    }
    for (const { type, pattern } of code >= CAPITAL_A && code <= CAPITAL_Z ? this.names : this.longer) {
      pattern.lastIndex = start;
      if (pattern.test(text)) return tokenOf(type, text.slice(start, pattern.lastIndex), start);
    }
    return undefined;
  }
}

function candidate(type: TokenType): Candidate {
  return { type, pattern: new RegExp(type.PATTERN as RegExp | string, "y") };
}

function tokenOf(tokenType: TokenType, image: string, startOffset: number): IToken {
  return { image, startOffset, tokenTypeIdx: tokenType.tokenTypeIdx ?? 0, tokenType };
}
