import { refuseData } from "../../sbor/data/plain.js";
import { formatAddress } from "../../values/address.js";
import { type Network, networkNamed, NETWORKS } from "../../values/network.js";
import { listed } from "../../values/text.js";
import { CONSENSUS_MANAGER, FAUCET, XRD } from "../../values/wellKnown.js";

export function readNetwork(name: string): Network {
  const names = NETWORKS.map((network) => network.name);
  return (
    (typeof name === "string" && networkNamed(name)) ||
    refuseData("The network", name, `expected ${listed(names, "or", names.length)}`)
  );
}

/** Returns the addresses that are fixed on a network. Only test networks have a working faucet. */
export function knownAddresses(
  network: string,
): Readonly<Record<"xrd" | "faucet" | "consensusManager", string>> {
  const known = readNetwork(network);
  return {
    xrd: formatAddress(XRD, known),
    faucet: formatAddress(FAUCET, known),
    consensusManager: formatAddress(CONSENSUS_MANAGER, known),
  };
}
