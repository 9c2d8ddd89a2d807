import { printable } from "../../values/text.js";

export type Child = Node | string | false | undefined;

const MAX_ITEMS = 200;
/** A backtick that stands alone or inside a word is the user's, and stays. */
const CODE = /(?<![^ (])`([^`]+)`/;

/** A string child becomes a text node, with escapes for characters that hide or reorder text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: readonly Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(Object.assign(document.createElement(tag), properties), ...children);
}

export function fill<Parent extends Element>(parent: Parent, ...children: readonly Child[]): Parent {
  parent.replaceChildren(
    ...children.flatMap((child) => (child ? [typeof child === "string" ? printable(child) : child] : [])),
  );
  return parent;
}

/** What a message puts between backticks is code. */
export function prose(message: string): Child[] {
  return message.split(CODE).map((part, index) => (index % 2 === 1 ? element("code", {}, part) : part));
}

export function button(label: string, onclick: () => void, className: string = ""): HTMLButtonElement {
  return element("button", { type: "button", className, onclick }, ...prose(label));
}

/** A very long list is cut short, and says so. */
export function list<Item>(
  className: string,
  items: readonly Item[],
  render: (item: Item) => Child[],
): HTMLElement {
  return element(
    "ul",
    { className },
    ...items.slice(0, MAX_ITEMS).map((item) => element("li", {}, ...render(item))),
    items.length > MAX_ITEMS &&
      element("li", { className: "muted" }, `… and ${items.length - MAX_ITEMS} more`),
  );
}

export function byId(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`page.html has no #${id}`);
  return found;
}
