import { existsSync } from "node:fs";
import type { Variables } from "../../manifest/language/bind.js";
import { decodeText } from "../../manifest/syntax/decode.js";
import { ForkError, MissingState } from "../../simulator/fork/errors.js";
import type { Progress } from "../../simulator/fork/gateway/transport.js";
import { type NamedSnapshot, Remote, type RemoteSettings } from "../../simulator/fork/remote.js";
import { onFork } from "../../simulator/fork/runOnFork.js";
import { readSnapshot } from "../../simulator/fork/snapshot.js";
import { startOn } from "../../simulator/fork/start.js";
import { Bindings } from "../../simulator/run/bindings.js";
import type { Target } from "../../simulator/run/run.js";
import type { Started } from "../../simulator/setup/state/target.js";
import { utf8 } from "../../values/bytes.js";
import type { Network } from "../../values/network.js";
import { OptionError } from "../../values/optionError.js";
import { plural } from "../../values/text.js";
import type { JsonFlag } from "./command.js";
import { readBytes } from "./files.js";
import type { ForkFlags } from "./options.js";
import { UsageError } from "./outcome.js";
import { clearProgress, showProgress } from "./progress.js";
import { replaceFile } from "./replaceFile.js";

/** The ledger of `--fork` or `--snapshot`. */
export interface OpenFork extends Started {
  readonly remote: Remote;
  /** Runs `work` until it has all that it needs, and then saves the snapshot. */
  readonly load: <T>(work: () => T) => Promise<T>;
  /** Writes the snapshot, if one was asked for and there is something new in it. */
  readonly save: () => void;
}

interface Flags extends ForkFlags, JsonFlag {
  readonly network?: Network;
}

/** Only a server passes `isServed`. */
export async function openFork(flags: Flags, isServed: boolean = false): Promise<OpenFork> {
  const remote = await openRemote(flags, isServed).catch(blameFork);
  const started = startOn(remote, flags.network);
  let saved: number | undefined;
  const save = (): void => {
    const { size } = remote.knowledge.raw;
    if (flags.fork === undefined || flags.snapshot === undefined || size === saved) return;
    replaceFile(flags.snapshot, utf8(remote.snapshot()));
    saved = size;
  };
  const load = async <T>(work: () => T): Promise<T> => {
    const result = await remote.load(work).finally(clearProgress).catch(blameFork);
    save();
    return result;
  };
  return { ...started, remote, load, save };
}

async function openRemote(
  { fork: url, forkVersion, snapshot: path, json }: Flags,
  isServed: boolean,
): Promise<Remote> {
  if (path === "") throw new UsageError("--snapshot needs the path of a file.");
  const advice: RemoteSettings["advice"] = ({ state_version }) =>
    `To add it to the snapshot, run the same command with --fork URL --fork-version ${state_version}`;
  if (url !== undefined) {
    // A file that is not a snapshot is refused here, and so never overwritten.
    const earlier = path !== undefined && existsSync(path) ? readSnapshotFile(path) : undefined;
    const onProgress = json || isServed ? undefined : showFetching;
    return Remote.connect({ url, fetch, onProgress }, forkVersion, { advice }, earlier).finally(
      clearProgress,
    );
  }
  if (path === undefined) throw new UsageError("--fork-version needs --fork URL.");
  const snapshot = readSnapshotFile(path);
  const version = snapshot.pinned.state_version;
  if (forkVersion !== undefined && forkVersion !== version)
    throw new UsageError(
      `${path} is of state version ${version}. Add --fork URL to fetch version ${forkVersion}.`,
    );
  return Remote.offline(snapshot, { advice, takesIntentsAsNew: isServed });
}

function readSnapshotFile(path: string): NamedSnapshot {
  return { ...readSnapshot(decodeText(readBytes(path)).text, path), name: path };
}

function showFetching({ requests, waitSeconds }: Progress): void {
  const wait = waitSeconds === undefined ? "" : `, and waiting ${plural(waitSeconds, "second")} as it asks`;
  showProgress(`Reading from the Gateway: request ${requests}${wait}`);
}

function blameFork(error: unknown): never {
  if (error instanceof OptionError) throw new UsageError(error.message);
  throw error instanceof ForkError || error instanceof MissingState
    ? new UsageError(error.message, "fork-failed")
    : error;
}

export function forkTarget({ remote, core, names }: OpenFork, variables: Variables): Target {
  const bindings = new Bindings(variables, false, names);
  return onFork(remote, { core, commit: false, carriesOver: true, origin: "state", bindings });
}
