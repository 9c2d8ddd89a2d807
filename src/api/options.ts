import { isA } from "../sbor/data/plain.js";
import { type Protocol, PROTOCOLS } from "../simulator/engine/transaction.js";
import type { Request } from "../simulator/run/request.js";
import { isPayload } from "../simulator/run/signed/detect.js";
import { signedRequest } from "../simulator/run/signed/request.js";
import type { Switches } from "../simulator/run/switches.js";
import { type Mocks, readMocks } from "../simulator/setup/substitutes/mock.js";
import { type Amount, amountText } from "../values/amount.js";
import type { Network } from "../values/network.js";
import { type ManifestInput, textOf, withBlobsOf } from "./manifestInput.js";
import { type ManifestOptions, readOptions, refuse } from "./manifestOptions.js";
import type { Project } from "./project.js";
import { codeOf } from "./projectOption.js";

/** What makes a transaction of a manifest, and how to run it. */
export interface RunOptions extends ManifestOptions {
  /** Each is a public key in hex, a key-derived account's address, or the name of a variable that holds one. */
  readonly signers?: readonly string[];
  /** The subintents at every depth, by `subtxid_…` or `NamedIntent` name. They share the variables and blobs. */
  readonly children?: Readonly<
    Record<string, { readonly text: string; readonly signers?: readonly string[] }>
  >;
  /** What calls return, such as `{ "pool.swap": "3 usd" }`, in place of their code. */
  readonly mocks?: Mocks;
  /** Mocks and what-ifs hold calls to its packages and components to their types. */
  readonly project?: Project;
  /** Adds `trace` to the receipt. */
  readonly trace?: boolean;
  /** Of the cost of execution and finalization. */
  readonly tipPercent?: Amount;
  readonly protocol?: Protocol;
  /** This and the next three are the switches of the network's preview. `Ledger.execute` refuses them. */
  readonly freeCredit?: boolean;
  readonly assumeAllSignatures?: boolean;
  readonly skipEpochCheck?: boolean;
  readonly disableAuth?: boolean;
}

/** `input` is a manifest, or a notarized transaction in binary or hex. */
export function toRequest(input: ManifestInput, options: RunOptions, ledgerNetwork?: Network): Request {
  const { protocol, trace } = options;
  if (protocol !== undefined && !PROTOCOLS.includes(protocol)) refuse("protocol", protocol, PROTOCOLS);
  const children = Object.entries(options.children ?? {});
  const { network, kind, dialect, blobs, variables } = readOptions(withBlobsOf(input, options));
  const isSigned = (typeof input === "string" || isA("Uint8Array", input)) && isPayload(input);
  const request = {
    text: isSigned ? "" : textOf(input),
    network,
    kind,
    dialect,
    blobs,
    variables,
    trace,
    mocks: options.mocks === undefined ? undefined : readMocks(options.mocks),
    declarations: codeOf(options.project)?.declarations,
    switches: switchesOf(options),
    signers: options.signers,
    children: children.map(([id, child]) => ({ id, text: child.text })),
    childSigners: children.flatMap(([id, { signers = [] }]) => signers.map((key) => ({ id, key }))),
  };
  return isSigned ? signedRequest(input, request, ledgerNetwork) : request;
}

function switchesOf(options: RunOptions): Switches {
  const { protocol, freeCredit, assumeAllSignatures, skipEpochCheck, disableAuth } = options;
  const tipPercent = options.tipPercent === undefined ? undefined : amountText(options.tipPercent, "The tip");
  return { tipPercent, protocol, freeCredit, assumeAllSignatures, skipEpochCheck, disableAuth };
}
