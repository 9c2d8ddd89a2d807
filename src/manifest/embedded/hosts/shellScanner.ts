import {
  backslashed,
  type Character,
  charactersIn,
  interpolated,
  type Quoting,
  resolve,
  textOf,
} from "../characters.js";
import { HostSyntaxError } from "../literal.js";

export interface Word {
  readonly start: number;
  readonly characters: readonly Character[];
  /** The redirection that it is the target of, such as `>>`. */
  readonly operator?: string;
  /** It is set if the word is the text of a here-document. */
  readonly delimiter?: string;
}

export type Command = Word[];

interface HereDocument {
  readonly command: Command;
  readonly start: number;
  readonly delimiter: string;
  readonly expands: boolean;
  /** Only after `<<-` may tabs stand before the closing delimiter. */
  readonly stripsTabs: boolean;
}

const REDIRECTION = /\d*(?:<<<|<<-?|>>|[<>]&|>\||[<>](?!\())/y;
const VARIABLE = /\$(?:[A-Za-z_]\w*|[\d@*#?$!-])/y;
const C_ESCAPE = /\\(?:x\p{AHex}{1,2}|u\p{AHex}{4}|[0-7]{1,3}|[\\'"bfnrtv])/gu;
const CASE_DEPTH: ReadonlyMap<string, number> = new Map(Object.entries({ case: 1, esac: -1 }));
const CLOSERS: Readonly<Record<string, string>> = { "{": "}", "(": ")" };

/** Splits a script into simple commands and their words. It follows quoting, and knows no control structure. */
export class ShellScanner {
  private readonly commands: Command[] = [];
  private readonly pending: HereDocument[] = [];
  private at: number = 0;

  constructor(private readonly host: string) {}

  scan(): Command[] {
    this.list(undefined);
    return this.commands;
  }

  /**
   * Reads commands up to the end, or to the bracket that closes the substitution which starts at `opened`.
   */
  private list(opened: number | undefined): void {
    let command = this.newCommand();
    let [depth, cases] = [0, 0];
    while (this.at < this.host.length) {
      if (this.take(/(?:[ \t\r]|\\\r?\n)+|#.*/y)) continue;
      const operator = this.take(REDIRECTION);
      if (operator) this.redirection(command, operator);
      else if (this.host.startsWith("((", this.at)) this.brackets();
      else if (this.take(/[\n;&|()<>]/y)) {
        const mark = this.host.charAt(this.at - 1);
        if (mark === "\n") this.hereDocuments();
        // A pattern of `case` ends in a bracket that closes nothing.
        if (mark === ")" && depth === 0 && cases === 0 && opened !== undefined) return;
        depth = Math.max(0, depth + Number(mark === "(") - Number(mark === ")"));
        command = this.newCommand();
      } else {
        const word = this.word();
        if (command.length === 0) cases += CASE_DEPTH.get(this.host.slice(word.start, this.at)) ?? 0;
        command.push(word);
      }
    }
    if (opened !== undefined) throw new HostSyntaxError("This `$(` is never closed", opened);
    this.hereDocuments();
  }

  private newCommand(): Command {
    const command: Command = [];
    this.commands.push(command);
    return command;
  }

  private redirection(command: Command, operator: string): void {
    this.take(/[ \t]*/y);
    const { start, characters } = this.word();
    if (!/<<-?$/.test(operator) || operator.endsWith("<<<"))
      return void command.push({ start, characters, operator });
    const expands = !/["'\\]/.test(this.host.slice(start, this.at));
    this.pending.push({
      command,
      start,
      delimiter: textOf(characters),
      expands,
      stripsTabs: operator.endsWith("-"),
    });
  }

  private hereDocuments(): void {
    for (const { command, start, delimiter, expands, stripsTabs } of this.pending.splice(0)) {
      const closer = new RegExp(`^${stripsTabs ? "\\t*" : ""}${delimiter.replace(/\W/g, "\\$&")}$`, "gm");
      closer.lastIndex = this.at;
      const end = closer.exec(this.host)?.index;
      if (end === undefined)
        throw new HostSyntaxError(`No line \`${delimiter}\` ends this here-document`, start);
      const characters = expands
        ? this.expanded(/[\\$`]/g, end)
        : charactersIn(this.host, { start: this.at, end }, { isMultiline: true, escape: (text) => text });
      command.push({ start, characters, delimiter });
      this.at = closer.lastIndex;
    }
  }

  private word(): Word {
    const { host, at: start } = this;
    const parts: Character[][] = [];
    while (/[^ \t\r\n;&|()<>]/.test(host.charAt(this.at))) {
      const opened = this.at;
      if (this.take(/\$?"/y)) {
        parts.push(this.expanded(/[\\$`"]/g, undefined));
        if (!this.take(/"/y)) throw new HostSyntaxError("This quote is never closed", opened);
      } else parts.push(this.singleQuoted() ?? this.next(undefined, /[^]/));
    }
    return { start, characters: parts.flat() };
  }

  private singleQuoted(): Character[] | undefined {
    const { host, at: opened } = this;
    const opener = this.take(/\$?'/y);
    if (!opener) return undefined;
    if (!this.take(opener === "'" ? /[^']*'/y : /(?:[^'\\]|\\[^])*'/y))
      throw new HostSyntaxError("This quote is never closed", opened);
    const span = { start: opened + opener.length, end: this.at - 1 };
    if (opener === "'")
      return charactersIn(host, span, {
        isMultiline: true,
        escape: (text) => (text.includes("'") ? undefined : text),
      });
    const quoting = { isMultiline: true, escape: (text: string) => text.replace(/[\\']/g, "\\$&") };
    return resolve(host, charactersIn(host, span, quoting), C_ESCAPE, backslashed);
  }

  /** Reads a here-document up to `end` or, without `end`, a string up to its double quote. */
  private expanded(special: RegExp, end: number | undefined): Character[] {
    const quoting: Quoting = { isMultiline: true, escape: (text) => text.replace(special, "\\$&") };
    const escapable = new RegExp(special.source);
    const characters: Character[] = [];
    while (this.at < (end ?? this.host.length) && (end !== undefined || this.host[this.at] !== '"'))
      characters.push(...this.next(quoting, escapable));
    return characters;
  }

  /** Reads one character, escape or expansion. */
  private next(quoting: Quoting | undefined, escapable: RegExp): Character[] {
    const { host, at: start } = this;
    if (this.take(/\\\r?\n/y)) return [];
    if (host[start] === "\\" && escapable.test(host.charAt(start + 1))) {
      this.at += 2;
      return [{ text: host.charAt(start + 1), start, end: this.at, quoting, isEscape: true }];
    }
    if (this.expansion()) {
      const expression = host.slice(start, this.at).replace(/^\$\{(.*)\}$|^\$/s, "$1");
      return [interpolated(host, { start, end: this.at }, expression, quoting)];
    }
    this.take(/\r\n|[^]/y);
    return charactersIn(host, { start, end: this.at }, quoting);
  }

  private expansion(): boolean {
    const opened = this.at;
    if (this.take(/\$(?=\{|\(\()/y)) this.brackets();
    else if (this.take(/\$\(/y)) this.list(opened);
    else if (this.take(/`/y)) {
      if (!this.take(/(?:[^`\\]|\\[^])*`/y))
        throw new HostSyntaxError("This backquote is never closed", opened);
    } else this.take(VARIABLE);
    return this.at > opened;
  }

  /** Skips a parameter expansion or arithmetic, in which `#` and `<<` have other meanings. */
  private brackets(): void {
    const { host, at: opened } = this;
    const opener = host.charAt(this.at++);
    while (host[this.at] !== CLOSERS[opener]) {
      if (this.at >= host.length) throw new HostSyntaxError(`This \`${opener}\` is never closed`, opened);
      if (host[this.at] === "(" && opener === "(") this.brackets();
      else if (!this.take(/"(?:[^"\\]|\\[^])*"|'[^'\n]*'/y)) this.next(undefined, /[^]/);
    }
    this.at++;
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.host)?.[0];
    this.at += match?.length ?? 0;
    return match;
  }
}
