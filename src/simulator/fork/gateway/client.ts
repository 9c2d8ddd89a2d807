import * as v from "valibot";
import { formatAddress } from "../../../values/address.js";
import { type Network, networkNamed } from "../../../values/network.js";
import { excerpt } from "../../../values/text.js";
import { XRD } from "../../../values/wellKnown.js";
import { ForkError } from "../errors.js";
import { ledgerState, type PinnedState } from "./answers.js";
import { readShape } from "./scalars.js";
import type { Path, Transport } from "./transport.js";

const withState = v.looseObject({ ledger_state: ledgerState });

/** A Gateway at one state version. It refuses an answer from any other. */
export class GatewayClient {
  constructor(
    readonly transport: Transport,
    readonly pinned: Pick<PinnedState, "network" | "state_version">,
  ) {}

  /** Asks at the pinned version. */
  async ask<T>(path: Path, request: object, shape: v.GenericSchema<unknown, T>): Promise<T> {
    const { state_version } = this.pinned;
    return this.read(path, { ...request, at_ledger_state: { state_version } }, shape, state_version);
  }

  /** Asks an endpoint that knows only the latest version. */
  async askLatest<T>(path: Path, request: object, shape: v.GenericSchema<unknown, T>): Promise<T> {
    return this.read(path, request, shape, Infinity);
  }

  refuse(path: Path, problem: string): never {
    throw new ForkError(`${this.transport.name} answered ${path} ${problem}.`);
  }

  private async read<T>(
    path: Path,
    request: object,
    shape: v.GenericSchema<unknown, T>,
    latest: number,
  ): Promise<T> {
    const [json, subject] = [await this.transport.post(path, request), answerTo(this.transport, path)];
    const { network, state_version: version } = readShape(withState, json, subject).ledger_state;
    const { pinned } = this;
    if (network !== pinned.network)
      this.refuse(path, `for the network ${excerpt(network)}, and the fork is of ${excerpt(pinned.network)}`);
    if (version < pinned.state_version || version > latest)
      this.refuse(path, `from state version ${version}, and the fork is at ${pinned.state_version}`);
    return readShape(shape, json, subject);
  }
}

function answerTo({ name }: Transport, path: Path): string {
  return `${name} gave an answer to ${path} that`;
}

/** Pins `version`, or else the latest one that the Gateway has. */
export async function connect(
  transport: Transport,
  version: number | undefined,
): Promise<{ client: GatewayClient; pinned: PinnedState }> {
  const path = "/status/gateway-status";
  const latest = readShape(withState, await transport.post(path, {}), answerTo(transport, path)).ledger_state;
  const network = networkOf(latest, transport.name);
  if (version !== undefined && version > latest.state_version)
    throw new ForkError(
      `${transport.name} has no state version ${version} yet. Its latest is ${latest.state_version}.`,
    );
  const client = new GatewayClient(transport, {
    network: latest.network,
    state_version: version ?? latest.state_version,
  });
  // The epoch and the time come from an answer at that version, so they are the same however it was chosen.
  const addresses = [formatAddress(XRD, network)];
  return {
    client,
    pinned: (await client.ask("/state/entity/details", { addresses }, withState)).ledger_state,
  };
}

export function networkOf({ network }: PinnedState, source: string): Network {
  const known = networkNamed(network);
  if (known) return known;
  throw new ForkError(`${source} is of the network ${excerpt(network)}, which rtm does not know.`);
}
