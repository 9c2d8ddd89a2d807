import { isGlobalId, optionOf } from "../../../sbor/data/plain.js";
import type { Type } from "../../../sbor/type.js";
import { fullTypeText, isWellKnown, LEFT_OUT, needsDefinition } from "../../../sbor/typeText.js";
import { accessRule } from "../../../sbor/wellKnownTypes.js";

/** One declaration writes out no more types than this. A schema can nest or repeat them without limit. */
const MOST_INLINE = 40;

function hasParts(type: Type): boolean {
  if (type.kind === "Array") return type.element.kind !== "U8";
  if (type.kind === "Tuple") return type.fields.length > 0 && !isGlobalId(type);
  return type.kind === "Map" || type.kind === "Enum";
}

/** Access rules get no generated type, since the builder and the bench both take what `rule` makes. */
export function isAccessRule(type: Type): boolean {
  return type === accessRule.type;
}

/** Whether a type is a chain of options that never reaches a value, so that only `None` can be written. */
export function isEndlessOption(type: Type): boolean {
  const seen = new Set<Type>();
  for (let next: Type | undefined = type; next; next = optionOf(next))
    if (seen.size === seen.add(next).size) return true;
  return false;
}

/** The declarations of one kind in a module, such as its encoders. Each is written once, when it is first needed. */
export class Declarations {
  private readonly names = new Map<Type | string, string>();
  private readonly pending: (readonly [Type, string])[] = [];
  private readonly open = new Set<Type>();
  private room: number = MOST_INLINE;

  constructor(private readonly claim: (wanted: string) => string) {}

  /**
   * Returns a reference to the type's declaration or, for a small unnamed type, what `write` gives for it in
   * place.
   */
  refer(type: Type, named: (name: string) => string, write: () => string): string {
    if (!hasParts(type)) return write();
    const isNamed = needsDefinition(type) || (type.name !== undefined && isWellKnown(type));
    if (isNamed || this.room <= 0 || this.open.has(type)) return named(this.nameOf(type));
    const isOutermost = this.open.size === 0;
    this.room--;
    this.open.add(type);
    const text = write();
    this.open.delete(type);
    if (isOutermost) this.room = MOST_INLINE;
    return text;
  }

  /** Writes every declaration that was referred to, and those that they refer to in turn. */
  flush(write: (type: Type, name: string) => string): string[] {
    const texts: string[] = [];
    // The list grows as it is walked.
    for (const [type, name] of this.pending) {
      this.room = MOST_INLINE;
      this.open.add(type);
      texts.push(write(type, name));
      this.open.clear();
    }
    return texts;
  }

  /** Each blueprint has its own schema, so a type that several share is recognised by its text. */
  nameOf(type: Type): string {
    const known = this.names.get(type);
    if (known) return known;
    const text = fullTypeText(type, "listing");
    const identity = text.includes(LEFT_OUT) ? type : text;
    const name = this.names.get(identity) ?? this.claim(type.name ?? type.kind);
    if (!this.names.has(identity)) this.pending.push([type, name]);
    this.names.set(type, name).set(identity, name);
    return name;
  }
}
