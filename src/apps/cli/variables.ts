import type { Option } from "commander";
import type { Variables } from "../../manifest/language/bind.js";
import { decodeText } from "../../manifest/syntax/decode.js";
import { quote } from "../../values/text.js";
import { repeatableOption } from "./command.js";
import { readBytes } from "./files.js";
import { UsageError } from "./outcome.js";

export interface VariableFlags {
  readonly var?: readonly string[];
  readonly envFile?: readonly string[];
}

type Binding = readonly [name: string, value: string];

/** The names that one command has looked up. */
export interface LookUps {
  readonly asked: Set<string>;
  readonly fromEnvironment: Set<string>;
}

/** Several parts of a command read its variables, and its flags are what they share. */
const lookUps = new WeakMap<VariableFlags, LookUps>();

export function lookUpsFor(flags: VariableFlags): LookUps {
  const known = lookUps.get(flags) ?? { asked: new Set<string>(), fromEnvironment: new Set<string>() };
  lookUps.set(flags, known);
  return known;
}

export function variableOptions(): Option[] {
  return [
    repeatableOption("--var <NAME=VALUE>", "the value of ${NAME}"),
    repeatableOption("--env-file <file>", "a file of NAME=VALUE lines"),
  ];
}

/** `--var` wins over `--env-file`, and that over the environment. Among equals, the last wins. */
export function readVariables(flags: VariableFlags, environment: NodeJS.ProcessEnv = {}): Variables {
  const given = new Map([
    ...(flags.envFile ?? []).flatMap(readEnvFile),
    ...(flags.var ?? []).map(readVarFlag),
  ]);
  const { asked, fromEnvironment } = lookUpsFor(flags);
  return (name) => {
    asked.add(name);
    if (given.has(name) || !Object.hasOwn(environment, name)) return given.get(name);
    fromEnvironment.add(name);
    return environment[name];
  };
}

export function readVarFlag(flag: string): Binding {
  const equals = flag.indexOf("=");
  if (equals < 1) throw new UsageError(`--var takes NAME=VALUE, but got ${quote(flag)}.`);
  return [flag.slice(0, equals), flag.slice(equals + 1)];
}

/** As in a shell, `#` starts a comment only after a space. Node's own reader would cut `id=#1#` short. */
function readEnvFile(path: string): Binding[] {
  const { text, encoding } = decodeText(readBytes(path));
  return text.split(/\r\n?|\n/).flatMap((line, index): Binding[] => {
    if (/^\s*(?:#|$)/.test(line)) return [];
    const [, name, rest] = /^\s*(?:export\s+)?([^\s=]+)\s*=(.*)$/s.exec(line) ?? [];
    const value = rest === undefined ? undefined : unquote(rest);
    if (encoding.name === "windows-1252" && /[\x80-\uffff]/.test(value ?? ""))
      throw new UsageError(
        `${path}:${index + 1}: the file is not UTF-8, so this value could be read in several ways. Save it as UTF-8.`,
      );
    if (name !== undefined && value !== undefined) return [[name, value]];
    throw new UsageError(
      `${path}:${index + 1}: expected NAME=VALUE, with any quotes around the whole value.`,
    );
  });
}

function unquote(written: string): string | undefined {
  if (!/^\s*["']/.test(written)) return written.replace(/\s#.*/s, "").trim();
  const [, single, double] = /^\s*(?:'([^']*)'|"((?:[^"\\]|\\.)*)")(?:\s+#.*|\s*)$/s.exec(written) ?? [];
  return single ?? double?.replace(/\\(["\\$])/g, "$1");
}
