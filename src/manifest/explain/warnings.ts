import { withArticle } from "../../values/text.js";
import type { Contents, Entity, Flow, Step } from "../flow/model.js";
import { netMovements } from "./accounts.js";
import type { SignerWarning } from "./explanation.js";
import type { Phrases } from "./phrases.js";
import { OWNER_BADGES } from "./words.js";

type Warning = Omit<SignerWarning, "line">;

/** What is paid to somebody else, burnt, or claimed from a locker. `lines` has an item for each step. */
export function warningsOf(flow: Flow, lines: readonly number[], phrases: Phrases): SignerWarning[] {
  const standingOf = outsiders(flow);
  const payout = (account: Entity, verb: string, contents: Contents): Warning[] => {
    const standing = standingOf(account);
    const what = phrases.contents(contents);
    if (!standing || !what) return [];
    const message = `${phrases.entity(account)}, which ${standing}, ${verb} ${what}.${ownership(contents)}`;
    return [{ code: "payout", message }];
  };
  const payouts = (step: Step): Warning[] =>
    step.awards?.length
      ? step.awards.flatMap(({ account, contents }) => payout(account, "is given through a locker", contents))
      : netMovements(step).flatMap(({ to, contents }) =>
          to.kind === "account" ? payout(to.entity, "receives", contents) : [],
        );
  return flow.steps.flatMap((step, index) =>
    [...claims(step, phrases), ...burns(step, phrases), ...payouts(step)].map((warning) => ({
      ...warning,
      line: lines[index] ?? 0,
    })),
  );
}

/**
 * Says why an account is not a signer's own, or gives undefined if it may be. An account that signs only for
 * a deposit, beside another signer, counts as an outsider, since its owner role may be open to all.
 */
function outsiders({ signers, steps }: Flow): (account: Entity) => string | undefined {
  const isDeposit = (index: number): boolean => steps[index]?.call?.name?.startsWith("deposit") === true;
  const onlyReceives = new Map(
    signers.map(({ account, instructions }) => [account.key, instructions.every(isDeposit)]),
  );
  return ({ key }) => {
    if (!onlyReceives.has(key)) return "does not sign";
    return onlyReceives.get(key) && signers.length > 1 ? "signs only to receive" : undefined;
  };
}

function ownership({ holdings }: Contents): string {
  return holdings
    .flatMap(({ resource }) => OWNER_BADGES.get(resource.key) ?? [])
    .map((kind) => ` That gives it control of ${withArticle(kind)}.`)
    .join("");
}

function burns({ movements }: Step, phrases: Phrases): Warning[] {
  return movements
    .filter(({ to }) => to.kind === "burn")
    .map(({ contents }) => ({
      code: "burn",
      message: `This burns ${phrases.contents(contents)}, which cannot be undone.`,
    }));
}

function claims({ call, movements }: Step, phrases: Phrases): Warning[] {
  if (!call?.claimant) return [];
  const keeper = `${phrases.entity(call.target)} keeps for ${phrases.entity(call.claimant)}`;
  return movements.map(({ contents }) => ({
    code: "claim",
    message: `This takes ${phrases.contents(contents)} out of what ${keeper}.`,
  }));
}
