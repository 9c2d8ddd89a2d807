import type { Manifest, UnknownNode, ValueNode } from "../../../manifest/language/ast.js";
import { calleesOf } from "../../../manifest/language/callees.js";
import { expectedFields, isSpreadNode, type Slot, walkTyped } from "../../../manifest/language/typedWalk.js";
import { forEachLeafNode } from "../../../manifest/language/walk.js";
import type { Span } from "../../../manifest/syntax/diagnostic.js";
import { parametersOf } from "../../../native/signature.js";
import type { Fields, Type } from "../../../sbor/type.js";
import type { NodeId } from "../../../values/entity.js";
import { idTypeOf, type LocalId } from "../../../values/nonFungibleId.js";
import type { Contents } from "../../engine/containers.js";
import { NTH_ID } from "../scratch/invent.js";
import { declaredArguments } from "./declaredRoles.js";
import { type Candidates, candidatesFor, type Place } from "./sampleValues.js";

export interface Sample {
  readonly name: string;
  readonly value: string;
  readonly candidates: Candidates;
  /** The addresses in the instructions where it stands. */
  readonly neighbours: ReadonlySet<NodeId>;
  /** The text that was read, and the placeholder's first place in it. */
  readonly text: string;
  readonly span: Span;
}

type PlaceAmong = Place & { readonly addresses: readonly NodeId[] };

/** Gives placeholders that are not addresses a value each: the one in `chosen`, or else the plainest. */
export class Samples {
  readonly given: Sample[] = [];
  private readonly ids = new Set<LocalId>();
  private count: number = 0;

  constructor(readonly chosen: ReadonlyMap<string, string> = new Map()) {}

  fill(manifest: Manifest, text: string): Map<string, string> {
    const filled = new Map<string, string>();
    for (const [name, places] of this.placesIn(manifest)) {
      // Any text fits in a string, so another place decides.
      const place = places.find(({ node }) => node.type !== "String") ?? places[0];
      const candidates = place && this.candidatesAt(place, manifest, places.length);
      const value = candidates && (this.chosen.get(name) ?? candidates(undefined, [])[0]);
      if (!candidates || value === undefined) continue;
      const { span } = manifest.unbound.find((use) => use.name === name) ?? place.node;
      this.given.push({
        name,
        value,
        candidates,
        text,
        span,
        neighbours: new Set(places.flatMap(({ addresses }) => addresses)),
      });
      filled.set(name, value);
    }
    return filled;
  }

  /**
   * Yields samples that each differ from these in one value. `gaps` is what a run with these lacked, or left
   * over.
   */
  *variations(gaps: readonly Contents[]): Iterable<Samples> {
    const isNear = ({ neighbours }: Sample): boolean => gaps.some(({ resource }) => neighbours.has(resource));
    const amounts = gaps.map(({ amount }) => amount);
    const options = this.given
      .toSorted((a, b) => Number(isNear(b)) - Number(isNear(a)))
      .map(({ name, value, candidates }) => ({
        name,
        values: [...new Set(candidates(value, amounts))].filter((other) => other !== value),
      }));
    // The likeliest value of every placeholder comes before the less likely ones of any.
    for (let rank = 0; options.some(({ values }) => rank < values.length); rank++) {
      for (const { name, values } of options) {
        const value = values[rank];
        if (value !== undefined) yield new Samples(new Map(this.chosen).set(name, value));
      }
    }
  }

  private candidatesAt(place: Place, { network }: Manifest, uses: number): Candidates | undefined {
    const [ids, hasId] = [[...this.ids], place.node.type === "NonFungibleLocalId"];
    const nth = NTH_ID[ids[0] ? idTypeOf(ids[0]) : "Integer"];
    let freshNumber = this.count + 1;
    while (this.ids.has(nth(freshNumber))) freshNumber++;
    if (hasId) {
      this.count = freshNumber;
      this.ids.add(nth(freshNumber));
    }
    return candidatesFor(place, { network, freshId: nth(freshNumber), freshNumber, ids, uses });
  }

  private placesIn(manifest: Manifest): Map<string, PlaceAmong[]> {
    const expectations = expectationsOf(manifest);
    const places = new Map<string, PlaceAmong[]>();
    for (const instruction of manifest.instructions) {
      const addresses: NodeId[] = [];
      const leaves: ValueNode[] = [];
      forEachLeafNode(instruction, (node) => leaves.push(node));
      leaves.forEach((node, index) => {
        if (node.kind === "Address") addresses.push(node.value);
        if (node.kind === "NonFungibleLocalId") this.ids.add(node.value);
        if (node.kind !== "Unknown") return;
        // A placeholder for a map's entries appears as both a key and its value. Its sample is no entries.
        const isEntries =
          isSpreadNode(node) &&
          [index - 1, index + 1].some((other) => leaves[other]?.span.start === node.span.start);
        const expected = isEntries ? [] : expectations.get(node);
        for (const name of node.variables)
          places.set(name, [...(places.get(name) ?? []), { name, node, addresses, expected }]);
      });
    }
    return places;
  }
}

type Expectations = Map<UnknownNode, readonly Type[]>;

/** What built-ins and the project's own code expect where placeholders stand in their arguments. */
function expectationsOf(manifest: Manifest): Expectations {
  const found: Expectations = new Map();
  const noteFields = (nodes: readonly ValueNode[], { fields }: Fields): void => {
    // Each bare placeholder stands for one value, and the first makes up for any that are too few or too many.
    let [next, missing] = [0, fields.length - nodes.length];
    for (const node of nodes) {
      const count = isSpreadNode(node) ? Math.max(0, 1 + missing) : 1;
      const types = fields.slice(next, (next += count));
      missing -= count - 1;
      if (node.kind === "Unknown" && isSpreadNode(node)) found.set(node, types);
      else if (types[0]) walkTyped({ node, type: types[0] }, visit);
    }
  };
  const visit = (slot: Slot): boolean => {
    const { node, type } = slot;
    const fields = expectedFields(slot);
    if (fields && "fields" in node) noteFields(node.fields, fields);
    if (node.kind === "Unknown") found.set(node, [type]);
    return !fields;
  };
  for (const { instruction, callable } of calleesOf(manifest).values())
    if (callable) noteFields(instruction.args, parametersOf(callable));
  for (const { args, parameters } of declaredArguments(manifest)) noteFields(args, parameters);
  return found;
}
