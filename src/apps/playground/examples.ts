import createFungible from "../../../examples/create-fungible.rtm";
import createNonFungible from "../../../examples/create-non-fungible.rtm";
import mintFungible from "../../../examples/mint-fungible.rtm";
import mintNonFungible from "../../../examples/mint-non-fungible.rtm";
import swap from "../../../examples/swap.rtm";
import transferToSeveral from "../../../examples/transfer-to-several.rtm";
import transfer from "../../../examples/transfer.rtm";

const OLD_DIALECT = `# A transfer as Scrypto 0.8 wrote it. Press Migrate for today's form.

CALL_METHOD ComponentAddress("\${alice}") "lock_fee" Decimal("10");
CALL_METHOD ComponentAddress("\${alice}") "withdraw_by_amount" Decimal("40") ResourceAddress("\${xrd}");
TAKE_FROM_WORKTOP_BY_AMOUNT Decimal("40") ResourceAddress("\${xrd}") Bucket("rent");
CALL_METHOD ComponentAddress("\${bob}") "deposit" Bucket("rent");
`;

const FAILING = `# Bob closes his account to deposits, and then Alice tries to pay him.
# Change Reject to Accept, and the payment goes through.

CALL_METHOD
    Address("\${bob}")
    "set_default_deposit_rule"
    Enum<DefaultDepositRule::Reject>()
;

CALL_METHOD
    Address("\${alice}")
    "withdraw"
    Address("\${xrd}")
    Decimal("25")
;

CALL_METHOD
    Address("\${bob}")
    "try_deposit_batch_or_abort"
    Expression("ENTIRE_WORKTOP")
    None
;
`;

export const FIRST_EXAMPLE: string = transferToSeveral;

export const EXAMPLES: ReadonlyMap<string, string> = new Map([
  ["Send XRD", transfer],
  ["Split a payment", transferToSeveral],
  ["Swap with a dApp", swap],
  ["Create a token", createFungible],
  ["Mint a token", mintFungible],
  ["Create non-fungibles", createNonFungible],
  ["Mint a non-fungible", mintNonFungible],
  ["An old dialect", OLD_DIALECT],
  ["A refused deposit", FAILING],
]);
