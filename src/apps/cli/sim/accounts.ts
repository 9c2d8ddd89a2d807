import { addMethodCall, depositAll } from "../../../simulator/setup/calls/accountCalls.js";
import { createAccount, createSimpleBadge, SIMPLE_BADGE_ID } from "../../../simulator/setup/calls/create.js";
import { parseEntity, parseNonFungible } from "../../../simulator/setup/calls/words.js";
import { formatAddress } from "../../../values/address.js";
import { fromHex } from "../../../values/bytes.js";
import { hashKey, signatureBadge } from "../../../values/keys.js";
import { SIMULATOR } from "../../../values/network.js";
import { formatGlobalId } from "../../../values/nonFungibleId.js";
import { FAUCET } from "../../../values/wellKnown.js";
import { type Action, operand } from "./action.js";
import { type KeyPair, keyPairOf, randomKeyPair } from "./keys.js";
import { newDraft, send } from "./transact.js";

function keyLines({ publicKey, privateKey }: KeyPair): string[] {
  return [`Public key: ${publicKey}`, `Private key: ${privateKey}`];
}

export const generateKeyPair: Action = () => {
  const keys = randomKeyPair();
  return { lines: keyLines(keys), data: keys };
};

export const newAccount: Action = (session, _, flags) => {
  const keys = randomKeyPair();
  const id = signatureBadge(hashKey({ curve: "Secp256k1", bytes: fromHex(keys.publicKey) }));
  const draft = newDraft();
  const named = createAccount(draft, { kind: "NonFungible", id });
  if (flags.manifest !== undefined) {
    const { data } = send(session, draft, flags);
    return {
      lines: ["Run the manifest to create an account for these keys.", ...keyLines(keys)],
      data: { ...data, ...keys },
    };
  }
  createSimpleBadge(draft, [{ key: "name", kind: "String", value: "Owner Badge" }]);
  addMethodCall(draft, FAUCET, "free");
  depositAll(draft, named);
  const sent = send(session, draft, {
    ...flags,
    signingKeys: "",
  });
  const [node, resource] = sent.created ?? [];
  if (!node || !resource) return sent;

  const account = formatAddress(node, SIMULATOR);
  const ownerBadge = formatGlobalId({ resource, id: SIMPLE_BADGE_ID }, SIMULATOR);
  const isDefault = session.offerDefaults({ account, privateKey: keys.privateKey, ownerBadge });
  return {
    lines: [
      ...(flags.trace ? sent.lines : []),
      "A new account has been created!",
      `Account component address: ${account}`,
      ...keyLines(keys),
      `Owner badge: ${ownerBadge}`,
      ...(isDefault ? ["It is now the default account. set-default-account chooses another."] : []),
    ],
    data: { ...sent.data, account, ...keys, ownerBadge, isDefault },
  };
};

export const setDefaultAccount: Action = (session, [address, key = "", badge]) => {
  const node = operand("account", address, (text) => parseEntity(text, SIMULATOR, ["component"]));
  const id = operand("owner badge", badge, (text) => parseNonFungible(text, SIMULATOR));
  const data = { account: formatAddress(node, SIMULATOR), ownerBadge: formatGlobalId(id, SIMULATOR) };
  session.setDefaults({ ...data, privateKey: keyPairOf(key).privateKey });
  return { lines: ["Default account updated!"], data };
};

export const showConfigs: Action = (session) => {
  const { account = null, privateKey = null, ownerBadge = null } = session.defaults() ?? {};
  const nonce = session.nonce();
  return {
    lines: [
      `Account Address: ${account ?? "None"}`,
      `Account Private Key: ${privateKey ?? "None"}`,
      `Account Owner Badge: ${ownerBadge ?? "None"}`,
      `Next Transaction Nonce: ${nonce}`,
    ],
    data: { account, privateKey, ownerBadge, nonce },
  };
};
