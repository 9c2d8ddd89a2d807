import { decodeBech32 } from "../../../values/address.js";
import type { NodeId } from "../../../values/entity.js";
import type { Network } from "../../../values/network.js";
import * as now from "../../../values/wellKnown.js";
import type { Dialect } from "../../language/dialect.js";
import type { Context } from "../context.js";
import { readsAsBefore } from "../sourceDialect.js";

/** An address from before 0.10. One in hex has no prefix and no network. */
export interface OldAddress {
  readonly prefix?: string;
  readonly network?: Network;
  readonly hex: string;
}

type Row = readonly [since: Dialect, prefix: string | undefined, hex: string, node: NodeId];

export const OLD_HEX_LENGTH = 54;

/** The old well-known addresses are a type byte, zeros and a number. */
function numbered(type: number, number: number): string {
  return type.toString(16).padStart(2, "0") + number.toString(16).padStart(OLD_HEX_LENGTH - 2, "0");
}

export const SYSTEM_PACKAGE_0_4 = numbered(1, 1);
export const UTILITY_PACKAGE_0_5 = numbered(1, 2);
export const XRD_0_5 = numbered(0, 4);

const ROWS: readonly Row[] = [
  ["0.3", undefined, numbered(2, 2), now.FAUCET],
  ["0.3", undefined, numbered(1, 3), now.ACCOUNT_PACKAGE],
  ["0.3", undefined, numbered(3, 4), now.XRD],
  ["0.3", undefined, numbered(3, 5), now.SECP256K1_SIGNATURE_RESOURCE],
  ["0.5", "package", numbered(1, 1), now.FAUCET_PACKAGE],
  ["0.5", "package", numbered(1, 3), now.ACCOUNT_PACKAGE],
  ["0.5", "system", numbered(4, 1), now.FAUCET],
  ["0.5", "resource", numbered(0, 1), now.SYSTEM_EXECUTION_RESOURCE],
  ["0.5", "resource", numbered(0, 2), now.SECP256K1_SIGNATURE_RESOURCE],
  ["0.5", "resource", numbered(0, 3), now.ED25519_SIGNATURE_RESOURCE],
  ["0.5", "resource", XRD_0_5, now.XRD],
  ["0.7", "package", "01002c64cc9911a78bdf9fddde5f5a9dc488ecebc5d523bb0fcf9e", now.FAUCET_PACKAGE],
  ["0.7", "package", "012b7184fd2f426fb434c744c321cd91df8375b5e1f01b74009dff", now.ACCOUNT_PACKAGE],
  [
    "0.7",
    "resource",
    "00b91737ee8a4de59d49dad40de5560e5754466ac84cf5432ea95d",
    now.SECP256K1_SIGNATURE_RESOURCE,
  ],
  [
    "0.7",
    "resource",
    "00922306a6d13af63866b688c9103719d04b14c060bc4899a613b5",
    now.SYSTEM_EXECUTION_RESOURCE,
  ],
  ["0.7", "resource", "00ad82328d70223d5bae268260b3045dcc71dcf35f37a7434a0969", now.XRD],
  ["0.7", "component", "0257dc042cd8cb916f3630020a1f337cec5a54cfefa4c5084fbe3c", now.FAUCET],
  ["0.7", "system", "04f27072b0c91824a1a5a862238e586fe2c7cd3761eb2e343cdabe", now.CONSENSUS_MANAGER],
  ["0.7", "system", "05c6c03dd204e62c39db3cae2339585b62baf400fbfb4d74bbe527", now.CONSENSUS_MANAGER],
  [
    "0.7",
    "resource",
    "000f8e920aa79f53349d0a99746e17b59241bd51e19abb50ad6b6a",
    now.ED25519_SIGNATURE_RESOURCE,
  ],
  ["0.8", "resource", numbered(0, 0), now.XRD],
  ["0.8", "resource", numbered(0, 1), now.SECP256K1_SIGNATURE_RESOURCE],
  ["0.8", "resource", numbered(0, 2), now.ED25519_SIGNATURE_RESOURCE],
  ["0.8", "resource", numbered(0, 3), now.SYSTEM_EXECUTION_RESOURCE],
  ["0.8", "package", numbered(1, 0), now.FAUCET_PACKAGE],
  ["0.8", "package", numbered(1, 1), now.ACCOUNT_PACKAGE],
  ["0.8", "epochmanager", numbered(4, 0), now.CONSENSUS_MANAGER],
  ["0.8", "clock", numbered(6, 0), now.CONSENSUS_MANAGER],
  ["0.8", "component", "02337081b7b8f4a35fda75f480866499cfd7f3bcd1f21fc82364a3", now.FAUCET],
  ["0.9", "resource", numbered(1, 0), now.XRD],
  ["0.9", "resource", numbered(2, 0), now.SECP256K1_SIGNATURE_RESOURCE],
  ["0.9", "resource", numbered(2, 1), now.ED25519_SIGNATURE_RESOURCE],
  ["0.9", "resource", numbered(2, 2), now.SYSTEM_EXECUTION_RESOURCE],
  ["0.9", "resource", numbered(2, 3), now.PACKAGE_OF_DIRECT_CALLER_RESOURCE],
  ["0.9", "package", numbered(0, 0), now.PACKAGE_PACKAGE],
  ["0.9", "package", numbered(0, 1), now.RESOURCE_PACKAGE],
  ["0.9", "package", numbered(0, 2), now.IDENTITY_PACKAGE],
  ["0.9", "package", numbered(0, 5), now.ACCOUNT_PACKAGE],
  ["0.9", "package", numbered(0, 6), now.ACCESS_CONTROLLER_PACKAGE],
  ["0.9", "package", numbered(0, 64), now.FAUCET_PACKAGE],
  ["0.9", "epochmanager", numbered(5, 0), now.CONSENSUS_MANAGER],
  ["0.9", "clock", numbered(7, 0), now.CONSENSUS_MANAGER],
  ["0.9", "component", "03ec320a90c7025ad390b44a09614495f5fa0a04e5cebf3281b3d7", now.FAUCET],
];

export function readOldAddress(text: string): OldAddress | undefined {
  if (text.length === OLD_HEX_LENGTH && /^0[1-3][\da-f]+$/i.test(text)) return { hex: text.toLowerCase() };
  const { value } = decodeBech32(text);
  return value?.hex.length === OLD_HEX_LENGTH ? value : undefined;
}

/**
 * Returns today's counterpart of an old well-known address. Where two versions used the same bytes, the
 * dialect decides.
 */
export function wellKnownNode(context: Context, { prefix, hex }: OldAddress): NodeId | undefined {
  const rows = ROWS.filter((row) => row[1] === prefix && row[2] === hex);
  return (rows.findLast(([since]) => !readsAsBefore(context, since)) ?? rows[0])?.[3];
}

export function addressIn05(node: NodeId): { readonly prefix: string; readonly hex: string } | undefined {
  const [, prefix, hex] = ROWS.find((row) => row[0] === "0.5" && row[3] === node) ?? [];
  return prefix && hex ? { prefix, hex } : undefined;
}
