import { parseEntity } from "../../../simulator/setup/calls/words.js";
import { readClock } from "../../../simulator/setup/clock.js";
import { readEntity } from "../../../simulator/store/inspect/entity.js";
import { formatAddress } from "../../../values/address.js";
import { type EntityClass, entityFacts, type NodeId } from "../../../values/entity.js";
import { SIMULATOR } from "../../../values/network.js";
import { OptionError } from "../../../values/optionError.js";
import { excerpt } from "../../../values/text.js";
import { type Action, branches } from "./action.js";
import { entityLines } from "./entityText.js";

function nodeAt(address: string): NodeId {
  const { value, problem } = parseEntity(address, SIMULATOR);
  if (value !== undefined) return value;
  throw new OptionError(`Cannot show ${excerpt(address)}: ${problem}.`);
}

export const show: Action = (session, [address]) => {
  const node = address === undefined ? session.account() : nodeAt(address);
  const entity = session.core.read((reader) => readEntity(reader, node, SIMULATOR));
  if (!entity) throw new OptionError(`The ledger has no ${formatAddress(node, SIMULATOR)}.`);
  return { lines: entityLines(node, entity), data: entity };
};

export const showLedger: Action = (session) => {
  const nodes = session.entities();
  const all = (kind: EntityClass): string[] =>
    nodes.filter((node) => entityFacts(node)?.class === kind).map((node) => formatAddress(node, SIMULATOR));
  const [packages, components, resources] = [all("package"), all("component"), all("resource")];
  const { epoch, milliseconds } = session.core.inspect(readClock);
  const time = new Date(Number(milliseconds)).toISOString();
  return {
    lines: [
      "Packages:",
      ...branches(packages),
      "Components:",
      ...branches(components),
      "Resource Managers:",
      ...branches(resources),
      `Current Epoch: ${epoch}`,
      // resim shows the clock that is kept to the minute.
      `Current Time: ${time.replace(/[\d.]+Z$/, "00Z")}`,
    ],
    data: { packages, components, resources, epoch: String(epoch), time },
  };
};
