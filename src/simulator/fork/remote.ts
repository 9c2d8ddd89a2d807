import type { Network } from "../../values/network.js";
import type { MemoryStore } from "../store/memoryStore.js";
import { ForkError } from "./errors.js";
import { ForkStore } from "./forkStore.js";
import { keyOf, type PinnedState, type Question } from "./gateway/answers.js";
import { connect, type GatewayClient, networkOf } from "./gateway/client.js";
import { ask } from "./gateway/questions.js";
import { type Connection, Transport } from "./gateway/transport.js";
import { Knowledge, type Watch } from "./knowledge.js";
import { RemoteState } from "./remoteState.js";
import { type SnapshotData, writeSnapshot } from "./snapshot.js";

/** Something whose changes are undone before work on it runs again. */
export interface Undoable {
  /** Returns a function that goes back to this moment. */
  mark(): () => void;
}

export interface RemoteSettings {
  /** Gives the sentence, without its full stop, that says how to get an answer that is missing. */
  readonly advice: (pinned: PinnedState) => string;
  /** It is for a server with no Gateway, which could otherwise take no transaction that is not in its snapshot. */
  readonly takesIntentsAsNew?: boolean;
}

export interface NamedSnapshot extends SnapshotData {
  /** It begins the sentence of an error. */
  readonly name: string;
}

/** Work that wants something new each time, such as a random address, would otherwise never end. */
const MAX_ROUNDS = 2000;

/** A network at one state version, with the driver that fetches what synchronous work on it turns out to need. */
export class Remote {
  readonly knowledge: Knowledge;
  readonly state: RemoteState;
  /** Whether a miss will be fetched, so that it is no use describing it. */
  isLoading: boolean = false;
  private readonly ledgers = new Set<WeakRef<Undoable>>();

  private constructor(
    readonly pinned: PinnedState,
    network: Network,
    settings: RemoteSettings,
    private readonly client?: GatewayClient,
  ) {
    this.knowledge = new Knowledge(network, settings.advice(pinned));
    this.state = new RemoteState(this.knowledge, pinned, settings.takesIntentsAsNew);
  }

  /** The answers of `earlier` are kept if it is of the same version. */
  static async connect(
    connection: Connection,
    version: number | undefined,
    settings: RemoteSettings,
    earlier?: NamedSnapshot,
  ): Promise<Remote> {
    const transport = new Transport(connection);
    const { client, pinned } = await connect(transport, version);
    const remote = new Remote(pinned, networkOf(pinned, transport.name), settings, client);
    // The time tells two runs of a development ledger apart, whose versions have the same numbers.
    if (earlier && JSON.stringify(earlier.pinned) === JSON.stringify(pinned))
      remote.knowledge.add([...earlier.answers], earlier.name);
    return remote;
  }

  static offline({ pinned, answers, name }: NamedSnapshot, settings: RemoteSettings): Remote {
    const remote = new Remote(pinned, networkOf(pinned, name), settings);
    remote.knowledge.add([...answers], name);
    return remote;
  }

  newStore(): MemoryStore {
    const store = new ForkStore(this.state, this.knowledge);
    this.track(store);
    return store;
  }

  /** Has `load` undo the changes of a store, or of what a ledger keeps beside it, for as long as something else holds it. */
  track(ledger: Undoable): void {
    this.ledgers.add(new WeakRef(ledger));
  }

  snapshot(): string {
    return writeSnapshot({ pinned: this.pinned, answers: this.knowledge.raw });
  }

  /** Runs `work` until it meets nothing that can still be fetched. Only its last run leaves changes. */
  async load<T>(work: () => T): Promise<T> {
    for (let round = 0; ; round++) {
      const finish = this.attempt();
      let outcome: () => T;
      try {
        const result = work();
        outcome = () => result;
      } catch (error) {
        outcome = () => {
          throw error;
        };
      }
      const { needed, stop } = finish();
      if (needed) await this.fetch(needed, round);
      else if (stop instanceof ForkError) throw stop;
      else return outcome();
    }
  }

  /**
   * Begins one run of some work. The function that it returns ends the run, and undoes it if it needs an answer
   * that can be fetched.
   */
  attempt(): () => Pick<Watch, "needed" | "stop"> {
    const undo = this.client ? this.mark() : [];
    const [watch, wasLoading] = [this.knowledge.watch(), this.isLoading];
    this.isLoading = this.client !== undefined;
    return () => {
      this.isLoading = wasLoading;
      this.knowledge.unwatch(watch);
      if (!watch.needed || !this.client) return { stop: watch.stop };
      for (const restore of undo) restore();
      return watch;
    };
  }

  /** `round` counts the fetches that the same work has had. */
  async fetch(needed: Question, round: number): Promise<void> {
    const { client, knowledge } = this;
    if (round >= MAX_ROUNDS)
      throw new ForkError(
        `The work still needs more state after ${MAX_ROUNDS} fetches. Does it ask for something new each time it runs?`,
      );
    if (!client || knowledge.raw.has(keyOf(needed))) return;
    const answers = await ask(client, needed, knowledge.likely.values());
    knowledge.add(
      answers.map(([question, raw]) => [keyOf(question), raw]),
      client.transport.name,
    );
  }

  private mark(): (() => void)[] {
    return [...this.ledgers].flatMap((reference) => {
      const ledger = reference.deref();
      if (!ledger) this.ledgers.delete(reference);
      return ledger?.mark() ?? [];
    });
  }
}
