import type * as v from "valibot";
import { formatAddress } from "../../values/address.js";
import type { NodeId } from "../../values/entity.js";
import type { Network } from "../../values/network.js";
import { excerpt } from "../../values/text.js";
import type { AssumptionCode } from "./assumptions.js";
import { MissingState } from "./errors.js";
import {
  type Answer,
  ANSWERS,
  type Entity,
  keyOf,
  type Kind,
  type Question,
  TOO_LONG,
} from "./gateway/answers.js";
import { MAX_PAGES } from "./gateway/questions.js";
import { readShape } from "./gateway/scalars.js";

/** What the reads of one piece of work met. An exception may be caught on its way, and this record cannot. */
export interface Watch {
  /** The first question that had no answer. Whatever was read after it may be off the true path. */
  needed?: Question;
  /** The first error that a read threw. */
  stop?: Error;
  /** The entities that each assumption was made about. */
  readonly assumed: Map<AssumptionCode, Set<NodeId>>;
}

/** The answers that a fork has so far. A question has an answer, which may be "none", or it throws. */
export class Knowledge {
  /** The answers as the Gateway gave them, by `keyOf`. */
  readonly raw = new Map<string, unknown>();
  /** Questions that will probably be needed, and that go along with one that is. */
  readonly likely = new Map<string, Question>();
  private readonly read = new Map<string, unknown>();
  private readonly watches = new Set<Watch>();

  /** `advice` says how to get a missing answer, as a clause. */
  constructor(
    readonly network: Network,
    private readonly advice: string,
  ) {}

  readonly address = (node: NodeId): string => formatAddress(node, this.network);

  /** Keeps all of the answers or, if one is malformed, none. `source` begins the error's sentence. */
  add(answers: readonly (readonly [key: string, raw: unknown])[], source: string): void {
    const read = answers.map(([key, raw]) => {
      const [kind = ""] = key.split(" ");
      // A later version may keep kinds of answer that this one does not ask for.
      if (raw === TOO_LONG || !Object.hasOwn(ANSWERS, kind)) return raw;
      const shape: v.GenericSchema = ANSWERS[kind as Kind];
      return readShape(shape, raw, `${source} has an answer for ${excerpt(key, 200)} that`);
    });
    answers.forEach(([key, raw], index) => {
      this.raw.set(key, raw);
      this.read.set(key, read[index]);
      this.likely.delete(key);
    });
  }

  /** Returns undefined if the question has not been asked, or has no usable answer. */
  find<K extends Kind>(kind: K, ...subjects: string[]): Answer<K> | undefined {
    const answer = this.read.get(keyOf([kind, ...subjects]));
    return answer === TOO_LONG ? undefined : (answer as Answer<K> | undefined);
  }

  need<K extends Kind>(kind: K, ...subjects: string[]): Answer<K> {
    const answer = this.find(kind, ...subjects);
    if (answer !== undefined) return answer;
    const question: Question = [kind, ...subjects];
    const key = keyOf(question);
    if (this.read.has(key))
      throw new MissingState(`the list "${key}" has more than the ${MAX_PAGES} pages that a fork reads`);
    for (const watch of this.watches) watch.needed ??= question;
    throw new MissingState(`the fork has no answer for "${key}". ${this.advice}`, true);
  }

  expect(...question: Question): void {
    const key = keyOf(question);
    if (!this.read.has(key)) this.likely.set(key, question);
  }

  *entities(): Generator<Entity> {
    for (const [key, answer] of this.read) if (answer && key.startsWith("entity ")) yield answer as Entity;
  }

  assume(code: AssumptionCode, node: NodeId): void {
    for (const { assumed } of this.watches)
      assumed.set(code, (assumed.get(code) ?? new Set<NodeId>()).add(node));
  }

  /** Every read of the remote state goes through this, so that its error is on record. */
  recording<T>(read: () => T): T {
    try {
      return read();
    } catch (error) {
      for (const watch of this.watches) watch.stop ??= error as Error;
      throw error;
    }
  }

  /** Records reads until `unwatch`. */
  watch(): Watch {
    const watch: Watch = { assumed: new Map() };
    this.watches.add(watch);
    return watch;
  }

  unwatch(watch: Watch): void {
    this.watches.delete(watch);
  }

  /** If a read in `work` threw, this throws that error, whatever `work` made of it. */
  strictly<T>(work: () => T): T {
    const watch = this.watch();
    try {
      const result = work();
      if (!watch.stop) return result;
    } catch (error) {
      watch.stop ??= error as Error;
    } finally {
      this.unwatch(watch);
    }
    throw watch.stop;
  }
}
