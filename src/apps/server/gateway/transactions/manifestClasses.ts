import type { Instruction, Program } from "../../../../manifest/language/program.js";
import { entityFacts, isFungibleResource, type NodeId } from "../../../../values/entity.js";
import { XRD } from "../../../../values/wellKnown.js";
import { type AccountCall, accountCalls, DEPOSIT, WITHDRAWAL } from "./manifestCalls.js";

// The rules follow `manifest_analysis/classification/` of the Radix Engine Toolkit. It also denies a class of
// staking or pools to a manifest that may deposit back what it withdrew, and we do not.

/** The most specific come first. */
export const MANIFEST_CLASSES = [
  "ValidatorStake",
  "ValidatorUnstake",
  "ValidatorClaim",
  "PoolContribution",
  "PoolRedemption",
  "AccountDepositSettingsUpdate",
  "Transfer",
  "General",
] as const;

type ManifestClass = (typeof MANIFEST_CLASSES)[number];

/** An instruction's name, or for a method the prefix of its receiver's address and its name: `pool.redeem`. */
type Step = string;

interface Rule {
  /** Every step must match one of these. */
  readonly permits: readonly RegExp[];
  readonly requires: (steps: readonly Step[], calls: readonly AccountCall[]) => boolean;
}

const PROOFS_AND_FEES = [
  /^(?:CREATE_PROOF|CLONE_PROOF|DROP_|POP_FROM|PUSH_TO)/,
  /^account\.(?:create_proof_of_\w+|lock_fee|lock_contingent_fee)$/,
  /^accesscontroller\.create_proof$/,
];
const MOVEMENTS = [
  ...PROOFS_AND_FEES,
  /^(?:TAKE_|RETURN_TO|ASSERT_)/,
  /^account\.(?:lock_fee_and_)?withdraw(?:_non_fungibles)?$/,
  /^account\.(?:deposit(?:_batch)?|try_deposit(?:_batch)?_or_abort)$/,
];
const SETTINGS =
  /^account\.(?:set_default_deposit_rule|(?:set|remove)_resource_preference|(?:add|remove)_authorized_depositor)$/;
const GENERAL = [
  /^(?:CALL_FUNCTION|BURN_RESOURCE|ALLOCATE_GLOBAL_ADDRESS)$/,
  /^(?:component|locker)\./,
  /^(?:validator\.(?:stake|unstake|claim_xrd)|pool\.(?:contribute|redeem))$/,
];

/** Accounts give a resource to a built-in component, and only they get what it returns. */
function exchange(call: RegExp, isFit: (resource: NodeId) => boolean): Rule {
  return {
    permits: [...MOVEMENTS, call],
    requires: (steps, calls) => {
      const withdrawals = calls.filter(({ method }) => WITHDRAWAL.test(method));
      const deposits = calls.filter(({ method }) => DEPOSIT.test(method));
      const givers = new Set(withdrawals.map(({ account }) => account));
      return (
        steps.some((step) => call.test(step)) &&
        withdrawals.every(({ resource }) => resource && isFit(resource)) &&
        deposits.length > 0 &&
        deposits.every(({ account }) => givers.has(account))
      );
    },
  };
}

const RULES: Readonly<Record<ManifestClass, Rule>> = {
  ValidatorStake: exchange(/^validator\.stake$/, (resource) => resource === XRD),
  ValidatorUnstake: exchange(/^validator\.unstake$/, isFungibleResource),
  ValidatorClaim: exchange(/^validator\.claim_xrd$/, (resource) => !isFungibleResource(resource)),
  PoolContribution: exchange(/^pool\.contribute$/, isFungibleResource),
  PoolRedemption: exchange(/^pool\.redeem$/, isFungibleResource),
  AccountDepositSettingsUpdate: {
    permits: [...PROOFS_AND_FEES, SETTINGS],
    requires: (steps) => steps.some((step) => SETTINGS.test(step)),
  },
  Transfer: {
    permits: [...MOVEMENTS, /^ALLOCATE_GLOBAL_ADDRESS$/],
    requires: (_, calls) =>
      [WITHDRAWAL, DEPOSIT].every((kind) => calls.some(({ method }) => kind.test(method))),
  },
  General: { permits: [...MOVEMENTS, ...GENERAL], requires: (steps) => steps.length > 0 },
};

export function manifestClasses(program: Program): ManifestClass[] {
  const [steps, calls] = [program.instructions.map(stepOf), accountCalls(program)];
  return MANIFEST_CLASSES.filter((name) => {
    const { permits, requires } = RULES[name];
    return steps.every((step) => permits.some((pattern) => pattern.test(step))) && requires(steps, calls);
  });
}

/** An address that the manifest allocates is taken for a component's. */
function stepOf(instruction: Instruction): Step {
  if (instruction.kind !== "CALL_METHOD") return instruction.kind;
  const { address, method } = instruction;
  return `${typeof address === "string" ? entityFacts(address)?.prefix : "component"}.${method}`;
}
