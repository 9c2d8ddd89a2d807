import { type Dialect, dialectOfVersion, VERSIONS } from "../manifest/language/dialect.js";
import { MANIFEST_KINDS, type ManifestKind } from "../manifest/language/program.js";
import type { ReadOptions } from "../manifest/language/read.js";
import { type Amount, variableTexts } from "../values/amount.js";
import { type NetworkName, networkNamed, NETWORKS } from "../values/network.js";
import { OptionError } from "../values/optionError.js";
import { excerpt, listed } from "../values/text.js";

/** An editor offers the members of the union, and the type checker takes any string, to be checked when it is used. */
export type OneOf<Choice extends string> = Choice | (string & Record<never, never>);

/** A version of Scrypto, whose manifests are a dialect. */
export type DialectName = (typeof VERSIONS)[number];

/** What gives a manifest its meaning. */
export interface ManifestOptions {
  /** `"mainnet"`, `"stokenet"`, `"simulator"` or another network. Inferred from the addresses if absent. */
  readonly network?: OneOf<NetworkName>;
  /** Inferred from the instructions if absent. */
  readonly kind?: ManifestKind;
  /** The version of Scrypto, such as `"0.8"`. Detected if absent. */
  readonly dialect?: OneOf<DialectName>;
  /** The values of `${placeholders}`. A value stays a value: quotes in it cannot add an instruction. */
  readonly variables?: Readonly<Record<string, Amount | undefined>>;
  /** The contents that `Blob` values refer to by hash. */
  readonly blobs?: readonly Uint8Array[];
}

export function readOptions(
  options: ManifestOptions,
): ReadOptions & Pick<ManifestOptions, "blobs"> & { readonly dialect?: Dialect } {
  const { network, dialect, variables, blobs } = options;
  const kind = choose("kind", options.kind, MANIFEST_KINDS);
  const networks = (): string[] => NETWORKS.map(({ name }) => name);
  return {
    network:
      network === undefined ? undefined : (networkNamed(network) ?? refuse("network", network, networks())),
    kind,
    dialect: dialectOfVersion(choose("dialect", dialect, VERSIONS)),
    blobs,
    variables: variableTexts(variables),
  };
}

export function refuse(option: string, given: string, choices: readonly string[]): never {
  throw new OptionError(
    `There is no ${option} ${excerpt(given)}. Choose ${listed(choices, "or", choices.length)}.`,
  );
}

export function choose<Choice>(
  option: string,
  given: string | undefined,
  choices: readonly (Choice & string)[],
): Choice | undefined {
  return given === undefined
    ? given
    : (choices.find((choice) => choice === given) ?? refuse(option, given, choices));
}
