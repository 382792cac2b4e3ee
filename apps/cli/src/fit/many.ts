// Fits each of many files in one process.
import type { SubjectMatrix } from "@covarium/analysis";
import { AbortError, DataError, type Estimate, type Estimator, fit, type RunOptions, UsageError } from "@covarium/core";
import { writeTable } from "@covarium/io";
import { flagName, reportError, tell } from "../messages.js";
import { interruptSignal, runWithFlags } from "../running.js";
import { aligned } from "../tables.js";
import { count, short } from "../wording.js";
import { releaseHeld } from "./held.js";
import { readForFit, rowCountOf } from "./inputs.js";
import { type Plan, planMany, type Subject } from "./many-plan.js";
import { Remarks } from "./many-remarks.js";
import { checkOutputSizes, planOutputs, writeOutputs } from "./outputs.js";
import type { FitFlags } from "./run.js";
import { givesFactors, workloadOf } from "./workload.js";

type Read = Awaited<ReturnType<typeof readForFit>>;

interface Done {
  readonly cells: readonly string[];
  /** Kept only for a mean. */
  readonly kept?: SubjectMatrix;
}

function cellsOf({ method, description, tuning, variables }: Estimate, rows: number | undefined): string[] {
  const tuned = Object.entries(tuning?.best.values ?? {}).map(([name, value]) => `${flagName(name)} = ${short(value)}`);
  return [
    String(rows ?? "-"),
    String(variables.length),
    description?.choice?.method ?? method,
    tuned.join(", ") || "-",
  ];
}

async function fitOne(
  estimator: Estimator,
  { file, out }: Subject,
  read: Read,
  flags: FitFlags,
  run: RunOptions,
): Promise<Done> {
  const { input, options, held } = read;
  const [p, n] = [input.variables.length, rowCountOf(input)];
  const matrix = flags.outFormat === "json" ? undefined : flags.matrix;
  const outputs = await planOutputs(estimator, file, { ...flags, out, matrix });
  await checkOutputSizes(outputs, p, input.kind === "observations" && givesFactors(estimator, options, p, n));
  const { estimate } = await releaseHeld(held, fit(estimator, input, options, run));
  for (const { message } of estimate.warnings) tell("warning", message);
  const name = flags.matrix === "partial-correlation" ? "partialCorrelation" : (flags.matrix ?? "covariance");
  const kept = flags.groupMean && { name: file, variables: estimate.variables, matrix: estimate[name] };
  await writeOutputs(outputs, estimate, input, run.signal as AbortSignal);
  return { cells: cellsOf(estimate, n), kept };
}

async function writeMean(
  path: string,
  done: ReadonlyMap<Subject, Done>,
  { groupMean: space }: FitFlags,
  run: RunOptions,
): Promise<void> {
  const { groupMean } = await import("@covarium/analysis");
  const subjects = [...done.values()].map(({ kept }) => kept as SubjectMatrix);
  const { variables, mean, embeddings = [] } = await groupMean(subjects, { space }, run);
  await writeTable(path, { variables, matrix: mean }, run);
  for (const [k, { tangent }] of [...done.keys()].entries())
    if (tangent) await writeTable(tangent, { variables, matrix: embeddings[k] }, run);
}

function summarize(
  { subjects }: Plan,
  done: ReadonlyMap<Subject, Done>,
  failed: ReadonlyMap<Subject, unknown>,
  remarks: Remarks,
): string {
  const rows = subjects.map((subject) => {
    const cells = done.get(subject)?.cells;
    const outcome = cells
      ? [...cells, String(remarks.warningsOf(subject.file)), subject.out]
      : [..."-----", failed.has(subject) ? "nothing: it failed" : "nothing"];
    return [subject.file, ...outcome];
  });
  return aligned([["File", "Rows", "Variables", "Method", "Tuning", "Warnings", "Wrote"], ...rows]);
}

export async function runMany(
  estimator: Estimator,
  files: readonly string[],
  flags: FitFlags,
  given: Record<string, unknown>,
): Promise<void> {
  const named = Object.values(flags).filter((value) => typeof value === "string");
  const plan = await planMany(files, named, flags);
  const [signal, remarks] = [interruptSignal(), new Remarks()];
  const [done, failed] = [new Map<Subject, Done>(), new Map<Subject, unknown>()];
  const attempt = <Result>(subject: Subject, work: () => Promise<Result>): Promise<Result | undefined> =>
    remarks.about(subject.file, () =>
      work().catch((error: unknown) => {
        if (error instanceof AbortError) throw error;
        reportError(error);
        failed.set(subject, error);
        return undefined;
      }),
    );
  const waiting = [...plan.subjects];
  async function readNext(): Promise<[Subject, Read] | undefined> {
    for (let subject = waiting.shift(); subject; subject = waiting.shift()) {
      const { file } = subject;
      const read = await attempt(subject, () => readForFit(estimator, given, file, { ...flags, keepLabels: true }));
      if (read) return [subject, read];
    }
    return undefined;
  }

  let averaged = false;
  try {
    let next = await readNext();
    if (next) {
      // The threads are started once, for a problem like the first.
      const [, { input, options }] = next;
      await runWithFlags(
        flags,
        workloadOf(estimator, options, input.variables.length, rowCountOf(input)),
        signal,
        async (run) => {
          for (; next; next = await readNext()) {
            const [subject, read] = next;
            const result = await attempt(subject, () => fitOne(estimator, subject, read, flags, run));
            if (result) done.set(subject, result);
          }
          if (!plan.mean || done.size === 0) return;
          await writeMean(plan.mean, done, flags, run);
          averaged = true;
        },
      );
    }
  } catch (error) {
    throw error instanceof AbortError ? Object.assign(error, { written: done.size }) : error;
  } finally {
    remarks.print(files.length);
    if (done.size > 0) process.stdout.write(summarize(plan, done, failed, remarks));
  }
  if (averaged) {
    const [kind, more] =
      flags.groupMean === "tangent" ? ["geometric mean", ", and each embedding as NAME.tangent"] : ["mean", ""];
    const matrix = (flags.matrix ?? "covariance").replace("-", " ");
    process.stdout.write(
      `\nWrote the ${kind} of the ${matrix} of ${count(done.size, "file")} to ${plan.mean}${more}.\n`,
    );
  }
  if (failed.size === 0) return;
  const problem = `${failed.size} of ${count(files.length, "file")} failed${averaged ? ", and the mean is of the rest" : ""}.`;
  const misused = done.size === 0 && [...failed.values()].every((error) => error instanceof UsageError);
  throw misused ? new UsageError("files-failed", problem, "") : new DataError("files-failed", problem, "");
}
