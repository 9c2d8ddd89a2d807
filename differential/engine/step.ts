// A step is plain JSON. Whatever an engine chooses for itself, such as a new address, is written `${Name}`.

export interface Intent {
  readonly instructions: readonly string[];
  /** Indexes into `KEYS`. */
  readonly signers: readonly number[];
  /** By the name of their `NamedIntent`. The engines' adapters write the `USE_CHILD` lines. */
  readonly children?: Readonly<Record<string, Intent>>;
}

export interface TransactionStep extends Intent {
  readonly kind: "V1" | "V2";
  /** Part of the name of all that it creates, so names outlast the dropping of other steps. */
  readonly id: number;
  /** What sort of transaction it is, for the report. */
  readonly label: string;
  readonly tipBasisPoints?: number;
  /** Its lock is close to its fee or below it, so its outcome rests on our estimate of the fee. */
  readonly hasTightLock?: boolean;
  /** Pairs of addresses that it expects both engines to sort the same way. */
  readonly sortedAlike?: readonly (readonly [string, string])[];
}

export type ClockStep =
  | { readonly kind: "setEpoch"; readonly epoch: number }
  | { readonly kind: "setTime"; readonly milliseconds: number }
  /** `rewards` is the XRD from fees that the reference staked for each validator, once it has run the step. */
  | { readonly kind: "endEpoch"; readonly rewards?: Readonly<Record<string, string>> };

export type Step = TransactionStep | ClockStep;

export function isTransaction(step: Step): step is TransactionStep {
  return "instructions" in step;
}
