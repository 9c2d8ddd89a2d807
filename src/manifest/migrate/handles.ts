import type { Span } from "../syntax/diagnostic.js";
import type { InstructionSyntax, ValueSyntax } from "../syntax/tree.js";
import { nameOf } from "../syntax/values.js";
import { ALL_RESOURCES } from "./accounts/methods.js";
import type { Context } from "./context.js";
import { contentOf, forEachValue } from "./operands.js";
import type { RopeEdit } from "./rope.js";
import { readsAsBefore } from "./sourceDialect.js";

/** A bucket or a proof. */
interface Handle {
  readonly type: string;
  /** The string that names it. The signature badge of 0.3 has none. */
  readonly name?: Span;
  readonly isSignature: boolean;
  readonly original?: Handle;
  /** It, or a clone of it, goes to something other than an account. */
  escapes?: true;
}

export interface Handles {
  /** For each CALL_METHOD_WITH_ALL_RESOURCES, the names of the buckets that it sweeps up. */
  readonly swept: ReadonlyMap<InstructionSyntax, readonly Span[]>;
  /** The sweeps that follow unknown instructions, which may have used up one of the buckets. */
  readonly doubtfulSweeps: ReadonlySet<InstructionSyntax>;
  /** Edits that put names in the place of numbers. */
  readonly names: ReadonlyMap<InstructionSyntax, readonly RopeEdit[]>;
  /** The mentions of the signature badge of 0.3 and of its clones. */
  readonly signatures: ReadonlyMap<ValueSyntax, Pick<Handle, "escapes">>;
  /** The numbers that refer to no bucket or proof. */
  readonly strays: ReadonlySet<ValueSyntax>;
}

export const DECLARES = /^(TAKE_|CREATE_PROOF_|CLONE_|POP_FROM_AUTH_ZONE$|CREATE_BUCKET_REF$)/;
const TYPES: ReadonlyMap<string, string> = new Map([
  ["Bucket", "bucket"],
  ["Proof", "proof"],
  ["BucketRef", "proof"],
]);
/** Buckets and proofs shared one counter until 0.9. It started here until 0.7, and then at 0. */
export const FIRST_NUMBER = 512;

/** Follows buckets and proofs through a manifest by the rules of the old dialects. */
export function followHandles(
  context: Context,
  isAccountCall: (call: InstructionSyntax) => boolean,
): Handles {
  const swept = new Map<InstructionSyntax, Span[]>();
  const names = new Map<InstructionSyntax, RopeEdit[]>();
  const signatures = new Map<ValueSyntax, Handle>();
  const strays = new Set<ValueSyntax>();
  const signature: Handle = { type: "proof", isSignature: true };
  const declared: Handle[] = [];
  const named = new Map<string, Handle>();
  const live = new Set<Handle>();
  const doubtfulSweeps = new Set<InstructionSyntax>();
  const doubtful = new Set<Handle>();
  // Unknown instructions may take numbers, so those after them cannot be counted.
  let isCounting = true;
  const sharesCounter = readsAsBefore(context, "0.10");

  const resolve = (instruction: InstructionSyntax, value: ValueSyntax): Handle | undefined => {
    const type = TYPES.get(nameOf(value));
    const id = type === undefined ? undefined : contentOf(value);
    if (id?.kind === "string") return named.get(`${type} ${id.value}`);
    if (id?.kind !== "integer" || !sharesCounter) return undefined;
    if (nameOf(value) === "BucketRef" && id.value === 1n) return signature;
    const number = Number(id.value);
    const isOffset = number >= FIRST_NUMBER || readsAsBefore(context, "0.8");
    const handle = declared[isOffset ? number - FIRST_NUMBER : number];
    if (handle?.name && handle.type === type) {
      const change = { span: id.span, rope: context.text.slice(handle.name.start, handle.name.end) };
      if (!names.get(instruction)?.push(change)) names.set(instruction, [change]);
      return handle;
    }
    strays.add(value);
    return undefined;
  };

  for (const instruction of context.tree.instructions) {
    const { name, operands } = instruction;
    const made = DECLARES.test(name.text) ? operands.at(-1) : undefined;
    let original: Handle | undefined;
    forEachValue(made ? operands.slice(0, -1) : operands, (value) => {
      const handle = resolve(instruction, value);
      if (!handle) return;
      if (made) original = handle;
      else live.delete(handle);
      if (!handle.isSignature) return;
      signatures.set(value, handle);
      const isSpent =
        name.text === "DROP_BUCKET_REF" || (isAccountCall(instruction) && value === operands.at(-1));
      if (made || isSpent) return;
      for (let link: Handle | undefined = handle; link && !link.escapes; link = link.original)
        link.escapes = true;
    });
    const [type, id] = [TYPES.get(nameOf(made)), contentOf(made)];
    if (made && type !== undefined && id?.kind === "string") {
      const handle = { type, name: id.span, isSignature: original?.isSignature === true, original };
      if (isCounting) declared.push(handle);
      named.set(`${type} ${id.value}`, handle);
      if (type === "bucket") live.add(handle);
      if (handle.isSignature) signatures.set(made, handle);
    }
    if (instruction.placeholder !== undefined) isCounting = false;
    if (instruction.placeholder !== undefined && operands.length === 0)
      for (const bucket of live) doubtful.add(bucket);
    if (name.text === ALL_RESOURCES) {
      if ([...live].some((bucket) => doubtful.has(bucket))) doubtfulSweeps.add(instruction);
      swept.set(
        instruction,
        [...live].flatMap((bucket) => bucket.name ?? []),
      );
      live.clear();
    }
  }
  return { swept, doubtfulSweeps, names, signatures, strays };
}
