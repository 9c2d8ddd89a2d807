import { check, type InstructionNode, parse, print, rtm, type TreeNode, visit } from "rtmkit";

const tree = parse("");

const changed = visit(tree, {
  CALL_METHOD(node) {
    const method: TreeNode<"String" | "Placeholder"> = node.method;
    // @ts-expect-error: only a function has a blueprint
    void node.blueprint;
    // @ts-expect-error: nodes are readonly
    node.method = method;
  },
  Decimal: (node) => (node.value === "0" ? null : { ...node, value: "1" }),
  Tuple: { leave: ({ fields }) => fields },
  enter(node) {
    if (node.kind === "MINT_FUNGIBLE") void node.address.kind;
  },
});
// @ts-expect-error: no such kind
visit(tree, { CALL_METOD() {} });

const drop: InstructionNode = { kind: "DROP_PROOF", proof: { kind: "Proof", value: "admin" } };
print({ ...changed, instructions: [drop] });
// @ts-expect-error: a bucket is no proof
print({ ...tree, instructions: [{ kind: "DROP_PROOF", proof: { kind: "Bucket", value: "admin" } }] });
// @ts-expect-error: without its diagnostics, a tree may be incomplete
print({ instructions: [drop], comments: [] });

check(rtm`YIELD_TO_PARENT ${"text"} ${1n}u8 Map<String, U8>(${{ a: 1 }}); ${[rtm`DROP_ALL_PROOFS;`]}`);
// @ts-expect-error: there is no value to put in
check(rtm`YIELD_TO_PARENT ${undefined};`);
