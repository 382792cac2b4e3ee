// What `network` can write. Each output is checked before the work, and says which parts of the result it needs.
import { UsageError } from "@covarium/core";
import { checkDestination, writeTable, writeText } from "@covarium/io";
import { toGraphML } from "@covarium/network";
import { tell, withFlags } from "../messages.js";
import { destinations } from "../paths.js";
import { reportTitle, writeReport } from "../reporting.js";
import { describeComparison, differenceRecords } from "./comparison.js";
import { graphOf, measureOf, type NetworkFlags, type NetworkResult } from "./result.js";

interface Writing {
  readonly file: string;
  readonly notices: readonly string[];
  readonly signal: AbortSignal;
}

interface Format {
  readonly name: RegExp;
  /** A figure needs the nodes too. */
  readonly needs?: "nodes" | "figure";
  write(path: string, result: Required<NetworkResult>, writing: Writing): Promise<void>;
}

export interface Output extends Format {
  readonly path: string;
  /** What it holds, in words. */
  readonly content: string;
}

const EDGE_COLUMNS = ["from", "to", "weight", "partialCorrelation", "lower", "upper", "pValue", "qValue"];
const BOOTSTRAP_COLUMNS = ["frequency", "bootstrapLower", "bootstrapUpper"];
const NODE_COLUMNS = ["variable", "degree", "strength", "expectedInfluence", "betweenness", "community"];
const TABLES = ".csv, .tsv or .xlsx";

/** Any further fields of the records follow the `columns`. */
function table(
  columns: readonly string[],
  recordsOf: (result: Required<NetworkResult>) => readonly object[],
  needs?: Format["needs"],
): Format {
  return {
    name: /^-$|\.(csv|tsv|xlsx)(\.gz)?$/i,
    needs,
    write(path, result, { signal }) {
      const records = recordsOf(result);
      const header = [...new Set([...columns, ...Object.keys(records[0] ?? {})])];
      const cells = records.map((record) => header.map((name) => Object(record)[name] ?? ""));
      return writeTable(path, { header, cells }, { signal });
    },
  };
}

const graphML: Format = {
  name: /\.graphml(\.gz)?$/i,
  needs: "nodes",
  write: (path, { network, nodes }, { signal }) => writeText(path, toGraphML(network, nodes), { signal }),
};

const svg: Format = {
  name: /\.svg$/i,
  needs: "figure",
  write: (path, { figure }, { signal }) => writeText(path, figure.svg, { signal }),
};

const png: Format = {
  name: /\.png$/i,
  needs: "figure",
  async write(path, { figure }, { signal }) {
    const { pngOf, FOREIGN } = await import("./png.js");
    if (FOREIGN.test(figure.svg))
      tell("warning", "The font of a PNG lacks some letters of the names. End the name of the figure in .svg.");
    await writeText(path, await pngOf(figure), { signal });
  },
};

const page: Format = {
  name: /\.html?$/i,
  needs: "figure",
  write(report, { network, comparison, figure }, { file, notices, signal }) {
    const compared = describeComparison(comparison).map(([label, text]) => ({ message: `${label}: ${text}` }));
    const shown = {
      ...graphOf(network),
      figure,
      measure: measureOf(network),
      notes: [...network.notes, ...compared],
      warnings: [...network.warnings, ...(comparison?.warnings ?? [])],
    };
    return writeReport({ report }, { title: reportTitle(file), network: shown, notices }, signal);
  },
};

function printJson(_path: string, { network, nodes, comparison }: NetworkResult): Promise<void> {
  const plainArrays = (_key: string, value: unknown): unknown =>
    ArrayBuffer.isView(value) ? [...(value as Float64Array)] : value;
  const worded = (list: typeof network.notes) =>
    list.map(({ code, message }) => ({ code, message: withFlags(message) }));
  const { notes, warnings, preparation, ...rest } = network;
  const dropped = preparation?.dropped ?? [];
  const saved = {
    format: "covarium-network",
    version: 1,
    ...rest,
    nodes,
    dropped,
    notes: worded(notes),
    warnings: worded(warnings),
    comparison: comparison && { ...comparison, notes: worded(comparison.notes), warnings: worded(comparison.warnings) },
  };
  return new Promise((done) => process.stdout.write(`${JSON.stringify(saved, plainArrays)}\n`, () => done()));
}

export async function planOutputs(file: string, flags: NetworkFlags): Promise<Output[]> {
  const edges = table([...EDGE_COLUMNS, ...(flags.bootstrap ? BOOTSTRAP_COLUMNS : [])], ({ network }) => network.edges);
  const asked: [flag: string, path: string | undefined, content: string, endings: string, ...Format[]][] = [
    ["--out-edges", flags.outEdges, "the edges", ".csv, .tsv, .xlsx or .graphml", edges, graphML],
    ["--out-nodes", flags.outNodes, "the nodes", TABLES, table(NODE_COLUMNS, ({ nodes }) => nodes, "nodes")],
    [
      "--out-differences",
      flags.outDifferences,
      "the differences",
      TABLES,
      table([], ({ comparison }) => differenceRecords(comparison)),
    ],
    [
      "--out-layout",
      flags.outLayout,
      "the layout",
      TABLES,
      table(["variable", "x", "y"], ({ figure }) => figure.layout, "figure"),
    ],
    ["--figure", flags.figure, "the figure", ".svg or .png", svg, png],
    ["--report", flags.report, "a report", ".html", page],
  ];
  const reserve = destinations([file, flags.confounds, flags.nodeGroups, flags.layout], flags.json);
  const outputs: Output[] = [];
  for (const [flag, path, content, endings, ...formats] of asked) {
    if (path === undefined) continue;
    await reserve(flag, path);
    const format = formats.find(({ name }) => name.test(path));
    if (!format)
      throw new UsageError(
        "unknown-format",
        `${flag} cannot write ${content} to ${path}.`,
        `End the name in ${endings}.`,
      );
    // Naming any format leaves only the check that the path can be written.
    await checkDestination(path, { format: "csv" });
    outputs.push({ ...format, path, content });
  }
  if (flags.json) outputs.push({ name: /^-$/, needs: "nodes", write: printJson, path: "-", content: "the network" });
  return outputs;
}
