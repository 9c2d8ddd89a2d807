import { InvalidArgumentError, Option, type Command } from "commander";
import type { Variables } from "../../manifest/language/bind.js";
import { type Dialect, dialectOfVersion, VERSIONS } from "../../manifest/language/dialect.js";
import { MANIFEST_KINDS, type ManifestKind } from "../../manifest/language/program.js";
import { networkNamed, NETWORKS, type Network } from "../../values/network.js";
import { listed } from "../../values/text.js";
import { repeatableOption } from "./command.js";
import { readBytes } from "./files.js";
import { readVariables, variableOptions, type VariableFlags } from "./variables.js";

/** The flags of every command that gives a manifest its meaning. */
export interface ManifestFlags extends VariableFlags {
  readonly network?: Network;
  readonly kind?: ManifestKind;
  readonly blob?: readonly string[];
}

export interface ManifestSettings {
  readonly network?: Network;
  readonly kind?: ManifestKind;
  readonly variables: Variables;
  /** Absent unless `--blob` was given. */
  readonly blobs?: readonly Uint8Array[];
}

export function addManifestOptions(command: Command): Command {
  const options = [
    networkOption(),
    choiceOption("--kind <kind>", "the kind of manifest", MANIFEST_KINDS),
    ...variableOptions(),
    repeatableOption("--blob <file>", "a file that a Blob refers to by its hash"),
  ];
  for (const option of options) command.addOption(option);
  return command;
}

/** `environment` is the last place in which a variable is looked up. Only `run` passes one. */
export function readManifestFlags(flags: ManifestFlags, environment?: NodeJS.ProcessEnv): ManifestSettings {
  const { network, kind } = flags;
  return { network, kind, variables: readVariables(flags, environment), blobs: flags.blob?.map(readBytes) };
}

export interface ForkFlags {
  readonly fork?: string;
  readonly forkVersion?: number;
  readonly snapshot?: string;
}

/** The command must also have `--state` and `--ledger`. */
export function addForkOptions(command: Command): Command {
  const options = [
    new Option("--fork <url>", "start from the network of the Gateway at this URL, which is only read"),
    new Option("--fork-version <number>", "the state version to fork (default: the latest)").argParser(
      parseVersion,
    ),
    new Option(
      "--snapshot <file>",
      "with --fork, keep what is fetched in this file; without, read it offline",
    ),
  ];
  for (const option of options) command.addOption(option.conflicts(["state", "ledger"]));
  return command;
}

export function wantsFork({ fork, forkVersion, snapshot }: ForkFlags): boolean {
  return (fork ?? forkVersion ?? snapshot) !== undefined;
}

function parseVersion(text: string): number {
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("A state version is a whole number above 0.");
}

export interface DialectFlag {
  readonly dialect?: Dialect;
}

export function dialectOption(flags: string = "--dialect <version>"): Option {
  return choiceOption(flags, "the version of Scrypto", VERSIONS).argParser(
    (word) => dialectOfVersion(VERSIONS.find((version) => version === word)) ?? refuse(VERSIONS),
  );
}

export function networkOption(): Option {
  const names = NETWORKS.map(({ name }) => name);
  const description = "mainnet, stokenet, simulator or another network (default: inferred)";
  return new Option("--network <name>", description).argParser((name) => networkNamed(name) ?? refuse(names));
}

/** One of a few words, in any case. Without the flag, the choice is inferred from the manifest. */
export function choiceOption(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, `${description}: ${choices.join(", ")} (default: inferred)`).argParser(
    (word) => choices.find((choice) => choice.toLowerCase() === word.toLowerCase()) ?? refuse(choices),
  );
}

function refuse(choices: readonly string[]): never {
  throw new InvalidArgumentError(`Choose ${listed(choices, "or", choices.length)}.`);
}
