import { isA, refuseData } from "../../sbor/data/plain.js";
import { OptionError } from "../../values/optionError.js";
import { excerpt } from "../../values/text.js";
import { didYouMean } from "../language/suggest.js";
import { MAX_NESTING } from "../syntax/limits.js";
import { CHILDREN, isNode, memberOf } from "./forms.js";
import type { ManifestTree, TreeNode } from "./nodes.js";

/**
 * `ancestors` runs from the instruction down to the node's parent. Return nothing to keep the node, another node
 * to replace it, an array to put several in its list, `null` to remove it, or `false` to skip what is inside it.
 */
type Visit<Node> = (
  node: Node,
  ancestors: readonly TreeNode[],
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- A function with no `return` must fit.
) => TreeNode | readonly TreeNode[] | null | false | undefined | void;

interface EnterAndLeave<Node> {
  /**
   * It is called before the node's children are visited. If it replaces the node, the new one's children are
   * visited.
   */
  readonly enter?: Visit<Node>;
  /** It is called after the node's children are visited, and sees their changes. */
  readonly leave?: Visit<Node>;
}

/** The functions to call for each kind of node. `enter` and `leave` get the nodes whose kind has no entry. */
export type Visitor = EnterAndLeave<TreeNode> & {
  readonly [Kind in TreeNode["kind"]]?: Visit<TreeNode<Kind>> | EnterAndLeave<TreeNode<Kind>>;
};

/** Each level of the text can be two nodes, a map and its entry. */
const MAX_DEPTH = 2 * MAX_NESTING + 4;

/**
 * Walks the instructions in order, and then the comments. It returns the changed tree, and never modifies its
 * input.
 */
export function visit(tree: ManifestTree, visitor: Visitor): ManifestTree;
/** Walks one node and what is inside it. It returns the node, or the one that took its place. */
export function visit(node: TreeNode, visitor: Visitor): TreeNode;
export function visit(root: ManifestTree | TreeNode, visitor: Visitor): ManifestTree | TreeNode {
  const walk = new Walk(visitor);
  if (isNode(root)) return only(walk.node(root, []), `The ${root.kind} that is visited`);
  if (!Array.isArray(root?.instructions))
    refuseData("The tree", root, "expected what parse returns, or a node");
  return walk.members(root, ["instructions", "comments"], []);
}

function only(nodes: readonly TreeNode[], subject: string): TreeNode {
  if (nodes[0] && nodes.length === 1) return nodes[0];
  throw new OptionError(`${subject} is in no list, so it can only be replaced by one node.`);
}

/** What stands in the place of `node` after a visitor's answer. */
function replacements(answer: unknown, node: TreeNode): TreeNode[] {
  if (answer === null) return [];
  // This ignores accidental results, such as the count that `(node) => found.push(node)` returns.
  if (typeof answer !== "object") return [node];
  const nodes = [answer]
    .flat()
    .map((item: unknown) =>
      isNode(item) ? item : refuseData(`What the visitor of ${node.kind} returned`, item, "expected a node"),
    );
  const [first, ...rest] = nodes;
  const { line, column, endLine, endColumn } = node;
  if (!first || line === undefined || nodes.some((other) => other.line === line)) return nodes;
  // The new node takes the old one's position, so that it keeps its comments.
  return first.line === undefined ? [{ ...first, line, column, endLine, endColumn }, ...rest] : nodes;
}

class Walk {
  /** A replacement may wrap the node that it replaces, which must not be replaced again. */
  private readonly entered: TreeNode[] = [];

  constructor(private readonly visitor: Visitor) {
    if (!isA("Object", visitor)) refuseData("The visitor", visitor, "expected functions by the kind of node");
    const unknown = Object.keys(visitor).find(
      (key) => !CHILDREN.has(key) && key !== "enter" && key !== "leave",
    );
    if (unknown === undefined) return;
    const hint = didYouMean(unknown, Array.from(CHILDREN.keys(), String)) ?? "";
    throw new OptionError(`No node has the kind ${excerpt(unknown)}. ${hint}`.trim());
  }

  node(node: TreeNode, ancestors: readonly TreeNode[]): TreeNode[] {
    if (ancestors.length > MAX_DEPTH)
      throw new OptionError("The tree is nested too deeply. To wrap a copy of a node, do it in leave.");
    const answer = this.entered.includes(node) ? undefined : this.functionsFor(node).enter?.(node, ancestors);
    if (answer === false) return [node];
    this.entered.push(node);
    const nodes = replacements(answer, node).flatMap((entered) => {
      const changed = this.members(entered, CHILDREN.get(entered.kind) ?? [], [...ancestors, entered]);
      return replacements(this.functionsFor(changed).leave?.(changed, ancestors), changed);
    });
    this.entered.pop();
    return nodes;
  }

  /** Returns the same object unless something inside it has changed. */
  members<Parent extends TreeNode | ManifestTree>(
    parent: Parent,
    names: readonly string[],
    ancestors: readonly TreeNode[],
  ): Parent {
    let result = parent;
    for (const name of names) {
      const member = memberOf(parent, name);
      const before: readonly unknown[] = Array.isArray(member) ? member : [member];
      const after = before.flatMap((item) => (isNode(item) ? this.node(item, ancestors) : [item]));
      if (after.length === before.length && after.every((item, index) => item === before[index])) continue;
      const changed = Array.isArray(member) ? after : only(after.filter(isNode), `${parent.kind}.${name}`);
      result = { ...result, [name]: changed };
    }
    return result;
  }

  private functionsFor({ kind }: TreeNode): EnterAndLeave<TreeNode> {
    const own = this.visitor[kind] as Visit<TreeNode> | EnterAndLeave<TreeNode> | undefined;
    return typeof own === "function" ? { enter: own } : (own ?? this.visitor);
  }
}
