import { backslashed, type Character, percentFormatted, resolve, textOf, withEscape } from "../characters.js";
import { isMarkedAt, type Literal, mayHoldInstruction } from "../literal.js";
import { type Command, ShellScanner, type Word } from "./shellScanner.js";

const ASSIGNMENT = /^(\w+)\+?=/;
/** The words of these commands are searched for or compared with, and must stay as they are. */
const SEARCHING_COMMAND = /^(?:(?:if|elif|while|until|then|do|!) )*(?:[ef]?grep|rg|sed|awk|test|\[\[?) /;

export function shellLiterals(host: string): Literal[] {
  const commands = new ShellScanner(host).scan();
  const writes = commands.flatMap((command) => {
    const target = command.find(({ operator }) => operator === ">" || operator === ">>");
    return target ? { command, appends: target.operator === ">>", file: fileOf(target) } : [];
  });
  const extentOf = (command: Command, word: Word): Literal["extent"] => {
    const variable = ASSIGNMENT.exec(textOf(word.characters))?.[1];
    if (variable !== undefined)
      return new RegExp(`\\b${variable}\\+=|\\b${variable}="?\\$\\{?${variable}\\b`).test(host)
        ? "part"
        : undefined;
    const at = writes.findIndex((write) => write.command === command);
    const write = writes[at];
    // A command that writes to no file may be one of several whose output is gathered.
    if (!write) return word.delimiter === undefined ? "part" : undefined;
    const next = writes.find(({ file }, index) => index > at && file === write.file);
    return write.appends || next?.appends ? "part" : undefined;
  };
  return commands.flatMap((command) =>
    command.flatMap((word, index): Literal[] => {
      const text = textOf(word.characters);
      const isQuoted = word.characters.some(({ quoting }) => quoting);
      const isMarked =
        word.delimiter === undefined
          ? isQuoted && isMarkedAt(host, word.start)
          : /^rtm$/i.test(word.delimiter) || isMarkedAt(host, command[0]?.start ?? 0);
      if (!isQuoted || (!isMarked && !mayHoldInstruction(text))) return [];
      const value = word.characters.slice(ASSIGNMENT.exec(text)?.[0].length);
      const before = word.delimiter === undefined ? command.slice(0, index) : [];
      const lead = before.map((each) => `${textOf(each.characters)} `).join("");
      if (!isMarked && SEARCHING_COMMAND.test(lead)) return [];
      return [{ characters: asPrinted(host, value, before), isMarked, extent: extentOf(command, word) }];
    }),
  );
}

function fileOf({ characters }: Word): string {
  return characters.map(({ text, interpolation }) => interpolation?.expression ?? text).join("");
}

/** What `echo` or `printf` makes of a word, given the words before it. */
function asPrinted(
  host: string,
  characters: readonly Character[],
  before: readonly Word[],
): readonly Character[] {
  const command = before.map((word) => textOf(word.characters)).join(" ");
  const isFormat = /(?:^| )printf(?: -v \w+)?(?: --)?$/.test(command);
  if (isFormat || /(?:^| )echo -n?e/.test(command)) {
    const escaped = withEscape(characters, (text) => text.replaceAll("\\", "\\\\"));
    const text = resolve(host, escaped, isFormat ? /\\[\\"nrt]/g : /\\[\\nrt]/g, backslashed);
    return isFormat ? percentFormatted(host, text) : text;
  }
  // The `echo` of some shells resolves `\n` and `\t` too. In a manifest's string they mean the same either
  // way.
  return /(?:^| )echo\b/.test(command)
    ? resolve(host, characters, /(?<!\\)\\[nt]/g, backslashed)
    : characters;
}
