import { join } from "node:path";
import { readTable, type TableFile } from "@covarium/io";

export function dataPath(name: string): string {
  return join(process.env.COVARIUM_SHARED ?? "../shared", "data", name);
}

/** The first genes of SRBCT, logged. */
export function genes(count: number): Promise<TableFile> {
  return readTable(dataPath("srbct.csv"), { log: true, columns: Array.from({ length: count }, (_, j) => `g${j + 1}`) });
}
