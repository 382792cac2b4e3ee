// Finds the bad cells of a sample, and sets them aside. A code is known by its value as it was given, and any other by
// what is left of it after the transform and the covariates, since a batch's offset can hide a cell or pass for one.
import type { Backend, Dense } from "@covarium/linalg";
import { DenseMatrix } from "../../matrix/dense.js";
import { type Recipe, type Sample, withRows } from "../input/sample.js";
import { looksLikeCode } from "../pilots/codes.js";
import { type BadCell, type Cell, CellScreen } from "../screen/cells.js";
import { createCautiousJudge, createJudge } from "../screen/judge.js";
import { gapsIn } from "../screen/predict.js";
import { applyAdjustment, learnAdjustment } from "./adjust.js";

export function withGaps<Kind extends Sample>(sample: Kind, cells: readonly Cell[]): Kind {
  if (cells.length === 0) return sample;
  const { rows: n, columns: p, data } = sample.rows;
  const rows = new DenseMatrix(n, p, data.slice());
  for (const { i, j } of cells) rows.set(i, j, Number.NaN);
  return { ...withRows(sample, rows), incomplete: true };
}

/**
 * Whoever did not ask for cleaning loses only a usual code, a negative one, or one that several columns share. Among counts
 * such a number also comes by chance, so it must outnumber the far values near it and, if it is small, recur and be rare as data.
 */
function surelyCodes(suspects: readonly Cell[], { columns: p, data }: Dense): ReadonlySet<number> {
  const valueIn = ({ i, j }: Cell): number => data[i * p + j];
  const found = new Map<number, { count: number; columns: Set<number>; all: number }>();
  for (const cell of suspects.filter(({ reason }) => reason === "code")) {
    const { count = 0, columns = new Set<number>() } = found.get(valueIn(cell)) ?? {};
    found.set(valueIn(cell), { count: count + 1, columns: columns.add(cell.j), all: 0 });
  }
  for (let k = 0; found.size > 0 && k < data.length; k++) {
    const entry = found.get(data[k]);
    if (entry) entry.all++;
  }
  const others = suspects.filter(({ reason }) => reason !== "code").map(valueIn);
  const sure = [...found].filter(([value, { count, columns, all }]) => {
    const usual = looksLikeCode(value) && value !== 9;
    const likely = usual || (Number.isInteger(value) && (value < 0 || columns.size > 1));
    const common = (usual && Math.abs(value) > 900) || (count >= 3 && 2 * count >= all);
    return likely && common && count > others.filter((other) => Math.abs(other / value - 1) < 0.15).length;
  });
  return new Set(sure.map(([value]) => value));
}

/** Gives the codes of the screen's rows, or of others. */
export function learnCodes(screen: CellScreen, { clean, marked }: Recipe): (rows: Dense) => Cell[] {
  if (marked) return (rows) => gapsIn(rows).map((place) => ({ ...place, z: 0, reason: "code" }));
  return (rows) => {
    const suspects = screen.suspects(rows);
    const codes = suspects.filter(({ reason }) => reason === "code");
    const sure = clean === "auto" ? surelyCodes(suspects, rows) : undefined;
    return codes.filter(({ i, j }) => sure?.has(rows.data[i * rows.columns + j]) ?? true);
  };
}

const ROUNDS = 4;

/** A wild value drags its whole group's residuals with it, so the worst of each column go first, and the rest are judged again. */
function resistantFit(sample: Sample, center: boolean, backend: Backend): (rows: Sample) => Dense {
  const aside: Cell[] = [];
  for (let round = 1; ; round++) {
    const rest = withGaps(sample, aside);
    const { step } = learnAdjustment(rest, center, backend);
    const residualsOf = (rows: Sample): Dense => applyAdjustment(step, rows, backend).rows;
    const suspects = round < ROUNDS ? new CellScreen(residualsOf(rest), backend).suspects() : [];
    if (suspects.length === 0) return residualsOf;
    const worst = new Map<number, number>();
    for (const { j, z } of suspects) worst.set(j, Math.max(worst.get(j) ?? 0, Math.abs(z)));
    for (const cell of suspects) if (Math.abs(cell.z) >= 0.6 * (worst.get(cell.j) as number)) aside.push(cell);
  }
}

/**
 * Gives the bad cells of these rows, and then of any others. The codes, which are gaps by now, are among them. `known` is
 * a screen of these very rows, if there is one.
 */
export function learnBadCells(
  sample: Sample,
  { center, clean, marked }: Recipe,
  known: CellScreen | undefined,
  backend: Backend,
): (rows: Sample, codes: readonly Cell[]) => BadCell[] {
  const residualsOf = sample.design ? resistantFit(sample, center, backend) : ({ rows }: Sample): Dense => rows;
  const own = residualsOf(sample);
  const screen = (!sample.design && known) || new CellScreen(own, backend, { eager: clean === "auto" });
  const judge =
    clean === "auto" && !marked
      ? createCautiousJudge(screen, own, backend)
      : createJudge(screen, own, Boolean(marked), backend);
  return (other, codes) => {
    const residuals = other === sample ? own : residualsOf(other);
    const cells = judge(residuals, codes);
    if (!sample.design) return cells;
    // The residuals of a table of zeros are minus what the covariates predict.
    const { data } = residualsOf(withRows(other, new DenseMatrix(other.n, own.columns)));
    return cells.map((cell) => ({ ...cell, prediction: cell.prediction - data[cell.i * own.columns + cell.j] }));
  };
}

export const keepsGaps = ({ missing, pilot }: Recipe): boolean =>
  missing === "em" || missing === "pairwise" || pilot === "polychoric";

/** A bad cell becomes a gap where the pilot is to deal with gaps, and else takes its prediction. `incomplete` is of before. */
export function replaceCells<Kind extends Sample>(
  sample: Kind,
  cells: readonly BadCell[],
  incomplete: boolean | undefined,
  recipe: Recipe,
): Kind {
  const blanked = withGaps(sample, cells);
  if (cells.length === 0 || keepsGaps(recipe)) return blanked;
  for (const { i, j, prediction } of cells) blanked.rows.data[i * blanked.rows.columns + j] = prediction;
  return { ...blanked, incomplete };
}
