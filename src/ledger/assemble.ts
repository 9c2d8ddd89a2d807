import { findRefusals } from "../check/check.js";
import type { Intent, Transaction } from "../engine/transaction.js";
import type { Manifest } from "../language/ast.js";
import { byPosition } from "../language/codes.js";
import type { Program } from "../language/program.js";
import { toProgram } from "../language/toProgram.js";
import type { Diagnostic, Span } from "../syntax/diagnostic.js";
import { encodeBech32 } from "../values/address.js";
import { hash, toHex } from "../values/bytes.js";
import type { Network } from "../values/network.js";
import { excerpt, plural } from "../values/text.js";
import type { Bindings } from "./bindings.js";
import { type ChildText, OptionError, type Request } from "./request.js";

/** One manifest of a transaction. */
export interface Source {
  readonly text: string;
  /** The id under which it was given; absent for the root. */
  readonly child?: string;
  readonly manifest: Manifest;
  /** Absent if it does not compile. */
  readonly program?: Program;
  /** Why the compiler or the network's validation refuses it. */
  readonly refusals: Diagnostic[];
}

export interface Assembly {
  /** Absent if any source has refusals. */
  readonly transaction?: Transaction;
  /** The root first. */
  readonly sources: readonly Source[];
  readonly network: Network;
}

/** An intent whose signers are not looked up yet, since a later manifest may bring their stand-ins. */
interface Draft {
  readonly program: Program;
  /** What `childSigners` may call it. */
  readonly ids: readonly string[];
  readonly children: readonly Draft[];
}

const MAX_SUBINTENT_DEPTH = 3;
const START: Span = { start: 0, end: 0 };

/** Reads a manifest and its children, and refuses what would never get to run. */
export function assemble(request: Request, bindings: Bindings): Assembly {
  return new Assembler(request, bindings).assemble();
}

class Assembler {
  private readonly sources: Source[] = [];
  private readonly given = new Map<string, ChildText>();
  /** Both ids of each subintent that has a parent, the name only if it was given under that. */
  private readonly adopted = new Set<string>();

  constructor(
    private readonly request: Request,
    private readonly bindings: Bindings,
  ) {
    for (const child of request.children ?? []) {
      if (this.given.has(child.id)) throw new OptionError(`The child ${excerpt(child.id)} is given twice.`);
      this.given.set(child.id, child);
    }
  }

  assemble(): Assembly {
    const { sources, request } = this;
    const root = this.read(request.text, request);
    const { network, kind, instructions } = root.manifest;
    if (root.program && kind === "SubintentV2") {
      const hint = "Run a manifest that has USE_CHILD and YIELD_TO_CHILD, and pass this one with --child.";
      refuse(root, "lone-subintent", instructions.at(-1)?.span, "A subintent cannot run by itself", hint);
    }
    const draft = this.draft(root, [], 0);
    const isSound = (): boolean => sources.every(({ refusals }) => refusals.length === 0);
    for (const id of isSound() ? this.given.keys() : []) {
      if (!this.adopted.has(id))
        refuse(root, "unreachable-child", START, `No USE_CHILD names the child ${excerpt(id)}`);
    }
    return { sources, network, transaction: draft && isSound() ? this.sign(draft) : undefined };
  }

  private read(text: string, { kind, network }: Pick<Request, "kind" | "network">, child?: string): Source {
    const { manifest, diagnostics } = this.bindings.read(text, { kind, network });
    const { program, diagnostics: unbound } = toProgram(manifest);
    const refusals = program
      ? [...findRefusals(manifest, this.request.blobs ?? [])]
      : [...diagnostics, ...unbound].sort(byPosition);
    const source = { text, child, manifest, program, refusals };
    this.sources.push(source);
    return source;
  }

  private draft(source: Source, ids: readonly string[], depth: number): Draft | undefined {
    const { program } = source;
    if (!program) return undefined;
    const children = program.children.flatMap(
      (_, index) => this.adopt(source, program, index, depth + 1) ?? [],
    );
    return { program, ids, children };
  }

  private adopt(parent: Source, program: Program, index: number, depth: number): Draft | undefined {
    const { network } = program;
    const id = encodeBech32({ prefix: "subtxid", network, hex: program.children[index] ?? "" });
    const name = program.names.intent[index] ?? id;
    const span = parent.manifest.instructions.filter(({ kind }) => kind === "USE_CHILD")[index]?.span;
    const stop = (code: string, problem: string, hint?: string): undefined =>
      void refuse(parent, code, span, `The child ${excerpt(name)} ${problem}`, hint);

    const given = this.given.get(id) ?? this.given.get(name);
    if (!given) return stop("missing-child", "was not given", `Pass its manifest with --child ${name}=FILE.`);
    if (this.adopted.has(id) || this.adopted.has(given.id)) {
      const hint = "If two subintents share a name, give each under its subtxid.";
      return stop("shared-child", "already has a parent", hint);
    }
    if (depth > MAX_SUBINTENT_DEPTH)
      return stop("child-too-deep", `is nested more than ${MAX_SUBINTENT_DEPTH} deep`);
    this.adopted.add(id).add(given.id);

    const source = this.read(given.text, { kind: "SubintentV2", network }, given.id);
    const turns = program.instructions.filter(
      (step) => step.kind === "YIELD_TO_CHILD" && step.child === index,
    );
    const returns = source.program?.instructions.filter(({ kind }) => kind === "YIELD_TO_PARENT") ?? [];
    // With none on either side, there is a refusal already.
    if (turns.length > 0 && returns.length > 0 && turns.length !== returns.length) {
      const problem = `is yielded to ${plural(turns.length, "time")}, and yields back ${plural(returns.length, "time")}`;
      stop("unmatched-yields", problem, "Each YIELD_TO_CHILD needs one YIELD_TO_PARENT in the child.");
    }
    return this.draft(source, [id, name], depth);
  }

  private sign(root: Draft): Transaction {
    const { signers = [], childSigners = [], blobs = [] } = this.request;
    const used = new Set<string>();
    const signed = ({ program, children }: Draft, keys: readonly string[]): Intent => ({
      program,
      signers: this.bindings.signers(keys),
      children: children.map((child) => {
        // A name that two subintents share must not let one's signer sign for the other.
        const [id, name = ""] = child.ids;
        const own = childSigners.filter((signer) => signer.id === id || signer.id === name);
        if (used.has(name) && own.some((signer) => signer.id === name))
          throw new OptionError(`Two children are named ${excerpt(name)}. Give each signer a subtxid.`);
        for (const known of child.ids) used.add(known);
        return signed(
          child,
          own.map(({ key }) => key),
        );
      }),
    });
    const intent = signed(root, signers);
    const stray = childSigners.find(({ id }) => !used.has(id));
    if (stray) throw new OptionError(`There is a signer for ${excerpt(stray.id)}, and no such child.`);
    return { ...intent, blobs: new Map(blobs.map((blob) => [toHex(hash(blob)), blob])) };
  }
}

function refuse(source: Source, code: string, span: Span | undefined, message: string, hint?: string): void {
  source.refusals.push({ code, severity: "error", message: `${message}.`, span: span ?? START, hint });
}
