import type { Context } from "hono";
import type { LedgerState } from "../../simulator/store/store.js";
import { utf8 } from "../../values/bytes.js";
import { excerpt } from "../../values/text.js";
import { isRolledBack, message, nextBatch, type Position, positionAt } from "./feed.js";
import type { LocalNode } from "./node.js";
import { ApiError, invalidField } from "./request.js";

/** Another process's commits are not announced, so the ledger is also polled. */
const POLL_MILLISECONDS = 250;
/** A quiet stream gets a comment now and then, or a proxy or a client would close it. */
const QUIET_MILLISECONDS = 15_000;

/** The ledger is the only queue: the next messages are read from it when the client has taken the last. */
export function streamEvents(c: Context, node: LocalNode): Response {
  const start = node.core.store.read((state) => startOf(c, state));
  let isCancelled = false;
  const texts = follow(node, start, () => isCancelled || node.isClosing);
  const source = {
    async pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
      const next = await texts.next();
      if (isCancelled) return;
      if (next.done) controller.close();
      else controller.enqueue(utf8(next.value));
    },
    cancel(): void {
      isCancelled = true;
    },
  };
  return c.body(new ReadableStream(source, { highWaterMark: 0 }), 200, {
    "Content-Type": "text/event-stream",
    "Cache-Control": "no-store",
    Connection: "close",
  });
}

/** A browser that reconnects sends its first URL again, so the header wins. */
function startOf(c: Context, state: LedgerState): Position {
  const header = c.req.header("last-event-id");
  const [field, text] = header ? ["Last-Event-ID", header] : ["after", c.req.query("after")];
  if (text === undefined) return positionAt(state, state.version);
  const [, digits, mark] = /^(\d{1,15})(?:-([0-9a-f]+))?$/.exec(text) ?? [];
  if (!digits)
    throw invalidField(field, `expected a state version or an event's id, and found ${excerpt(text)}`);
  const version = Number(digits);
  if (version > state.version)
    throw new ApiError(409, `The ledger has no version ${version}. Its latest is ${state.version}.`);
  const position = positionAt(state, version);
  if (mark !== undefined && mark !== position.mark)
    throw new ApiError(
      409,
      `Version ${version} is not the one that you saw: it was rolled back, or this is another ledger.`,
    );
  return position;
}

async function* follow(node: LocalNode, start: Position, isOver: () => boolean): AsyncGenerator<string> {
  const { store } = node.core;
  yield message("ready", { stateVersion: start.version }, start);
  let position = start;
  let lastSent = performance.now();
  while (!isOver()) {
    const batch = store.read((state) =>
      isRolledBack(state, position) ? undefined : nextBatch(state, position),
    );
    if (!batch) return yield message("rollback", { stateVersion: store.read((state) => state.version) });
    if (batch.text || performance.now() - lastSent > QUIET_MILLISECONDS) {
      yield batch.text || ":\n\n";
      lastSent = performance.now();
    } else if (batch.position === position) await nextCommitOrPoll(node);
    position = batch.position;
  }
}

function nextCommitOrPoll(node: LocalNode): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      unsubscribe();
      resolve();
    };
    const timer = setTimeout(wake, POLL_MILLISECONDS);
    const unsubscribe = node.onCommit(wake);
  });
}
