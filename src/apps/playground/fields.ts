import { byId, element, list } from "./dom.js";
import type { Draft } from "./link.js";

const NO_VALUE = "No value";

/** A text field for each placeholder. A value outlives its field, in case the placeholder comes back. */
export class Fields {
  private values = new Map<string, string>();
  private names: readonly string[] = [];

  constructor(private readonly onChange: () => void) {}

  get variables(): Draft["variables"] {
    return [...this.values].filter(([, value]) => value !== "");
  }

  /** Leaves out the values of placeholders that are gone, which a link must not give away. */
  get visibleVariables(): Draft["variables"] {
    const names = new Set(this.names);
    return this.variables.filter(([name]) => names.has(name));
  }

  load(variables: Draft["variables"]): void {
    this.values = new Map(variables);
    this.render([...this.values.keys()]);
  }

  /** `mayLackSome` says that `found` may be incomplete, and then no field is removed. */
  show(found: readonly string[], mayLackSome: boolean): void {
    const names = mayLackSome ? [...new Set([...this.names, ...found])] : found;
    if (names.join("\n") !== this.names.join("\n")) this.render(names);
  }

  /** Shows in each empty field the value that was tried in its place. */
  suggest(samples: ReadonlyMap<string, string>): void {
    for (const input of byId("fields").querySelectorAll("input")) {
      const sample = samples.get(input.name);
      input.placeholder = sample === undefined ? NO_VALUE : `Sample: ${sample}`;
    }
  }

  private render(names: readonly string[]): void {
    this.names = names;
    byId("placeholders").hidden = names.length === 0;
    byId("fields").replaceChildren(list("fields", names, (name) => [this.field(name)]));
  }

  private field(name: string): HTMLElement {
    const input = element("input", {
      value: this.values.get(name) ?? "",
      name,
      placeholder: NO_VALUE,
      spellcheck: false,
      autocomplete: "off",
      autocapitalize: "off",
      oninput: () => {
        this.values.set(name, input.value);
        this.onChange();
      },
    });
    return element("label", {}, element("span", {}, name), input);
  }
}
