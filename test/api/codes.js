// The codes of errors, warnings and notes, read from the source.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import ts from "@typescript/typescript6";

const nodesOf = (node, found = []) => {
  found.push(node);
  ts.forEachChild(node, (child) => void nodesOf(child, found));
  return found;
};
const calleeOf = ({ expression }) => (expression.name ?? expression).text;

/** What a node raises, and the expression of its code. */
function raisedBy(node) {
  if (
    ts.isNewExpression(node) &&
    /^(Covarium|Data|Usage|Numerical|Resource|Abort|Kernel)Error$/.test(calleeOf(node) ?? "")
  )
    return { kind: calleeOf(node), code: node.arguments[0] };
  if (ts.isCallExpression(node) && calleeOf(node) === "warn") return { kind: "warning", code: node.arguments[0] };
  if (ts.isCallExpression(node) && calleeOf(node) === "note") return { kind: "note", code: node.arguments[0] };
  if (!ts.isObjectLiteralExpression(node)) return undefined;
  const [code, message] = ["code", "message"].map((key) => node.properties.find(({ name }) => name?.text === key));
  const owner = ts.isArrayLiteralExpression(node.parent) ? node.parent.parent : node.parent;
  const kind = { failure: "failure", notes: "note" }[owner.name?.text] ?? "warning";
  return code && message && { kind, code: code.initializer };
}

/** One line for each kind and code, as in "DataError constant-column". A function may pass its own `code` on. */
export function codesIn(files) {
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, strict: true, types: [] });
  const checker = program.getTypeChecker();
  const literalsOf = (node) => {
    if (ts.isStringLiteral(node)) return [node.text];
    if (ts.isTemplateExpression(node))
      return literalsOf(node.templateSpans[0].expression).map((text) => node.head.text + text);
    if (ts.isPropertyAccessExpression(node)) return [];
    const type = checker.getTypeAtLocation(node);
    return (type.types ?? [type]).filter((part) => part.isStringLiteral()).map(({ value }) => value);
  };
  const nodes = files.flatMap((file) => nodesOf(program.getSourceFile(file)));
  const calls = nodes.filter(ts.isCallExpression);
  const lines = nodes.flatMap((node) => {
    const { kind, code } = raisedBy(node) ?? {};
    if (!code) return [];
    const owner = ts.findAncestor(node, ts.isFunctionDeclaration);
    const place = ts.isIdentifier(code)
      ? (owner?.parameters.findIndex(({ name }) => name.text === code.text) ?? -1)
      : -1;
    const given =
      place < 0
        ? [code]
        : calls.filter((call) => calleeOf(call) === owner.name.text).map((call) => call.arguments[place]);
    return given.flatMap(literalsOf).map((text) => `${kind} ${text}`);
  });
  return [...new Set(lines)].sort();
}

/** The codes of a built checkout, after the exit status of each class of error. */
export async function describeCodes(root) {
  const folders = [...readdirSync(join(root, "packages")).map((name) => `packages/${name}/src`), "apps/cli/src"];
  const files = folders.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true })
      .filter((file) => /(?<!\.test|\.generated)\.ts$/.test(file))
      .map((file) => join(root, folder, file)),
  );
  const core = await import(join(root, "packages/core/dist/index.js"));
  const { reportError } = await import(join(root, "apps/cli/dist/messages.js"));
  const { write } = process.stderr;
  process.stderr.write = () => true;
  const statuses = Object.keys(core)
    .filter((name) => name.endsWith("Error"))
    .map((name) => `exit ${reportError(new core[name]("code", "", ""))} for ${name}`);
  process.stderr.write = write;
  return `${[...statuses.sort(), ...codesIn(files)].join("\n")}\n`;
}
