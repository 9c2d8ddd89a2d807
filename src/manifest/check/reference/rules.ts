import { formatAddress } from "../../../values/address.js";
import { nodeIdFromHash } from "../../../values/entity.js";
import { SIMULATOR } from "../../../values/network.js";
import type { CodeFacts } from "./facts.js";

/** There is one entry for each of `RULES`. */
export const RULE_REFERENCE: Readonly<Record<string, CodeFacts>> = {
  "deposit-needs-signature": {
    summary: "An account has to sign only because it receives with `deposit` or `deposit_batch`.",
    example: [
      'CALL_METHOD Address("${sender_account}") "withdraw" Address("${token}") Decimal("5");',
      'CALL_METHOD Address("${recipient_account}") "deposit_batch" Expression("ENTIRE_WORKTOP");',
    ].join("\n"),
  },
  "doubtful-call": {
    summary: "A call is wrong if its receiver is the blueprint that it seems to be, or fits only by luck.",
    example: 'CALL_METHOD Address("${account}") "deposit_batch" Expression("ENTIRE_WORKTOP") None;',
  },
  "dropped-signature": {
    summary: "An account's owner-only method is called with neither a signature nor a proof left.",
    example: [
      "DROP_ALL_PROOFS;",
      'CALL_METHOD Address("account_sim12yqszqgpqyqszqgpqyqszqgpqyqszqgpqyqszqgpqyqszqgp7qht5p") "deposit_batch" Expression("ENTIRE_WORKTOP");',
    ].join("\n"),
  },
  "empty-take": {
    summary: "All of a resource is taken when the worktop holds none.",
    example: 'TAKE_ALL_FROM_WORKTOP Address("${token}") Bucket("b");\nBURN_RESOURCE Bucket("b");',
  },
  "failing-assertion": {
    summary: "An assertion cannot hold.",
    example: 'ASSERT_WORKTOP_CONTAINS Address("${token}") Decimal("5");',
  },
  "ids-of-fungible": {
    summary: "Ids are taken or proved from a fungible resource.",
    example: [
      'TAKE_NON_FUNGIBLES_FROM_WORKTOP Address("resource_sim1tknxxxxxxxxxradxrdxxxxxxxxx009923554798xxxxxxxxxakj8n3")',
      '    Array<NonFungibleLocalId>(NonFungibleLocalId("#1#")) Bucket("payment");',
      'RETURN_TO_WORKTOP Bucket("payment");',
    ].join("\n"),
  },
  "invalid-amount": {
    summary: "An amount to take or prove is negative, or a fraction of a non-fungible.",
    example: [
      'TAKE_FROM_WORKTOP Address("${token}") Decimal("-1") Bucket("payment");',
      'RETURN_TO_WORKTOP Bucket("payment");',
    ].join("\n"),
  },
  "invalid-assertion": {
    summary: "An assertion contradicts itself or does not suit its resource.",
    example: 'ASSERT_WORKTOP_CONTAINS Address("${token}") Decimal("-1");',
  },
  "late-fee-lock": {
    summary: "A fee is locked from an account or the faucet after its XRD has changed.",
    example: [
      'CALL_METHOD Address("account_sim12yqszqgpqyqszqgpqyqszqgpqyqszqgpqyqszqgpqyqszqgp7qht5p") "lock_fee" Decimal("5");',
      'CALL_METHOD Address("account_sim12yqszqgpqyqszqgpqyqszqgpqyqszqgpqyqszqgpqyqszqgp7qht5p") "lock_fee" Decimal("5");',
    ].join("\n"),
  },
  "leftover-resources": {
    summary: "Resources are still on the worktop when the manifest ends.",
    example: "CREATE_ACCOUNT;",
  },
  "likely-dropped-signature": {
    summary: "An owner-only method is called after the signatures were dropped, and needs another way in.",
    example: [
      "DROP_ALL_PROOFS;",
      'CALL_METHOD Address("${account}") "deposit_batch" Expression("ENTIRE_WORKTOP");',
    ].join("\n"),
  },
  "likely-failing-assertion": {
    summary: "An assertion does not hold, unless a placeholder has an unusual value.",
    example: 'ASSERT_WORKTOP_CONTAINS Address("${token}") Decimal("${amount}");',
  },
  "likely-late-fee-lock": {
    summary: "A fee is locked after the payer's XRD has changed, if the placeholders are what they seem.",
    example: [
      'CALL_METHOD Address("${account}") "create_proof_of_amount" Address("${xrd}") Decimal("1");',
      'CALL_METHOD Address("${account}") "lock_fee" Decimal("5");',
    ].join("\n"),
  },
  "likely-leftover-resources": {
    summary: "Resources are left on the worktop, unless a placeholder has an unusual value.",
    example: 'CALL_METHOD Address("${account}") "withdraw" Address("${token}") Decimal("${amount}");',
  },
  "likely-locked-by-auth-zone": {
    summary: "A bucket that a proof in the auth zone locks goes to a call, which can only hand it back.",
    example: [
      'CALL_METHOD Address("${account}") "withdraw" Address("${badge}") Decimal("1");',
      'TAKE_ALL_FROM_WORKTOP Address("${badge}") Bucket("badge");',
      'CREATE_PROOF_FROM_BUCKET_OF_ALL Bucket("badge") Proof("proof");',
      'PUSH_TO_AUTH_ZONE Proof("proof");',
      'CALL_METHOD Address("${account}") "deposit" Bucket("badge");',
    ].join("\n"),
  },
  "likely-worktop-shortfall": {
    summary: "An instruction takes more than is on the worktop, unless a placeholder has an unusual value.",
    example: [
      'CALL_METHOD Address("${account}") "withdraw" Address("${token}") Decimal("4");',
      'TAKE_FROM_WORKTOP Address("${token}") Decimal("5") Bucket("b");',
      'BURN_RESOURCE Bucket("b");',
    ].join("\n"),
  },
  "locked-by-auth-zone": {
    summary: "A bucket is deposited or burnt while a proof that went into the auth zone locks it.",
    example: [
      'CALL_METHOD Address("${account}") "withdraw" Address("${badge}") Decimal("1");',
      'TAKE_ALL_FROM_WORKTOP Address("${badge}") Bucket("badge");',
      'CREATE_PROOF_FROM_BUCKET_OF_ALL Bucket("badge") Proof("proof");',
      'PUSH_TO_AUTH_ZONE Proof("proof");',
      'BURN_RESOURCE Bucket("badge");',
    ].join("\n"),
  },
  "mainnet-faucet": {
    summary: "The faucet is called on mainnet, where it holds no XRD.",
    example:
      'CALL_METHOD Address("component_rdx1cptxxxxxxxxxfaucetxxxxxxxxx000527798379xxxxxxxxxfaucet") "lock_fee" Decimal("5");',
  },
  "mints-xrd": {
    summary: "XRD is minted, which only the network itself may do.",
    example: [
      'MINT_FUNGIBLE Address("resource_sim1tknxxxxxxxxxradxrdxxxxxxxxx009923554798xxxxxxxxxakj8n3") Decimal("5");',
      'CALL_METHOD Address("${account}") "deposit_batch" Expression("ENTIRE_WORKTOP");',
    ].join("\n"),
  },
  "missing-blob": {
    summary: "A Blob matches none of the files that come with the manifest.",
    example:
      'CALL_METHOD Address("${component}") "run" Blob("abababababababababababababababababababababababababababababababab");',
    exampleFlags: { blob: "another file" },
  },
  "missing-final-yield": {
    summary: "A subintent does not end with YIELD_TO_PARENT.",
    example: "YIELD_TO_PARENT;\nDROP_ALL_PROOFS;",
  },
  "missing-next-call": {
    summary: "An assertion about the next call is not directly followed by a call or a yield.",
    example: "ASSERT_NEXT_CALL_RETURNS_ONLY Map<Address, Enum>();\nDROP_ALL_PROOFS;",
  },
  "missing-parent": {
    summary: "A manifest that is not a subintent addresses its parent.",
    example: "YIELD_TO_PARENT;",
    exampleFlags: { kind: "V2" },
  },
  "nesting-too-deep": {
    summary:
      "An argument has more levels than its transaction has room for: 18 in V1, 17 in V2, 15 in a subintent.",
    example: `CALL_METHOD Address("\${component}") "run" ${"Some(".repeat(18)}1u8${")".repeat(18)};`,
  },
  "too-many-addresses": {
    summary: "A manifest mentions more than 512 different addresses.",
    get example() {
      return Array.from({ length: 513 }, (_, index) => {
        const resource = nodeIdFromHash(
          "GlobalFungibleResourceManager",
          index.toString(16).padStart(64, "0"),
        );
        return `ASSERT_WORKTOP_CONTAINS_ANY Address("${formatAddress(resource, SIMULATOR)}");`;
      }).join("\n");
    },
  },
  "too-many-instructions": {
    summary: "A manifest has more than 1,000 instructions.",
    example: "DROP_NAMED_PROOFS;\n".repeat(1001),
  },
  "undeposited-returns": {
    summary: "Nothing deposits the resources that a call returns, by its schema or by its name.",
    example: 'CALL_METHOD Address("${component}") "claim_reward";',
  },
  "unguarded-swap": {
    summary: "Resources go to a method named like a swap, and nothing asserts what comes back.",
    example: [
      'CALL_METHOD Address("${account}") "withdraw" Address("${token}") Decimal("5");',
      'CALL_METHOD Address("${component}") "swap" Expression("ENTIRE_WORKTOP");',
      'CALL_METHOD Address("${account}") "deposit_batch" Expression("ENTIRE_WORKTOP");',
    ].join("\n"),
  },
  "unknown-blueprint": {
    summary: "A built-in or given package has no blueprint of this name.",
    example:
      'CALL_FUNCTION Address("package_rdx1pkgxxxxxxxxxaccntxxxxxxxxxx000929625493xxxxxxxxxaccntx") "Acount" "create_advanced" Enum<OwnerRole::None>() None;',
  },
  "unknown-method": {
    summary: "A built-in or given blueprint has no method or function of this name.",
    example: 'CALL_METADATA_METHOD Address("${account}") "remov" "name";',
  },
  "unused-bucket": {
    summary: "A bucket is still there when the manifest ends, even an empty one.",
    example: 'TAKE_ALL_FROM_WORKTOP Address("${token}") Bucket("payment");',
  },
  "unused-child": {
    summary: "A child subintent is never yielded to.",
    example: 'USE_CHILD NamedIntent("child") Intent("${child}");\nDROP_ALL_PROOFS;',
  },
  "unused-proof": {
    summary: "A named proof is never used.",
    example: [
      'CALL_METHOD Address("${account}") "create_proof_of_amount" Address("${badge}") Decimal("1");',
      'POP_FROM_AUTH_ZONE Proof("badge");',
    ].join("\n"),
  },
  "unused-reservation": {
    summary: "An address reservation is never passed to a call.",
    example:
      'ALLOCATE_GLOBAL_ADDRESS Address("${package}") "Shop" AddressReservation("shop") NamedAddress("shop");',
  },
  "wallet-access-controller": {
    summary: "The Radix Wallet refuses a manifest that calls an access controller.",
    example:
      'CALL_METHOD Address("accesscontroller_sim1cvqszqgpqyqszqgpqyqszqgpqyqszqgpqyqszqgpqyqszqgpvmv7ax") "create_proof";',
  },
  "wallet-lock-fee": {
    summary: "The Radix Wallet refuses a manifest that locks a fee from an account.",
    example: 'CALL_METHOD Address("${account}") "lock_fee" Decimal("10");',
  },
  "wallet-owner-keys": {
    summary:
      "The Radix Wallet refuses a manifest that sets or locks the `owner_keys` of an account or an identity.",
    example: 'LOCK_METADATA Address("${account}") "owner_keys";',
  },
  "wallet-securify": {
    summary: "The Radix Wallet refuses a manifest that securifies an account or an identity.",
    example: [
      'CALL_METHOD Address("${account}") "securify";',
      'CALL_METHOD Address("${account}") "try_deposit_batch_or_abort" Expression("ENTIRE_WORKTOP") None;',
    ].join("\n"),
  },
  "worktop-shortfall": {
    summary: "An instruction takes more than can be on the worktop.",
    example: 'TAKE_FROM_WORKTOP Address("${token}") Decimal("5") Bucket("b");\nBURN_RESOURCE Bucket("b");',
  },
  "wrong-alias-target": {
    summary: "An alias such as MINT_FUNGIBLE is aimed at another kind of entity.",
    example:
      'MINT_NON_FUNGIBLE Address("resource_sim1tknxxxxxxxxxradxrdxxxxxxxxx009923554798xxxxxxxxxakj8n3") Map<NonFungibleLocalId, Tuple>();',
  },
  "wrong-arguments": {
    summary: "The arguments of a call to a built-in or given blueprint do not fit its parameters.",
    example: 'CREATE_ACCOUNT_ADVANCED "nobody" None;',
  },
  "yielded-proof": {
    summary: "A proof is passed to another intent.",
    example: 'POP_FROM_AUTH_ZONE Proof("badge");\nYIELD_TO_PARENT Proof("badge");',
  },
  "zero-amount": {
    summary: "An instruction moves or asserts an amount of zero, or no ids.",
    example: 'ASSERT_WORKTOP_CONTAINS Address("${token}") Decimal("0");',
  },
};
