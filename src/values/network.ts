export interface Network {
  readonly name: string;
  readonly id: number;
  /** What follows the entity's name in an address: the `rdx` of `account_rdx1…`. */
  readonly suffix: string;
}

/** The networks that have a name. */
export type NetworkName =
  | "mainnet"
  | "stokenet"
  | "simulator"
  | "localnet"
  | "adapanet"
  | "nebunet"
  | "kisharnet"
  | "ansharnet"
  | "zabanet";

type NamedNetwork = Network & { readonly name: NetworkName };

export const MAINNET: NamedNetwork = { name: "mainnet", id: 1, suffix: "rdx" };
export const SIMULATOR: NamedNetwork = { name: "simulator", id: 242, suffix: "sim" };

export const NETWORKS: readonly NamedNetwork[] = [
  MAINNET,
  { name: "stokenet", id: 2, suffix: "tdx_2_" },
  SIMULATOR,
  { name: "localnet", id: 240, suffix: "loc" },
  { name: "adapanet", id: 10, suffix: "tdx_a_" },
  { name: "nebunet", id: 11, suffix: "tdx_b_" },
  { name: "kisharnet", id: 12, suffix: "tdx_c_" },
  { name: "ansharnet", id: 13, suffix: "tdx_d_" },
  { name: "zabanet", id: 14, suffix: "tdx_e_" },
];

export function networkNamed(name: string): Network | undefined {
  return NETWORKS.find((network) => network.name === name.toLowerCase());
}

/** Test networks that have no name here still follow the `tdx_<hex id>_` pattern. */
export function networkWithId(id: number): Network {
  const known = NETWORKS.find((network) => network.id === id);
  return known ?? { name: `network ${id}`, id, suffix: `tdx_${id.toString(16)}_` };
}

export function networkWithSuffix(suffix: string): Network | undefined {
  const named = NETWORKS.find((network) => network.suffix === suffix);
  if (named) return named;
  const testId = /^tdx_([0-9a-f]{1,2})_$/.exec(suffix)?.[1];
  const network = testId ? networkWithId(parseInt(testId, 16)) : undefined;
  return network?.suffix === suffix ? network : undefined;
}
