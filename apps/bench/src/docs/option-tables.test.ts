import { registry } from "@covarium/cli/dist/plugins.js";
import { describe, expect, it } from "vitest";
import { optionTable, readPages, withOptionTables } from "./option-tables.js";

const pages = readPages();

describe("the manual", () => {
  it.each([...pages])("has no stale table in %s", (_path, page) => {
    expect(page, "Run `npm run docs`").toBe(withOptionTables(page, registry));
  });
});

describe("a table", () => {
  it("gives the values and default of each own option, and no common one", () => {
    const table = optionTable(registry.get("threshold"));
    expect(table).toContain("| `lambda` | a number, or a list to tune over | tuned |");
    expect(table).toContain("| `rule` | `soft`, `hard`, `scad`, `mcp`, `adaptive-lasso` | `soft` |");
    expect(table).not.toContain("`seed`");
    expect(optionTable(registry.get("fspd"))).toContain("| `floor` | a number | 1e-5 of the mean variance |");
  });

  it("replaces what stands between its marks, and nothing else", () => {
    const page = (table) => `Before\n<!-- options: banding -->\n${table}\n<!-- /options -->\nAfter\n`.repeat(2);
    expect(withOptionTables(page("stale"), registry)).toBe(page(optionTable(registry.get("banding"))));
  });

  it("is refused without its closing mark, or for an unknown method", () => {
    const closed = (id) => `<!-- options: ${id} -->\n<!-- /options -->\n`;
    expect(() => withOptionTables(`<!-- options: fspd -->\nProse\n${closed("banding")}`, registry)).toThrow(
      /fspd has no end/,
    );
    expect(() => withOptionTables(closed("bandage"), registry)).toThrow(/no method "bandage"/);
  });
});
