// Where the results of many files go. It is all settled before the first fit.
import { mkdir, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import { ResourceError } from "@covarium/core";
import { checkDestination } from "@covarium/io";
import { flagName, refuse } from "../messages.js";
import type { FitFlags } from "./run.js";

export interface Subject {
  readonly file: string;
  readonly out: string;
  readonly tangent?: string;
}

export interface Plan {
  readonly subjects: readonly Subject[];
  readonly mean?: string;
}

const stemOf = (file: string): string =>
  basename(file)
    .replace(/\.gz$/i, "")
    .replace(/(?<=.)\.(?:csv|tsv|txt|tab|dat|1d|xlsx|parquet|npy|mtx|json)$/i, "");

async function identityOf(path: string): Promise<string | undefined> {
  const stats = await stat(path, { bigint: true }).catch(() => undefined);
  return stats && `${stats.dev}:${stats.ino}`;
}

function checkFlags(files: readonly string[], flags: FitFlags): void {
  const { outDir, outFormat, groupMean, matrix } = flags;
  if (!outDir) {
    const subject = files.length > 1 ? `A fit of ${files.length} files` : groupMean ? "--group-mean" : "--out-format";
    refuse(`${subject} needs a folder for the results.`, "Add --out-dir FOLDER.");
  }
  const single = Object.keys(flags).find((name) => /^(?:json|report|out|out(?!Dir$|Format$)[A-Z].*)$/.test(name));
  if (single)
    refuse(
      `--${flagName(single)} is for the result of one file, and does not go with --out-dir.`,
      "Leave it out. --out-format json keeps the whole of each estimate.",
    );
  if (files.includes("-")) refuse("Standard input has no name to give its result.", "Use --out, or name a file.");
  if (matrix && outFormat === "json" && !groupMean)
    refuse(
      "--matrix chooses what each result holds, unless that is JSON.",
      "Leave it out, or choose another --out-format.",
    );
  if (groupMean === "tangent" && matrix === "partial-correlation")
    refuse(
      "Partial correlations need not be positive definite, so they have no tangent space.",
      "Use --group-mean plain, or another --matrix.",
    );
}

/** `others` are further files that the command may read. */
export async function planMany(files: readonly string[], others: readonly string[], flags: FitFlags): Promise<Plan> {
  checkFlags(files, flags);
  const { outDir: folder = "", outFormat = "csv", groupMean } = flags;
  const ofMatrix = outFormat === "json" ? "csv" : outFormat;
  const inputs = new Map(
    await Promise.all([...files, ...others].map(async (file) => [await identityOf(file), file] as const)),
  );
  const taken = new Map<string, string>();
  async function claim(name: string, content: string): Promise<string> {
    // Names that differ only in case are one file on macOS and Windows.
    const [path, key] = [join(folder, name), name.toLowerCase()];
    if (taken.has(key))
      refuse(
        `The ${taken.get(key)} and the ${content} would both be written to ${path}.`,
        "Rename a file, or give each only once.",
      );
    taken.set(key, content);
    const identity = await identityOf(path);
    if (identity && inputs.has(identity))
      refuse(`The ${content} would overwrite the input ${inputs.get(identity)}.`, "Choose another --out-dir.");
    return path;
  }
  const mean = groupMean && (await claim(`group-mean.${ofMatrix}`, "group mean"));
  const subjects: Subject[] = [];
  for (const file of files) {
    const out = await claim(`${stemOf(file)}.${outFormat}`, `result of ${file}`);
    const tangent =
      groupMean === "tangent" ? await claim(`${stemOf(file)}.tangent.${ofMatrix}`, `embedding of ${file}`) : undefined;
    subjects.push({ file, out, tangent });
  }
  await mkdir(folder, { recursive: true }).catch((cause: NodeJS.ErrnoException) => {
    throw new ResourceError(
      "cannot-write",
      `The folder ${folder} cannot be made (${cause.code}).`,
      "Choose another --out-dir.",
      { cause },
    );
  });
  for (const path of [mean, ...subjects.flatMap(({ out, tangent }) => [out, tangent])])
    if (path) await checkDestination(path);
  return { subjects, mean };
}
