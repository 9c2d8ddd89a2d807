import { expect, it } from "vitest";
import { parse, visit } from "../../../src/index.js";

const tree = parse('# Note\nCALL_METHOD Address("${a}") "m" Tuple(1u8, true);\nDROP_ALL_PROOFS;');
const kindsIn = (root) => {
  const kinds = [];
  visit(root, { enter: ({ kind }) => kinds.push(kind) });
  return kinds.join(" ");
};

it("visits in the order of the text, and then the comments", () => {
  expect(kindsIn(tree)).toBe(
    "CALL_METHOD Address Template Placeholder String Tuple Integer Bool DROP_ALL_PROOFS Comment",
  );
  expect(kindsIn(tree.instructions[0].args[0])).toBe("Tuple Integer Bool");
});

it("gives the ancestors, and skips what is inside a node at false", () => {
  const seen = [];
  const enter = (node, ancestors) => void seen.push([...ancestors, node].map(({ kind }) => kind).join(">"));
  visit(tree, { Address: () => false, Placeholder: enter, Bool: enter });
  expect(seen).toEqual(["CALL_METHOD>Tuple>Bool"]);
});

it("replaces, removes and inserts in a copy, and shares what is unchanged", () => {
  const before = JSON.stringify(tree);
  const changed = visit(tree, {
    Integer: () => null,
    Bool: () => ({ kind: "String", value: "yes" }),
    DROP_ALL_PROOFS: (node) => [{ kind: "DROP_NAMED_PROOFS" }, node],
  });
  expect(kindsIn(changed)).toMatch(/Tuple String DROP_NAMED_PROOFS DROP_ALL_PROOFS Comment$/);
  expect(changed.instructions[0].address).toBe(tree.instructions[0].address);
  expect(JSON.stringify(tree)).toBe(before);
  expect(visit(tree, {})).toBe(tree);
});

it("shows leave the changed children", () => {
  let count;
  visit(tree, { Bool: () => null, Tuple: { leave: ({ fields }) => void (count = fields.length) } });
  expect(count).toBe(1);
});

it("wraps a node once", () => {
  const some = (node) => ({ kind: "Enum", variant: "Some", fields: [node] });
  expect(kindsIn(visit(tree, { Bool: some }))).toContain("Integer Enum Bool DROP");
  expect(() => visit(tree, { Bool: (node) => some({ ...node }) })).toThrow("do it in leave");
});

it.each([
  [{ Address: () => null }, "CALL_METHOD.address is in no list"],
  [{ CALL_METOD() {} }, "Did you mean CALL_METHOD?"],
  [{ Bool: async () => {} }, "expected a node"],
])("refuses a mistaken visitor %#", (visitor, message) =>
  expect(() => visit(tree, visitor)).toThrow(message),
);
