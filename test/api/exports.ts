// The exports of built packages with their types, and every type of ours that those reach, as text without comments.
// TypeScript 7 has no settled compiler API, so version 6 reads the declaration files that it wrote.
import { dirname, sep } from "node:path";
import ts from "@typescript/typescript6";

const printer = ts.createPrinter({ removeComments: true });
const blank = ts.createSourceFile("blank.ts", "", ts.ScriptTarget.Latest);
const IN_FULL = ts.NodeBuilderFlags.NoTruncation | ts.NodeBuilderFlags.InTypeAlias | ts.NodeBuilderFlags.IgnoreErrors;

const print = (node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile() ?? blank);
const oneLine = (node) => print(node).replace(/\s+/g, " ").replace(/; }/g, " }");
const byText = (a, b) => Number(oneLine(a) > oneLine(b)) - Number(oneLine(a) < oneLine(b));
const nameOf = (member) => (member.name ? oneLine(member.name) : "");
const isUndefined = (node) => node.kind === ts.SyntaxKind.UndefinedKeyword;
const contains = (node, test) => test(node) || ts.forEachChild(node, (child) => contains(child, test));

/**
 * `entries` maps a package's name to its declaration file. The result maps the name to its description.
 * The options of the estimator `reference` stand once, and every other estimator lists those in which it differs.
 */
export function describeExports(entries, reference) {
  const program = ts.createProgram(Object.values(entries), { module: ts.ModuleKind.NodeNext, strict: true, types: [] });
  const checker = program.getTypeChecker();
  const target = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const ownerOf = ({ declarations }) => {
    const file = declarations?.[0]?.getSourceFile().fileName.replaceAll("/", sep);
    return Object.keys(entries).find((name) => file?.startsWith(dirname(entries[name]) + sep));
  };
  const symbolAt = (name) => {
    const last = ts.isQualifiedName(name) ? name.right : name;
    const symbol = last.symbol ?? (last.parent && checker.getSymbolAtLocation(last));
    return symbol && target(symbol);
  };
  /** A set grows while it is walked, so this is also the list of what is left to describe. */
  const reached = new Set();

  /** As `z.output<typeof schema>` and `keyof typeof table`, which say nothing until they are worked out. */
  function isInferred(node) {
    if (!node.parent) return false;
    const fromSchema = ts.isTypeReferenceNode(node) && /^z\.(input|output|infer)$/.test(oneLine(node.typeName));
    const fromValue = ts.isTypeNode(node) && /^(keyof typeof \w+|\(typeof \w+\)\[number\])$/.test(oneLine(node));
    const isGeneric = (part) => ts.isIdentifier(part) && symbolAt(part)?.flags & ts.SymbolFlags.TypeParameter;
    return (fromSchema || fromValue) && !contains(node, isGeneric);
  }

  /** Notes the names that a node refers to, and removes what can change while the type stays the same. */
  function normalize(root) {
    const { factory } = ts;
    const transformer = (context) =>
      function visit(original) {
        if (isInferred(original))
          return visit(checker.typeToTypeNode(checker.getTypeFromTypeNode(original), undefined, IN_FULL));
        const name =
          original.typeName ??
          original.exprName ??
          original.qualifier ??
          (ts.isExpressionWithTypeArguments(original) && original.expression);
        const symbol = name && symbolAt(name);
        const named =
          symbol && !(symbol.flags & (ts.SymbolFlags.TypeParameter | ts.SymbolFlags.FunctionScopedVariable));
        if (named && ownerOf(symbol)) reached.add(symbol);
        if (ts.isObjectBindingPattern(original) || ts.isArrayBindingPattern(original))
          return factory.createIdentifier("_");
        const node = ts.visitEachChild(original, visit, context);
        if (ts.isModifier(node) && /^(export|declare|default)$/.test(ts.tokenToString(node.kind))) return undefined;
        if (ts.isStringLiteral(node)) return factory.createStringLiteral(node.text);
        if (ts.isNumericLiteral(node)) return factory.createNumericLiteral(node.text);
        if (named && (ts.isTypeReferenceNode(node) || (ts.isImportTypeNode(node) && !node.isTypeOf)))
          return factory.createTypeReferenceNode(symbol.name, node.typeArguments);
        if (ts.isUnionTypeNode(node)) return factory.createUnionTypeNode(node.types.toSorted(byText));
        if (ts.isPropertySignature(node) && node.questionToken && ts.isUnionTypeNode(node.type)) {
          const type = factory.createUnionTypeNode(node.type.types.filter((part) => !isUndefined(part)));
          return factory.updatePropertySignature(node, node.modifiers, node.name, node.questionToken, type);
        }
        return node;
      };
    return ts.transform(root, [transformer]).transformed[0];
  }

  const block = (head, lines) => (lines.length > 0 ? [head, ...lines.map((line) => `  ${line}`)].join("\n") : head);
  const memberLines = ({ members }) =>
    members
      .filter((member) => nameOf(member) !== "#private")
      .map((member) => oneLine(member).replace(/;$/, ""))
      .sort();

  /** One line for each option: as it is given, and as an estimate reports it. */
  function optionLines([given, reported]) {
    const typeOf = (member) => `${member.questionToken ? "?" : ""}: ${oneLine(member.type)}`;
    return given.members.map((member) => {
      const match = reported.members.find((other) => nameOf(other) === nameOf(member));
      const settled = match && !match.questionToken && oneLine(match.type) === oneLine(member.type);
      const after = !match ? "absent" : settled ? "always" : typeOf(match).replace(/^: /, "");
      return `${nameOf(member)}${typeOf(member)}${match && typeOf(match) === typeOf(member) ? "" : ` → ${after}`}`;
    });
  }

  const estimators = new Map();
  function describe(symbol, name) {
    return symbol.declarations
      .map((declaration) => {
        const node = normalize(declaration);
        if (ts.isVariableDeclaration(node)) {
          const { typeName, typeArguments: parts } = node.type ?? {};
          if (typeName?.text !== "Estimator" || !parts?.[0].members || !parts[1].members)
            return `const ${name}: ${oneLine(node.type ?? node.initializer)}`;
          estimators.set(symbol, optionLines(parts).sort());
          return `const ${name}: Estimator with details ${oneLine(parts[2])}`;
        }
        const body = node.members
          ? node
          : ts.isTypeLiteralNode(node.type ?? node) && ts.isTypeAliasDeclaration(node) && node.type;
        const parameters = node.typeParameters ? `<${node.typeParameters.map(oneLine).join(", ")}>` : "";
        const heritage = node.heritageClauses?.map((clause) => ` ${oneLine(clause).trim()}`).join("") ?? "";
        const kind = ts.isClassDeclaration(node) ? "class" : ts.isInterfaceDeclaration(node) ? "interface" : "type";
        if (body) return block(`${kind} ${name}${parameters}${heritage}`, memberLines(body));
        return oneLine(node)
          .replace(/;$/, "")
          .replace(/^(\w+) \w+/, `$1 ${name}`);
      })
      .join("\n");
  }

  const exported = Object.entries(entries).flatMap(([owner, file]) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).map((alias) => {
      // A name that is exported as a type alone cannot be imported as a value.
      const typeOnly =
        alias.declarations.some(ts.isTypeOnlyExportDeclaration) && target(alias).flags & ts.SymbolFlags.Value;
      return { owner, name: alias.name, symbol: target(alias), prefix: typeOnly ? "export type " : "export " };
    }),
  );
  const items = exported.map((item) => ({ ...item, text: item.prefix + describe(item.symbol, item.name) }));
  for (const symbol of reached) {
    if (exported.some((item) => item.symbol === symbol)) continue;
    items.push({ owner: ownerOf(symbol), name: `~${symbol.name}`, symbol, text: describe(symbol, symbol.name) });
  }

  const usual = estimators.get(exported.find(({ name }) => name === reference)?.symbol) ?? [];
  const key = (line) => /^\w+/.exec(line)[0];
  const differences = (lines) => [
    ...lines.filter((line) => !usual.includes(line)),
    ...usual.filter((line) => !lines.some((own) => key(own) === key(line))).map((line) => `no ${key(line)}`),
  ];
  const textOf = ({ text, symbol }) =>
    estimators.has(symbol) ? block(text, differences(estimators.get(symbol))) : text;
  const order = (a, b) => Number(a.name + a.text > b.name + b.text) - 0.5;
  return {
    usualOptions: `${usual.join("\n")}\n`,
    packages: Object.fromEntries(
      Object.keys(entries).map((owner) => [
        owner,
        `${items
          .filter((item) => item.owner === owner)
          .sort(order)
          .map(textOf)
          .join("\n")}\n`,
      ]),
    ),
  };
}
