import { type Network, networkNamed, NETWORKS } from "../../../values/network.js";
import type { Parsed } from "../../../values/parsed.js";
import { excerpt, listed, quote } from "../../../values/text.js";
import { didYouMean } from "../../language/suggest.js";
import type { KnownCode } from "../native/knownCode.js";
import { levelProblem, LEVELS, type RuleLevels } from "./levels.js";

export const CONFIG_NAME = "rtmkit.config.json";

export interface Config {
  readonly rules?: RuleLevels;
  readonly wallet?: boolean;
  readonly network?: Network;
  /** The path of each package's `.rpd`, by its placeholder or address. */
  readonly packages?: Readonly<Record<string, string>>;
  /** The blueprint of each component, by its placeholder or address. */
  readonly components?: Readonly<Record<string, string>>;
}

/** A config whose packages have been read. */
export interface Settings extends Config {
  readonly code?: KnownCode;
}

type Problems = (value: unknown) => string[];

const SETTINGS: Readonly<Record<keyof Config, Problems>> = {
  rules: (rules) =>
    isRecord(rules)
      ? Object.entries(rules).flatMap(([code, given]) => {
          const level = LEVELS.find((known) => known === given);
          return level ? (levelProblem(code, level) ?? []) : mustBe(code, given, LEVELS);
        })
      : ['"rules" must be an object, such as { "unused-proof": "off" }.'],
  wallet: (wallet) => (typeof wallet === "boolean" ? [] : ['"wallet" must be true or false.']),
  network: (name) => {
    const names = NETWORKS.map((network) => network.name);
    return typeof name === "string" && networkNamed(name) ? [] : [mustBe("network", name, names)];
  },
  packages: textsByName("packages", '{ "dex": "target/dex.rpd" }'),
  components: textsByName("components", '{ "pool": "Radiswap" }'),
};

function textsByName(key: string, example: string): Problems {
  return (entries) =>
    isRecord(entries) && Object.values(entries).every((entry) => typeof entry === "string")
      ? []
      : [`"${key}" must be an object of strings, such as ${example}.`];
}

/**
 * Finds the nearest config file in a manifest's folder or above it. `read` returns undefined for a missing
 * file.
 */
export function findConfig(
  manifest: URL,
  read: (file: URL) => string | undefined,
): { readonly file: URL; readonly text: string } | undefined {
  for (let file = new URL(CONFIG_NAME, manifest); ;) {
    const text = read(file);
    if (text !== undefined) return { file, text };
    const above = new URL(`../${CONFIG_NAME}`, file);
    if (above.href === file.href) return undefined;
    file = above;
  }
}

/** Reads the text of a config file. A problem is given as whole sentences. */
export function parseConfig(text: string): Parsed<Config> {
  let settings: unknown;
  try {
    settings = JSON.parse(text);
  } catch (error) {
    return { problem: `It is not valid JSON: ${(error as SyntaxError).message}.` };
  }
  return readConfig(settings);
}

export function readConfig(settings: unknown): Parsed<Config> {
  if (!isRecord(settings)) return { problem: 'It must be an object, such as { "rules": {} }.' };
  const checks = new Map(Object.entries(SETTINGS));
  const problems = Object.entries(settings).flatMap(([key, value]) =>
    value === undefined ? [] : (checks.get(key)?.(value) ?? unknownSetting(key)),
  );
  if (problems.length > 0) return { problem: problems.join(" ") };
  const { network, ...others } = settings as Omit<Config, "network"> & { network?: string };
  return { value: { ...others, network: network === undefined ? undefined : networkNamed(network) } };
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function unknownSetting(key: string): string {
  const keys = Object.keys(SETTINGS);
  const hint = didYouMean(key, keys, quote) ?? `The settings are ${listed(keys.map(quote))}.`;
  return `There is no setting ${excerpt(key)}. ${hint}`;
}

function mustBe(key: string, given: unknown, choices: readonly string[]): string {
  const hint = typeof given === "string" ? didYouMean(given, choices, quote) : undefined;
  return `${excerpt(key)} must be ${listed(choices.map(quote), "or", choices.length)}.${hint ? ` ${hint}` : ""}`;
}
