import type { NodeId } from "../../values/entity.js";
import { atAddress, entityOf } from "../flow/entities.js";
import type { Contents, Entity, Place } from "../flow/model.js";
import type { Manifest, ValueNode } from "../language/ast.js";
import { Words } from "./words.js";
import { withoutUnknownAmounts, type Writer } from "./writer.js";

/**
 * Names the parts of one manifest for a sentence. Addresses are written in full, and all text is safe to
 * print.
 */
export class Phrases {
  private readonly words: Words;

  constructor(
    readonly manifest: Manifest,
    private readonly writer: Writer,
  ) {
    this.words = new Words(manifest.network.name);
  }

  entity(entity: Entity): string {
    return this.words.entity(this.writer.entity(entity));
  }

  address(node: ValueNode | NodeId): string {
    return this.entity(typeof node === "string" ? atAddress(node) : entityOf(node, this.manifest));
  }

  place(place: Place): string {
    return this.words.fullParty(this.writer.party(place));
  }

  contents(contents: Contents): string {
    return this.words.fullPortions(this.writer.portions(withoutUnknownAmounts(contents)));
  }
}

/** Stands for a value of which the text tells nothing. */
export const HIDDEN = "(a value that the text does not tell)";
