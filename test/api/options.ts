// What each method is and takes, from its schema, as text without the words of its help.
import { z } from "zod";

const BOUNDS = { minimum: ">=", exclusiveMinimum: ">", maximum: "<=", exclusiveMaximum: "<" };

function valuesOf(node) {
  if (node.anyOf) return node.anyOf.map(valuesOf).join(" | ");
  if (node.format) return node.format;
  if (node.enum || "const" in node)
    return (node.enum ?? [node.const]).map((value) => JSON.stringify(value)).join(" | ");
  if (node.properties)
    return `{ ${Object.entries(node.properties)
      .map(([name, part]) => `${name}: ${valuesOf(part)}`)
      .join(", ")} }`;
  if (node.prefixItems) return `[${node.prefixItems.map(valuesOf).join(", ")}]`;
  if (node.items) return `list(${valuesOf(node.items)})${node.minItems ? ` of ${node.minItems} or more` : ""}`;
  const bounds = Object.entries(BOUNDS).filter(([bound]) => Math.abs(node[bound]) < Number.MAX_SAFE_INTEGER);
  return [node.type ?? "any", ...bounds.map(([bound, sign]) => `${sign} ${node[bound]}`)].join(" ");
}

/** A default that the method fills in itself is only in the help. It counts where it is one value. */
export const statedDefault = (help = "") => /[(; ]default: [`"]?([\w.-]+)[`"]?[);]/.exec(help)?.[1];

function optionLines({ schema }, described) {
  const { properties, required = [] } = z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
  return described.map(({ name, default: fallback, description, tuned, onlyWith }) => {
    const node = name.split(".").reduce((parent, key) => parent.properties[key], { properties });
    const value = JSON.stringify(fallback) ?? statedDefault(description);
    const condition = onlyWith && `only with ${onlyWith.option} ${onlyWith.values.join(" or ")}`;
    const facts = [
      value !== undefined && `default ${value}`,
      required.includes(name) && "required",
      tuned && "tuned",
      condition,
    ];
    return [`${name}: ${valuesOf(node)}`, ...facts.filter(Boolean)].join("; ");
  });
}

function factsOf({ needs, estimates, timeSeries, guarantees, outputs = {}, tuning, tiled }) {
  const rule = Object.entries(tuning ?? {}).filter(([name]) =>
    ["by", "folds", "split", "holdout", "loss", "search"].includes(name),
  );
  return [
    `(needs) ${needs}${timeSeries ? " in time order" : ""}${tiled ? ", or tiles" : ""}`,
    `(estimates) ${[estimates, ...guarantees.toSorted()].join(", ")}`,
    Object.keys(outputs).length > 0 && `(outputs) ${Object.keys(outputs).sort().join(", ")}`,
    rule.length > 0 &&
      `(tuning) ${rule
        .sort()
        .map((pair) => pair.join(" "))
        .join(", ")}`,
  ].filter(Boolean);
}

/** The common options of `reference` stand first and in full. The other methods list those in which they differ. */
export function describeMethods(estimators, describeOptions, reference) {
  const linesOf = (estimator, common) =>
    optionLines(
      estimator,
      describeOptions(estimator).filter((option) => option.common === common),
    ).sort();
  const usual = linesOf(reference, true);
  const nameOf = (line) => /^\w+/.exec(line)[0];
  const blocks = estimators
    .toSorted((a, b) => (a.id < b.id ? -1 : 1))
    .map((estimator) => {
      const [own, common] = [linesOf(estimator, false), linesOf(estimator, true)];
      const lacking = new Set(
        usual.map(nameOf).filter((name) => ![...own, ...common].some((line) => nameOf(line) === name)),
      );
      const changed = common
        .filter((line) => !usual.includes(line))
        .map((line) => {
          const bare = (text) => text.replace(/; default .*/, "");
          const sameValues = usual.some((other) => bare(other) === bare(line));
          return sameValues ? `${nameOf(line)} ${/; default (.*)/.exec(line)?.[1] ?? "handed on"}` : line;
        });
      const differences = [...changed, ...[...lacking].map((name) => `no ${name}`)];
      return [
        estimator.id,
        ...factsOf(estimator),
        ...(differences.length > 0 ? [`(common) ${differences.join(", ")}`] : []),
        ...own,
      ];
    });
  return `${[["common options", ...usual], ...blocks].map((lines) => lines.join("\n  ")).join("\n")}\n`;
}
