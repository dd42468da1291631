import {
  bindingOf,
  childrenOf,
  hasType,
  isPropertyName,
  nextToken,
  offsetBefore,
  positionOf,
  sourceOf,
  type Node,
} from "../../analysis/syntax/index.js";
import type { Mirror } from "./mirror.js";

/** New text for one node. It is printed from that of the nodes inside, so changes combine. */
export type Change = [node: Node, print: (code: Printer) => string];

/** The ways to mend one fault, best first. Each is one or more changes. */
export type Proposal = Change[][];

/** The code has no counterpart for the other element. */
export class NoMirror extends Error {}

/** Prints a comparator's nodes with changes made, and every other byte as it was. */
export class Printer {
  constructor(
    private readonly changes: ReadonlyMap<Node, Change[1]>,
    private readonly mirror: Mirror,
    private readonly nullTests: ReadonlySet<Node>,
    private readonly isMirrored = false,
  ) {}

  /** Prints with the two elements exchanged. */
  get mirrored(): Printer {
    return new Printer(this.changes, this.mirror, this.nullTests, !this.isMirrored);
  }

  of(node: Node): string {
    return this.changes.get(node)?.(this) ?? this.inside(node);
  }

  /** With the changes inside it, but not its own. */
  inside(node: Node): string {
    if (this.nullTests.has(node)) return `${this.spliced(node)} != null`;
    const isNegated = node.type === "UnaryExpression" && this.nullTests.has(node.argument);
    return isNegated ? this.not(node.argument) : this.spliced(node);
  }

  private spliced(node: Node): string {
    if (this.isMirrored && node.type === "Identifier" && !isPropertyName(node) && bindingOf(node)) {
      const twin = this.mirror.twinOf(node);
      if (!twin) throw new NoMirror();
      return typeof twin === "string" ? twin : this.mirrored.tight(twin);
    }
    const { text } = sourceOf(node);
    let [printed, end] = ["", node.range[0]];
    for (const child of childrenOf(node).sort((a, b) => a.range[0] - b.range[0])) {
      if (child.range[0] < end) continue;
      const own = this.of(child);
      // The parentheses that set a choice apart from its arrow go with the choice.
      const isUnwrapped =
        node.type === "ArrowFunctionExpression" &&
        child === node.body &&
        child.type === "ConditionalExpression" &&
        !outsideParentheses(own).includes(" ? ") &&
        text[child.range[0] - 1] === "(" &&
        text[child.range[1]] === ")";
      if (isUnwrapped) return printed + text.slice(end, child.range[0] - 1) + own;
      // So do those around a cast that has become a call.
      const isBare =
        child.type === "TSAsExpression" &&
        node.type === "BinaryExpression" &&
        /^\w+$/.test(outsideParentheses(own));
      if (isBare && text[child.range[0] - 1] === "(" && text[child.range[1]] === ")") {
        [printed, end] = [printed + text.slice(end, child.range[0] - 1) + own, child.range[1] + 1];
        continue;
      }
      // A statement that goes takes its line with it.
      printed =
        own || child.range[0] === child.range[1]
          ? printed + text.slice(end, child.range[0]) + own
          : (printed + text.slice(end, child.range[0])).trimEnd();
      end = child.range[1];
    }
    return printed + text.slice(end, node.range[1]);
  }

  /** An operand, for the same side of an operator like the one that it has. */
  operand(node: Node): string {
    return isParenthesized(node) ? `(${this.of(node)})` : this.of(node);
  }

  /** For after `!`, or before `.`. */
  tight(node: Node): string {
    return isTight(node) && !this.nullTests.has(node) ? this.inside(node) : `(${this.inside(node)})`;
  }

  /** For beside `&&`, or before `?`. */
  test(node: Node): string {
    const isLoose = isOpenEnded(node) || (node.type === "LogicalExpression" && node.operator !== "&&");
    return isLoose ? `(${this.inside(node)})` : this.inside(node);
  }

  /** The opposite test, as a person would write it. It need not be a boolean. */
  not(node: Node): string {
    if (this.nullTests.has(node)) return `${this.spliced(node)} == null`;
    if (node.type === "UnaryExpression" && node.operator === "!") return this.test(node.argument);
    if (node.type !== "BinaryExpression" || !/^[!=]=/.test(node.operator)) return `!${this.tight(node)}`;
    const operator = (node.operator[0] === "!" ? "=" : "!") + node.operator.slice(1);
    return `${this.operand(node.left)} ${operator} ${this.operand(node.right)}`;
  }

  /** The opposite answer. */
  negative(node: Node): string {
    if (node.type === "UnaryExpression" && node.operator === "-") return this.operand(node.argument);
    if (node.type === "UnaryExpression" && node.operator === "+") return `-${this.operand(node.argument)}`;
    if (node.type !== "ConditionalExpression") return `-${this.tight(node)}`;
    const choice = `${this.test(node.test)} ? ${this.negative(node.consequent)} : ${this.negative(node.alternate)}`;
    return node.parent.type === "ReturnStatement" ? choice : `(${choice})`;
  }
}

export const isTight = (node: Node): boolean =>
  hasType(
    node,
    "Identifier",
    "Literal",
    "MemberExpression",
    "CallExpression",
    "ChainExpression",
    "TSNonNullExpression",
    "TemplateLiteral",
  ) ||
  (node.type === "NewExpression" && node.arguments.length > 0);

const isOpenEnded = (node: Node) =>
  hasType(node, "ConditionalExpression", "AssignmentExpression", "SequenceExpression");

export function isParenthesized(node: Node): boolean {
  const source = sourceOf(node);
  return source.text[offsetBefore(node)] === "(" && source.text[nextToken(source, node.range[1])] === ")";
}

function outsideParentheses(text: string): string {
  const outer = text.replace(/\([^()]*\)/g, "");
  return outer === text ? text : outsideParentheses(outer);
}

/** `text` as an operand of `||`. */
export const alternative = (text: string): string =>
  /\?(?!\.)|[^=!<>]=[^=]/.test(outsideParentheses(text)) ? `(${text})` : text;

/** `text` in the place of `node`, in parentheses if an operator there would bind more tightly than one in it. */
export function placed(node: Node, text: string): string {
  const { parent } = node.parent?.type === "ChainExpression" ? node.parent : node;
  const isChoice = outsideParentheses(text).includes(" ? ");
  const isFree =
    isParenthesized(node) ||
    hasType(
      parent,
      "ReturnStatement",
      "VariableDeclarator",
      "AssignmentExpression",
      "ArrayExpression",
      "IfStatement",
      "Property",
    ) ||
    (hasType(parent, "CallExpression", "NewExpression") && parent.callee !== node) ||
    (parent?.type === "LogicalExpression" &&
      parent.operator === "||" &&
      !/\?[ ?]/.test(outsideParentheses(text))) ||
    (parent?.type === "ConditionalExpression" && (parent.alternate === node || !isChoice)) ||
    // `(a, b) => a < b ? -1 : 1` reads as a comparison of the arrow, unless it has a line of its own.
    (parent?.type === "ArrowFunctionExpression" &&
      (!isChoice || positionOf(parent).line < positionOf(node).line));
  return isFree ? text : `(${text})`;
}

/** Replaces an expression. */
export const becomes = (node: Node, print: Change[1]): Change => [node, (code) => placed(node, print(code))];
