import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { DenseMatrix, SparseMatrix } from "@covarium/core";
import { describe, expect, it } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { scratchFolder } from "../../../../test/support/scratch.js";
import { fixture, whole } from "../../test/sources.js";
import { readMatrix, readTable, writeTable } from "../index.js";

const values = [
  [185.64, 12.5, 1234567, 0.012],
  [184.25, -13.25, 2345678, -0.034],
  [1181.91, 11.125, 987654, NaN],
  [181.18, 14, 1500000, 0.021],
  [185.56, 10.75, 1200, -0.0075],
  [179.5, 9.5, 64000, 0.00002],
];

describe("what R, pandas, NumPy, LibreOffice and DuckDB wrote", () => {
  it.each(readdirSync(fixture(".")).filter((name) => !/^(?:make|estimate|\.)/.test(name)))(
    "%s is the table",
    async (name) => {
      const [named, labelled] = [!name.endsWith(".npy"), !/^numpy|string/.test(name)];
      const table = await readTable(fixture(name), labelled ? { text: ["name"] } : {});
      expect(table.rows.to2DArray()).toEqual(values);
      expect(table.variables).toEqual(named ? ["AAPL", "Société", "volume", "gain"] : ["V1", "V2", "V3", "V4"]);
      expect(table.timeOrdered).toBe(name.startsWith("numpy") ? undefined : true);
      expect(table.text.name?.slice(1, 3)).toEqual(labelled ? ['gamma, "d"', "café"] : undefined);
    },
  );

  it.each(["duckdb-zstd.parquet", "pandas.xlsx", "numpy.npy", "pandas.jsonl"])(
    "%s is known by its bytes, under gzip too",
    async (name) => {
      expect((await readTable(whole(gzipSync(readFileSync(fixture(name)))))).rows.to2DArray()).toEqual(values);
    },
  );

  it("refuses an option that its format would ignore", async () => {
    await expect(readTable(fixture("numpy.npy"), { delimiter: ";" })).rejects.toThrow(/`delimiter` does not apply/);
    await expect(readTable(fixture("table.csv"), { sheet: 1 })).rejects.toThrow(/`sheet` does not apply/);
  });
});

it.each([
  '[{"9": 1, "2": NaN}, {"2": 4, "9": 3}]',
  '{"9": [1, 3], "2": [null, 4]}',
  '[["9", "2"], [1, null], [3, 4]]',
  '{"status": "ok", "results": [{"9": "1"}, {"9": "3", "2": "4"}]}',
  '{"variables": ["9", "2"], "rows": [[1, null], [3, 4]]}',
])("JSON such as %s keeps the order of its columns", async (content) => {
  const { variables, rows } = await readTable(whole(content), content.startsWith("[[") ? { header: true } : {});
  expect([variables, rows.to1DArray()]).toEqual([
    ["9", "2"],
    [1, NaN, 3, 4],
  ]);
});

it("a workbook's table is found behind its cover and its margins, or chosen", async () => {
  const bytes = await writeWorkbook([
    { sheet: "Cover", data: [["Made in", 2024]] },
    { sheet: "Data", data: [[null, "Returns"], [], [null, "a", "b"], [null, 1.5, 2], [null, 3, "x"], [null, 5, 6]] },
    { sheet: "2", data: [["c"], [1.5], [7]] },
  ]).toBuffer();
  const read = (options) => readTable(whole(bytes), options);
  expect(await read({ na: ["x"] })).toMatchObject({
    variables: ["a", "b"],
    notices: [expect.stringMatching(/"Data".*`sheet`/), expect.stringMatching(/row 3/)],
  });
  await expect(read({ sheet: 2 })).rejects.toThrow(/Row 5 of the input, column "b", holds "x"/);
  expect((await read({ sheet: "2" })).variables).toEqual(["c"]);
  await expect(read({ sheet: "Z" })).rejects.toThrow(/no sheet "Z".*"Cover", "Data", "2"/);
});

const variables = ["=1+1", "@x", "'=y", "-1", "MARCH1", "007", "#id", 'é, "q"'];
const matrix = DenseMatrix.symmetric(8, (i, j) => (j - i > 2 ? 0 : Math.sin(1 + i + 8 * j) * 10 ** (9 * i - 30)));

async function written(...names) {
  const folder = scratchFolder();
  for (const name of names) await writeTable(join(folder, name), { variables, matrix });
  return folder;
}

describe("what we write", () => {
  it.each(["m.csv", "m.xlsx", "m.mtx", "m.mtx.gz", "m.npy"])("%s reads back with every bit and name", async (name) => {
    const read = await readMatrix(join(await written(name), name));
    expect(read).toMatchObject({ matrix, notices: [], ...(name !== "m.npy" && { variables }) });
  });

  it.each(["t.csv", "t.xlsx"])("%s of observations under names that are numbers reads back", async (name) => {
    const path = join(scratchFolder(), name);
    const table = { variables: ["9", "4"], rows: new DenseMatrix(2, 2, Float64Array.of(5, NaN, 2, 1)) };
    await writeTable(path, table);
    expect(await readTable(path)).toMatchObject({ ...table, notices: [] });
  });

  it("as CSV has no cell that a spreadsheet would run", async () => {
    const cells = readFileSync(join(await written("m.csv"), "m.csv"), "utf8").split(/[,\n]/);
    expect(cells.filter((cell) => /^"?[=@]/.test(cell))).toEqual([]);
  });

  it("as Matrix Market lists a triangle only of what is symmetric", async () => {
    const path = join(scratchFolder(), "m.mtx");
    const factor = SparseMatrix.fromEntries(2, 2, (emit) => [emit(1, 0, 0), emit(0.5, 1, 0), emit(1, 1, 1)]);
    await writeTable(path, { variables: ["a", "b"], matrix: factor });
    expect(readFileSync(path, "utf8")).toMatch(/ general\n.*\n2 2 3\n1 1 1\n2 1 0.5\n2 2 1\n$/s);
  });

  it("is refused if the format cannot hold it", async () => {
    const folder = scratchFolder();
    await expect(writeTable(join(folder, "t.npy"), { header: ["a"], cells: [["x"]] })).rejects.toThrow(/only numbers/);
    await expect(writeTable(join(folder, "t.xlsx"), { header: Array(20_000).fill("a"), cells: [] })).rejects.toThrow(
      /16,384 columns/,
    );
  });
});

const python = process.env.COVARIUM_PYTHON ?? "/usr/bin/python3";
const rscript = process.env.COVARIUM_RSCRIPT ?? "Rscript";

/** What a program prints, or a skip if it or its libraries are not installed. */
function run(skip, cwd, program, ...args) {
  const { error, status, stdout, stderr } = spawnSync(program, args, { cwd, encoding: "utf8" });
  skip(
    error !== undefined || /ModuleNotFoundError|there is no package called/.test(stderr),
    `${program} is not set up`,
  );
  expect(status, stderr).toBe(0);
  return stdout;
}

describe("others read ours:", () => {
  it("NumPy, SciPy and openpyxl, with every name as text", async ({ skip }) => {
    const script = `import json, numpy, openpyxl, scipy.io
rows = list(openpyxl.load_workbook("m.xlsx").active.rows)
print(json.dumps({"matrices": [numpy.load("m.npy").tolist(), scipy.io.mmread("m.mtx").toarray().tolist(),
  [[cell.value for cell in row[1:]] for row in rows[1:]]], "names": [[cell.value, cell.data_type] for cell in rows[0][1:]]}))`;
    const found = JSON.parse(run(skip, await written("m.npy", "m.mtx", "m.xlsx"), python, "-c", script));
    expect(found).toEqual({
      matrices: Array(3).fill(matrix.to2DArray()),
      names: variables.map((name) => [name.replace("'", "''"), "s"]),
    });
  });

  it("R", async ({ skip }) => {
    const script = `cat(sprintf("%.17g", c(as.matrix(read.csv("m.csv", row.names = 1)), as.matrix(Matrix::readMM("m.mtx")))))`;
    const found = run(skip, await written("m.csv", "m.mtx"), rscript, "--vanilla", "-e", script).split(" ");
    // R's own parser may be off in the last bit.
    const errors = found.map((text, k) => Math.abs(text - matrix.data[k % 64]) / (Math.abs(matrix.data[k % 64]) || 1));
    expect([found.length, errors.every((error) => error <= Number.EPSILON)]).toEqual([128, true]);
  });
});
