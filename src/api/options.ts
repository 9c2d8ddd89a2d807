import { type Protocol, PROTOCOLS } from "../engine/transaction.js";
import { DIALECTS } from "../language/dialect.js";
import { MANIFEST_KINDS, type ManifestKind } from "../language/program.js";
import type { ReadOptions } from "../language/read.js";
import type { Request } from "../ledger/request.js";
import { isPayload } from "../ledger/signed/detect.js";
import { signedRequest } from "../ledger/signed/request.js";
import { type Amount, amountText } from "../values/amount.js";
import { type Network, networkNamed, NETWORKS } from "../values/network.js";
import { OptionError } from "../values/optionError.js";
import { excerpt, listed } from "../values/text.js";

/** What gives a manifest its meaning. */
export interface ManifestOptions {
  /** `"mainnet"`, `"stokenet"`, `"simulator"` or another network. Inferred from the addresses if absent. */
  readonly network?: string;
  /** Inferred from the instructions if absent. */
  readonly kind?: ManifestKind;
  /** The version of Scrypto, such as `"0.8"`. Detected if absent. */
  readonly dialect?: string;
  /** The values of `${placeholders}`. A value stays a value: quotes in it cannot add an instruction. */
  readonly variables?: Readonly<Record<string, Amount | undefined>>;
  /** The contents that `Blob` values refer to by hash. */
  readonly blobs?: readonly Uint8Array[];
}

/** What makes a transaction of a manifest, and how to run it. */
export interface RunOptions extends ManifestOptions {
  /** Each is a public key in hex, a key-derived account's address, or the name of a variable that holds one. */
  readonly signers?: readonly string[];
  /** The subintents at every depth, by `subtxid_…` or `NamedIntent` name. They share the variables and blobs. */
  readonly children?: Readonly<
    Record<string, { readonly text: string; readonly signers?: readonly string[] }>
  >;
  /** Adds `trace` to the receipt. */
  readonly trace?: boolean;
  /** In percent. */
  readonly tip?: Amount;
  readonly protocol?: Protocol;
  /** This and the next three are the switches of the network's preview. `Ledger.execute` refuses them. */
  readonly freeCredit?: boolean;
  readonly assumeAllSignatures?: boolean;
  readonly skipEpochCheck?: boolean;
  readonly disableAuth?: boolean;
}

export function readOptions(options: ManifestOptions): ReadOptions & Pick<Request, "blobs" | "dialect"> {
  const { network, kind, dialect, variables = {}, blobs } = options;
  if (kind !== undefined && !MANIFEST_KINDS.includes(kind)) refuse("kind", kind, MANIFEST_KINDS);
  const networks = (): string[] => NETWORKS.map(({ name }) => name);
  return {
    network:
      network === undefined ? undefined : (networkNamed(network) ?? refuse("network", network, networks())),
    kind,
    dialect:
      dialect === undefined
        ? undefined
        : (DIALECTS.find((known) => known === dialect) ?? refuse("dialect", dialect, DIALECTS)),
    blobs,
    variables: (name) => {
      const value = Object.hasOwn(variables, name) ? variables[name] : undefined;
      return value === undefined ? undefined : amountText(value, `The variable ${name}`);
    },
  };
}

/** `input` is a manifest, or a notarized transaction in binary or hex. */
export function toRequest(input: string | Uint8Array, options: RunOptions, ledgerNetwork?: Network): Request {
  const { protocol, tip, trace } = options;
  if (protocol !== undefined && !PROTOCOLS.includes(protocol)) refuse("protocol", protocol, PROTOCOLS);
  const children = Object.entries(options.children ?? {});
  const request = {
    ...readOptions(options),
    trace,
    switches: { ...options, tip: tip === undefined ? undefined : amountText(tip, "The tip") },
    signers: options.signers,
    children: children.map(([id, child]) => ({ id, text: child.text })),
    childSigners: children.flatMap(([id, { signers = [] }]) => signers.map((key) => ({ id, key }))),
  };
  if (typeof input === "string" && !isPayload(input)) return { ...request, text: input };
  return signedRequest(input, request, ledgerNetwork);
}

export function refuse(option: string, given: string, choices: readonly string[]): never {
  throw new OptionError(
    `There is no ${option} ${excerpt(given)}. Choose ${listed(choices, "or", choices.length)}.`,
  );
}
