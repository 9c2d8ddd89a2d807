import { findRefusals } from "../../manifest/check/check.js";
import { OldReading } from "../../manifest/check/old/reading.js";
import { LIMITS } from "../../manifest/compile/limits.js";
import { detectDialect, type Detection } from "../../manifest/dialect/detect.js";
import { byPosition } from "../../manifest/language/codes.js";
import type { Program } from "../../manifest/language/program.js";
import { toProgram } from "../../manifest/language/toProgram.js";
import type { Span } from "../../manifest/syntax/diagnostic.js";
import { parse } from "../../manifest/syntax/parse.js";
import { encodeBech32 } from "../../values/address.js";
import { hash, toHex } from "../../values/bytes.js";
import { OptionError } from "../../values/optionError.js";
import { excerpt } from "../../values/text.js";
import type { Intent } from "../engine/intent.js";
import type { Transaction } from "../engine/transaction.js";
import { type Assembly, type Source, writtenSpan } from "./assembly.js";
import type { Bindings } from "./bindings.js";
import { findSignerExcess, findTreeExcess, yieldMismatch } from "./limits.js";
import { refusalsAsWritten, refusalsOfOld } from "./migrated.js";
import type { ChildText, Request } from "./request.js";

/** An intent whose signers are not looked up yet, since a later manifest may bring their stand-ins. */
interface Draft {
  readonly program: Program;
  /** The ids by which `childSigners` may refer to this intent. */
  readonly ids: readonly string[];
  readonly children: readonly Draft[];
}

type Reading = Pick<Request, "kind" | "network" | "dialect">;

const START: Span = { start: 0, end: 0 };

/**
 * Reads a manifest and its children, and refuses what would never get to run. Old ones are migrated if
 * `migrates`. A subintent is refused, unless `parentFor` makes a transaction around it.
 */
export function assemble(
  request: Request,
  bindings: Bindings,
  migrates: boolean,
  parentFor?: (subintent: Intent) => Intent,
): Assembly {
  return new Assembler(request, bindings, migrates).assemble(parentFor);
}

class Assembler {
  private readonly sources: Source[] = [];
  private readonly given = new Map<string, ChildText>();
  /** The subintents that have a parent, by their subtxid and by the id under which they were given. */
  private readonly adopted = new Set<string>();

  constructor(
    private readonly request: Request,
    private readonly bindings: Bindings,
    private readonly migrates: boolean,
  ) {
    for (const child of request.children ?? []) {
      if (this.given.has(child.id)) throw new OptionError(`The child ${excerpt(child.id)} is given twice.`);
      this.given.set(child.id, child);
    }
  }

  assemble(parentFor?: (subintent: Intent) => Intent): Assembly {
    const { sources, request } = this;
    const root = this.read(request.text, request);
    const { network, kind } = root.manifest;
    if (!parentFor) refuseLoneSubintent(root);
    const draft = this.draft(root, [], 0);
    const isSound = (): boolean => sources.every(({ refusals }) => refusals.length === 0);
    for (const id of isSound() ? this.given.keys() : []) {
      if (!this.adopted.has(id))
        refuse(root, "unreachable-child", START, `No USE_CHILD names the child ${excerpt(id)}`);
    }
    if (!draft || !isSound()) return { sources, network };
    const signed = this.sign(draft);
    const transaction =
      parentFor && kind === "SubintentV2" ? { ...parentFor(signed), blobs: signed.blobs } : signed;
    const violation =
      findTreeExcess(sources.map(({ program }) => program).filter((program) => program !== undefined)) ??
      (kind === "SystemV1" ? undefined : findSignerExcess(transaction));
    return violation ? { sources, network, violation } : { sources, network, transaction };
  }

  private read(text: string, reading: Reading, child?: string): Source {
    const parsed = parse(text);
    const detect = (): Detection => detectDialect(parsed.tree, reading.dialect);
    const detection = this.migrates ? detect() : undefined;
    const old =
      detection?.verdict === "old"
        ? new OldReading(parsed, detection, { from: reading.dialect, network: reading.network })
        : undefined;
    const { kind, network } = reading;
    const { manifest, diagnostics } = this.bindings.read(old ? parse(old.migration.text) : parsed, {
      kind,
      network,
    });
    const { program, diagnostics: unbound } = toProgram(manifest);
    const today = program
      ? findRefusals(manifest, this.request.blobs ?? [])
      : [...diagnostics, ...unbound].filter(({ severity }) => severity === "error");
    const warnings = parsed.diagnostics.filter(({ severity }) => severity === "warning");
    // Without migration, whatever the network would accept runs, unless the user names a dialect.
    const isTakenAsIs = !this.migrates && today.length === 0 && reading.dialect === undefined;
    const refusals = old
      ? refusalsOfOld(old, today)
      : isTakenAsIs
        ? []
        : refusalsAsWritten(detection ?? detect(), manifest, today);
    const source = { text, child, old, manifest, program, refusals: refusals.sort(byPosition), warnings };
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
    if (depth > LIMITS.subintentDepth)
      return stop("child-too-deep", `is nested more than ${LIMITS.subintentDepth} deep`);
    this.adopted.add(id).add(given.id);

    const source = this.read(given.text, { kind: "SubintentV2", network }, given.id);
    const problem = yieldMismatch(program, index, source.program);
    if (problem)
      stop("unmatched-yields", problem, "Each YIELD_TO_CHILD needs one YIELD_TO_PARENT in the child.");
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
    return Object.assign(intent, { blobs: new Map(blobs.map((blob) => [toHex(hash(blob)), blob])) });
  }
}

/** Adds a refusal if the root is a subintent, and returns whether it is one. */
export function refuseLoneSubintent(root: Source): boolean {
  const { kind, instructions } = root.manifest;
  if (!root.program || kind !== "SubintentV2") return false;
  const hint = "Run a manifest that has USE_CHILD and YIELD_TO_CHILD, and pass this one with --child.";
  refuse(root, "lone-subintent", instructions.at(-1)?.span, "A subintent cannot run by itself", hint);
  return true;
}

function refuse(source: Source, code: string, span: Span | undefined, message: string, hint?: string): void {
  const place = span ? writtenSpan(source, span) : START;
  source.refusals.push({ code, severity: "error", message: `${message}.`, span: place, hint });
}
