import { INSTRUCTION_NAMES } from "../dialect/names.js";
import { FORMS } from "../language/lower/instruction.js";
import type { Span } from "../syntax/diagnostic.js";
import type { Character } from "./characters.js";

/** A string or a block of a host file, which may be a manifest. */
export interface Literal {
  readonly characters: readonly Character[];
  /** A fence, a tag or a comment says that it is a manifest. */
  readonly isMarked: boolean;
  /**
   * What the code around it shows: it is sent as it is, is joined to other text, or may list unrelated
   * examples.
   */
  readonly extent?: "whole" | "part" | "examples" | undefined;
}

export class HostSyntaxError extends Error {
  readonly span: Span;

  constructor(message: string, offset: number) {
    super(message);
    this.span = { start: offset, end: offset };
  }
}

/** Whether any dialect has an instruction of this name. */
export function isInstructionName(word: string): boolean {
  return FORMS.has(word) || INSTRUCTION_NAMES.has(word);
}

/** A quick test that saves decoding most unmarked strings. */
export function mayHoldInstruction(source: string): boolean {
  return source.match(/(?<![A-Z_])[A-Z]+_[A-Z_]+/g)?.some(isInstructionName) ?? false;
}

const MARKING_COMMENT = /\/\* *rtm *\*\/\s*$|(?:\/\/|#) *rtm *\r?\n[^\n"'`]*$/i;

/** A comment that is just `rtm` marks the string after it, or the first one on the next line. */
export function isMarkedAt(host: string, offset: number): boolean {
  return MARKING_COMMENT.test(host.slice(Math.max(0, offset - 300), offset));
}

/** Whether a literal stops in the middle of an instruction, so that the text after it must finish that. */
export function isCut(text: string): boolean {
  return !/(?:^|;)(?:\s|#.*$)*$/.test(text.trimEnd().replace(/^\s*#.*$/gm, ""));
}
