// The one-line bugs that a file could have, and a seeded sample of them.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";

export const AREAS = ["src/engine", "decoders", "src/chips", "src/diagnose"];

const PAIRS = ["< <=", "> >=", "=== !==", "&& ||", "+ -", "* /", "<< >>", "& |", "+= -="].map((pair) =>
  pair.split(" "),
);
const OTHER_OPERATOR = new Map(
  PAIRS.flatMap(([a, b]) => [
    [a, b],
    [b, a],
  ]),
);
const OTHER_WORD = new Map([
  ["true", "false"],
  ["false", "true"],
  ["Math.min", "Math.max"],
  ["Math.max", "Math.min"],
]);

/** Counts, bits and opcodes go wrong by one; quantities, such as a limit in nanoseconds, by a factor. */
function otherNumber(text) {
  const value = Number(text.replaceAll("_", ""));
  if (text.startsWith("0x")) return `0x${((value ^ 1) >>> 0).toString(16)}`;
  return String(Number.isInteger(value) && value <= 16 ? value + 1 : value * 2);
}

/** An expression's text with a bug in it, if it is of a kind that we change. */
function spoilt(node) {
  const text = node.getText();
  const isCall = ts.isCallExpression(node) && node.expression.kind !== ts.SyntaxKind.SuperKeyword;
  if (ts.isNumericLiteral(node)) return node.parent.name === node ? undefined : otherNumber(text);
  if (ts.isPrefixUnaryExpression(node) && text.startsWith("!")) return `!${text}`;
  if (ts.isBinaryExpression(node) && OTHER_OPERATOR.has(node.operatorToken.getText()))
    return `(${node.left.getText()}) ${OTHER_OPERATOR.get(node.operatorToken.getText())} (${node.right.getText()})`;
  if (ts.isExpressionStatement(node.parent) && (isCall || ts.isBinaryExpression(node))) return "undefined";
  return OTHER_WORD.get(text);
}

function changesIn(file) {
  const source = ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest, true);
  const changes = [];
  const visit = (node) => {
    if (ts.isTypeNode(node)) return;
    const [start, end] = [node.getStart(), node.getEnd()];
    const to = ts.isExpression(node) && !node.getText().includes("\n") && spoilt(node);
    if (to)
      changes.push({
        file,
        line: source.getLineAndCharacterOfPosition(start).line + 1,
        start,
        end,
        from: node.getText(),
        to,
      });
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(source, visit);
  return changes;
}

/** One from each area in turn. Within an area every line is equally likely, and gets at most one change. */
export function sample(count, random) {
  const byArea = AREAS.map((area) => {
    const files = readdirSync(area, { recursive: true })
      .filter((name) => name.endsWith(".ts"))
      .sort();
    const byLine = new Map();
    for (const change of files.flatMap((name) => changesIn(join(area, name)))) {
      const key = `${change.file}:${change.line}`;
      byLine.set(key, [...(byLine.get(key) ?? []), change]);
    }
    const lines = [...byLine.values()];
    return Array.from({ length: Math.ceil(count / AREAS.length) }, () => {
      const [changes] = lines.splice(random(lines.length), 1);
      return changes[random(changes.length)];
    });
  });
  return byArea[0].flatMap((_, turn) => byArea.map((changes) => changes[turn]));
}
