import { describe, expect, it } from "vitest";
import { stream, whole } from "../../test/sources.js";
import { readTable } from "../index.js";

const values = [
  [1200.5, -0.02],
  [980.25, 0.015],
  [1010, 0.4],
  [-3.5, -0.125],
  [77.75, 0.25],
];
const lines = values.map(String);
const body = lines.join("\n");
const before = (cells) => lines.map((line, i) => `${cells[i]},${line}`).join("\n");
const days = ["2024-01-30", "2024-01-31", "2024-02-01", "2024-02-02", "2024-02-13"];
const dated = `day,a,b\n${before(days)}`;
const read = (content, options) => readTable(stream(content, 7), options);

describe("a table gives its clean form, and says what was passed over", () => {
  it.each(
    Object.entries({
      "decimal commas": [`a;b\n${body.replaceAll(",", ";").replaceAll(".", ",")}`],
      "thousands and percents": [
        'a,b\n"1,200.5",−2%\n980.25,1.5%\n"1,010",40%\n(3.5),-12.5%\n77.75,25%',
        /1200.5.*-0.02.*-3.5/,
      ],
      "points for thousands": ["a;b\n1.200,5;-0,02\n980,25;0,015\n1.010;0,4\n-3,5;-0,125\n77,75;0,25", /"1.200,5"/],
      "aligned blanks": [`      a \t  b\n${lines.map((line) => `  ${line.replace(",", "    ")} `).join("\n")}`],
      "aligned labels with spaces": [
        `city  a  b\n${lines.map((line) => `New York  ${line.replace(",", "  ")}`).join("\n")}`,
        /"city"/,
      ],
      Markdown: [`| a | b |\n|---|---|\n${lines.map((line) => `| ${line.replace(",", " | ")} |`).join("\n")}`],
      "Excel's line for the separator": [`sep=;\na;b\n${body.replaceAll(",", ";")}`],
      "UTF-16 without a mark": [Buffer.from(`a,b\n${body}`, "utf16le")],
      "a title": [`Returns of "the fund", 2024\n\nday,a,b\n${before(days)}`, /starts at line 3.*`skip`/],
      "padded details of the export": [`Report,,\nRows,5,\n,,\n${dated}`, /starts at line 4/],
      "lines to skip": [`x,y\n1,2\na,b\n${body}`, undefined, { skip: 2 }],
      "names of groups": [`,Prices,\n${dated}`, /starts at line 2/],
      units: [`a,b\nkg,cm\n${body}`, /Line 2, "kg cm"/],
      "dashes for units": [`a,b\n-,-\n${body}`, /Line 2/],
      "pandas's two levels": [`Price,Close,Close\nTicker,a,b\nDate,,\n${before(days)}`, /Line 3, "Date"/],
      comments: [
        `# 5" wide, "open\na,b\n${lines.slice(0, 2).join("\n")}\n#9,9\n${lines.slice(2).join("\n")}`,
        /line 5: comments/,
      ],
      "names in a comment": [`# made today\n# a,b\n${body}`, /Line 2 is read as names/],
      "labels that start as comments do": [
        `ticket,a,b\n${before(["#1", "#2", "#3", "#4", "#5"])}`,
        /^Set aside "ticket": text.$/,
      ],
      "a footnote": [`${dated}\n\nSource: the exchange,,\nAll rights reserved`, /line 8 and 1 more below/],
      "the names again": [
        `a,b\n${lines.slice(0, 2).join("\n")}\na,b\n${lines.slice(2).join("\n")}`,
        /line 4: the names again/,
      ],
      "a total and a mean": [
        `${dated}\nTotal,3265,0.52\nMean,653,0.1\nN,5,5`,
        /line 7 \("Total"\), line 8 \("Mean"\).*`keepTotals/,
      ],
      "a total on top": [`day,a,b\nTotal,3265,0.52\n${before(days)}`, /line 2 \("Total"\)/],
      "a total without a label": [`a,b\n${body}\n3265,0.52`, /line 7 \(the sum of the others\)/],
      "a subtotal": [dated.replace("\n2024-02-01", "\nJan total,2180.75,-0.005\n2024-02-01"), /"Jan total"/],
      "row numbers": [`X,a,b\n${before([1, 2, 3, 4, 5])}`, /"X": row numbers.*`keepColumns`/],
      IDs: [`patient_id,a,b\n${before([17, 4, 99, 4, 23])}`, /"patient_id": IDs/],
      "codes with leading zeros": [`zip,a,b\n${before(["02139", 94305, 10027, "06520", 60637])}`, /"zip": IDs/],
      "one variable a row": [
        `gene,note,Length,s1,s2,s3,s4,s5\na,kinase,900,${values.map(([a]) => a)}\nb,unknown,70,${values.map(([, b]) => b)}`,
        /"note", "Length": not observations/,
        { transpose: true },
      ],
    }),
  )("with %s", async (_, [content, notice, options]) => {
    const table = await read(content, options);
    expect([table.variables, table.rows.to2DArray()]).toEqual([["a", "b"], values]);
    expect(table.notices.join(" ")).toMatch(notice ?? /^$/);
  });
});

describe("dates", () => {
  const forms = {
    ISO: days,
    "day first": ["30/01/2024", "31/01/2024", "01/02/2024", "02/02/2024", "13/02/2024"],
    "month first": ["1/30/24", "1/31/24", "2/1/24", "2/2/24", "2/13/24"],
    "in an order that only one reading gives": ["11/01/2024", "12/01/2024", "01/02/2024", "02/02/2024", "03/02/2024"],
    "named months": ["30-Jan-24", "31 January 2024", '"Feb 1, 2024"', "2 Feb 2024", "13FEB2024"],
    quarters: ["2023Q3", "2023Q4", "2024Q1", "2024Q2", "2024Q3"],
    "times over a change of clocks": ["01:30-04:00", "01:45-04:00", "01:00-05:00", "01:15-05:00", "13:00Z"].map(
      (time) => `2024-11-03 ${time}`,
    ),
    digits: [20240130, 20240131, 20240201, 20240202, 20240213],
    "months as digits": [202311, 202312, 202401, 202402, 202403],
    years: [2019, 2020, 2021, 2022, 2023],
    serials: [45321, 45322, 45323, 45324, 45335],
    "Unix times": [1706572800, 1706659200, 1706745600, 1706832000, 1707782400],
  };

  it.each(Object.entries(forms))("%s order the rows, oldest first", async (_, dates) => {
    const forward = await read(`when,a,b\n${before(dates)}`);
    const backward = await read(`when,a,b\n${before(dates).split("\n").reverse().join("\n")}`);
    for (const table of [forward, backward]) {
      expect(table).toMatchObject({ variables: ["a", "b"], setAside: ["when"], timeOrdered: true });
      expect([table.rows.to2DArray(), table.labels]).toEqual([
        values,
        dates.map((date) => String(date).replaceAll('"', "")),
      ]);
    }
    expect(backward.notices.at(-1)).toMatch(/newest to oldest, so the rows are reversed/);
  });

  it("that are excluded leave the rows alone", async () => {
    const table = await read(`day,a,b\n${before(days.toReversed())}`, { exclude: ["day"] });
    expect([table.rows.to2DArray(), table.timeOrdered]).toEqual([values, undefined]);
  });

  it("in no order leave the rows alone", async () => {
    const table = await read(`day,a,b\n${before([1, 0, 2, 4, 3].map((i) => days[i]))}`);
    expect([table.rows.to2DArray(), table.timeOrdered, table.notices.at(-1)]).toEqual([
      values,
      false,
      expect.stringMatching(/no order/),
    ]);
  });

  it("are found in the names of a table that is turned", async () => {
    const table = await read("ticker,20240103,20240102,20240101\na,3.5,2.5,1\nb,1.5,4.5,2", { transpose: true });
    expect([table.rows.getColumn(0), table.labels[0], table.timeOrdered]).toEqual([[1, 2.5, 3.5], "20240101", true]);
  });
});

describe("a guess", () => {
  it("can be overruled", async () => {
    const table = await read(`dose,a,b\n${before([1, 2, 3, 4, 5])}\n15,3265,0.52`, {
      keepColumns: ["dose"],
      keepTotals: true,
    });
    expect([table.variables, table.rows.rows, table.notices]).toEqual([["dose", "a", "b"], 6, []]);
  });

  it.each([
    ["x", [3, 8, 20, 21, 40]],
    ["x", [5012, 1733, 9120, 2207, 4410]],
    ["class", [1, 0, 0, 1, 1]],
  ])("that %s is a variable is announced", async (name, column) => {
    const { variables, notices } = await read(`${name},a,b\n${before(column)}`);
    expect([variables, notices]).toEqual([[name, "a", "b"], [expect.stringMatching(/^Kept .*`exclude`/)]]);
  });

  it("is not made that the last of some people is a maximum", async () => {
    expect((await read(`name,a,b\n${before(["Ada", "Bo", "Cy", "Di", "Max"])}`)).rows.to2DArray()).toEqual(values);
  });

  it("is not made of tickers, measured times or grades", async () => {
    const content = "grade,ID,DAY,time\naverage,0.1,0.2,310\ngood,0.3,-0.1,280\npoor,-0.2,0.4,295\naverage,0.5,0.1,301";
    expect(await read(content)).toMatchObject({
      variables: ["ID", "DAY", "time"],
      rows: { rows: 4 },
      notices: ['Set aside "grade": text.'],
    });
  });

  it.each([
    ["date,9984,6758\n2024-01-02,5,7\n2024-01-03,2,4", ["9984", "6758"]],
    ["country,2019,2020,2021\nPeru,5,9,7\nChad,2,4,1", ["2019", "2020", "2021"]],
    ['"9","4"\n5,7\n2,4', ["9", "4"]],
    ["a,b,a,a.1\n5,7,1,2\n2,4,1,3", ["a", "b", "a.2", "a.1"]],
    [",Close,Close,Open\n,x,y,x\n2024-01-02,5,7,1\n2024-01-03,2,4,2", ["Close x", "Close y", "Open x"]],
  ])("finds the names of %j", async (content, variables) => {
    expect(await read(content)).toMatchObject({ variables, rows: { rows: 2 } });
  });

  it.each([
    ["a,b\n1,5,2,5\n3,5,4,5", /Line 2 .* 4 cells, and line 1 has 2/],
    ["a,b\n1,5,2\n1,7,3\n3,5,4", /Line 2 .* 3 cells/],
    [`${dated}\nAnnual figures\n2024,1,2`, /Line 7 .* second table/],
    ["a,b\n<0.1,<0.1\n3,4\n5,6", /Line 2 .* "<0.1"/],
    ["a,b\n1,x\n3,4\n5,6", /Line 2 .* "x"/],
    [Buffer.from("d0cf11e0a1b11ae1", "hex"), /old .xls workbook/],
  ])("is not made where it could misread %j", async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});

it("a code page is named, or can be given", async () => {
  const bytes = Buffer.from([0xd6, 0xe5, 0xed, 0xe0, 0x2c, 0x80, ...Buffer.from("\n1,2\n3,5")]);
  expect(await read(bytes)).toMatchObject({
    variables: ["Öåíà", "€"],
    notices: [expect.stringMatching(/"Öåíà".*`encoding`/)],
  });
  expect(await read(bytes, { encoding: "windows-1251" })).toMatchObject({ variables: ["Цена", "Ђ"], notices: [] });
});

it("text and weights stay with their rows, as written", async () => {
  const content = "day,a,class,w\n2024-01-03,1.5,007,2\n2024-01-02,2.5,NA,0.5\n2024-01-01,4,1.0,1";
  expect(await read(content, { text: ["class"], rowWeights: "w" })).toMatchObject({
    variables: ["a"],
    text: { class: ["1.0", "NA", "007"] },
    rowWeights: [1, 0.5, 2],
  });
  await expect(read(content.replace("0.5", "-1"), { rowWeights: "w" })).rejects.toThrow(/Line 3 .* weight -1/);
});

it("a table that is turned has its text in rows, and its faults where the file has them", async () => {
  const content = ",s1,s2,s3,s4\nclass,x,y,x,y\ng1,1.5,2,3,9\ng2,4,5.5,7,1\ng3,1,oops,2,2";
  const table = await read(content, { transpose: true, text: ["class"], exclude: ["s4", "g3"] });
  expect(table).toMatchObject({
    variables: ["g1", "g2"],
    labels: ["s1", "s2", "s3"],
    text: { class: ["x", "y", "x"] },
  });
  await expect(read(content, { transpose: true })).rejects.toThrow(/Line 5 of the input, column "s2", holds "oops"/);
});

it("more spellings of missing can be given, and a vendor's code draws a warning", async () => {
  const content = "a,b\n1.5,-999.0\nND,2\n3,#N/A N/A\n4,1";
  expect((await read(content, { na: ["ND", "-999"] })).rows.to1DArray()).toEqual([1.5, NaN, NaN, 2, 3, NaN, 4, 1]);
  expect((await read(content, { na: ["ND"] })).warnings).toEqual([expect.stringMatching(/-999 in "b".*`na: "-999"`/)]);
});

describe("prices", () => {
  const prices = "day,a,b\n2024-01-04,99,8\n2024-01-03,110,NA\n2024-01-02,100,5\n2024-01-01,80,4";

  it("become returns, dated by their ends", async () => {
    const simple = await read(prices, { returns: "simple" });
    expect(simple.rows.to1DArray()).toEqual([0.25, 0.25, 0.1, NaN, -0.1, NaN]);
    expect(simple).toMatchObject({ labels: ["2024-01-02", "2024-01-03", "2024-01-04"], timeOrdered: true });
    expect((await read(prices, { returns: "log" })).rows.get(1, 0)).toBeCloseTo(Math.log(110 / 100), 15);
  });

  it.each([
    ["01-03", "01-02", /repeat/],
    ["01-03", "01-09", /no order/],
    ["110", "0", /Line 3 .* no price/],
  ])("are refused with %s as %s", async (old, fault, message) => {
    await expect(read(prices.replace(old, fault), { returns: "log" })).rejects.toThrow(message);
  });

  it("draw a warning as levels, and their returns do not", async () => {
    const level = [100, 20, 55];
    const step = (i, j) => 1 + 0.01 * Math.sin(1000 * Math.sin(i * 7.3 + j));
    const walk = Array.from({ length: 250 }, (_, i) => level.map((_, j) => (level[j] *= step(i, j))));
    const warnings = async (rows, options) => (await readTable(whole(`a,b,c\n${rows.join("\n")}`), options)).warnings;
    expect(await warnings(walk)).toEqual([expect.stringMatching(/price levels.*`input: "prices"`/)]);
    expect(await warnings(walk, { returns: "log" })).toEqual([]);
    expect(await warnings(walk.map((row, i) => row.map((_, j) => step(i, j))))).toEqual([]);
  });
});

it("a covariance matrix that is read as observations draws a warning", async () => {
  expect((await read(",a,b\na,2,0.5\nb,0.5,3")).warnings).toEqual([expect.stringMatching(/`input: "covariance"`/)]);
  expect((await read(",a,b\na,2,0.5\nb,0.6,3")).warnings).toEqual([]);
});
