import { mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { Draft } from "../../../manifest/builder/draft.js";
import { programLines } from "../../../manifest/compile/text/program.js";
import { format } from "../../../manifest/format/format.js";
import type { Receipt } from "../../../simulator/receipt/receipt.js";
import { renderReceipt } from "../../../simulator/receipt/render.js";
import type { Request } from "../../../simulator/run/request.js";
import { lockFeeFromFaucet } from "../../../simulator/setup/calls/accountCalls.js";
import { type Placement, runPlacing } from "../../../simulator/setup/placement.js";
import { parseAddress } from "../../../values/address.js";
import { utf8 } from "../../../values/bytes.js";
import type { NodeId } from "../../../values/entity.js";
import { type Network, SIMULATOR } from "../../../values/network.js";
import { fileError } from "../files.js";
import { coloursFor, reportWidth } from "../output.js";
import { replaceFile } from "../replaceFile.js";
import type { Report, SimFlags } from "./action.js";
import { keyPairOf } from "./keys.js";
import { resimReceipt } from "./resimReceipt.js";
import type { Session } from "./session.js";

export interface Sent extends Report {
  /** It is absent unless a transaction ran and succeeded. */
  readonly created?: readonly NodeId[];
  readonly error?: Receipt["error"];
}

export function newDraft(): Draft {
  const draft = new Draft(SIMULATOR);
  lockFeeFromFaucet(draft);
  return draft;
}

/** Commits the draft, or writes it under `--manifest`. */
export function send(session: Session, draft: Draft, flags: SimFlags, placement?: Placement): Sent {
  const path = flags.manifest;
  const network = (path === undefined ? undefined : flags.network) ?? SIMULATOR;
  const { text } = format(programLines({ ...draft.program, network }).join("\n"));
  if (path === undefined)
    return commit(
      session,
      { text, network, blobs: [...draft.blobs.values()] },
      "<manifest>",
      flags,
      placement,
    );
  if (process.env["DISABLE_MANIFEST_OUTPUT"] !== undefined) return { lines: [], data: {} };
  const blobs = Array.from(draft.blobs, ([hash, bytes]) => {
    const file = join(dirname(path), `${hash}.blob`);
    writeOutput(file, bytes);
    return file;
  });
  writeOutput(path, utf8(text));
  return { lines: [], data: { manifest: path, ...(blobs.length > 0 && { blobs }) } };
}

/** Makes the file's folder if it is missing, as resim does. */
export function writeOutput(path: string, bytes: Uint8Array): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
  } catch (error) {
    throw fileError("write", path, error);
  }
  replaceFile(path, bytes);
}

export function commit(
  session: Session,
  request: Request & { readonly network: Network },
  path: string,
  flags: SimFlags,
  placement?: Placement,
): Sent {
  const keys = flags.signingKeys?.split(",").map((key) => key.trim()) ?? [
    session.requireDefaults().privateKey,
  ];
  const signers = keys.filter(Boolean).map((key) => keyPairOf(key).publicKey);
  const receipt = runPlacing(
    { ...request, signers, trace: flags.trace },
    { core: session.core, commit: true },
    placement,
  );
  const execution = receipt.committed ? session.core.lastCommit : undefined;
  const failed = receipt.status !== "success";
  const created = failed
    ? undefined
    : receipt.newEntities.flatMap((address) => parseAddress(address).value?.node ?? []);
  const ours = renderReceipt(
    { ...receipt, newEntities: [] },
    { manifest: { path, text: request.text }, colours: coloursFor(process.stdout), width: reportWidth() },
  );
  const lines = [ours, "", ...resimReceipt(receipt, execution)];
  return { lines, data: receipt, failed, created, error: receipt.error };
}
