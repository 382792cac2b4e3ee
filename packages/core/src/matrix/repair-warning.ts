// What a repair did to the entries, said when that is enough to change a conclusion.
import { wasmBackend } from "@covarium/linalg";
import { listNames, type Warn } from "../base/errors.js";
import type { EntryVisitor } from "./dense.js";
import type { StoredMatrix } from "./linear-map.js";
import { LowRankMatrix, range } from "./low-rank.js";
import type { Repair } from "./repair.js";
import { correlationOf, type SymmetricMatrix } from "./symmetric.js";

/** A repair moved much if it changed a correlation by this, or a diagonal entry by this share of itself. */
const MUCH = { correlation: 0.1, diagonal: 0.25 };
/** Diagonal entries this many times apart are in unlike units. */
const UNLIKE = 100;

/** The fit that was repaired. */
interface Repaired {
  readonly variables: readonly string[];
  readonly estimates: "covariance" | "precision";
  readonly matrix: SymmetricMatrix;
  readonly lowRank?: LowRankMatrix;
  readonly scale: Float64Array | undefined;
  readonly options: { readonly missing?: string };
}

/** Of factors, so many variables have all their pairs looked at: those that the factors explain best. */
const MOST_VARIABLES = 1000;

type PairVisitor = (before: number, ...after: Parameters<EntryVisitor>) => void;

/** A repair removes no nonzero entry, but `clip` adds some. */
function forEachPair(before: StoredMatrix, after: StoredMatrix, visit: PairVisitor): void {
  const listed = after instanceof LowRankMatrix ? after.residual : after;
  listed.forEachNonzero((value, i, j) => {
    if (i < j) visit(before.get(i, j), listed === after ? value : after.get(i, j), i, j);
  });
  if (!(before instanceof LowRankMatrix && after instanceof LowRankMatrix)) return;
  const left = before.diag().map((variance, j) => before.residual.get(j, j) / variance || 0);
  const members = range(before.rows)
    .sort((i, j) => left[i] - left[j])
    .slice(0, MOST_VARIABLES)
    .sort((i, j) => i - j);
  const [old, now] = [before, after].map((a) => a.block(members, members, wasmBackend));
  now.forEachNonzero((value, a, b) => a < b && visit(old.get(a, b), value, members[a], members[b]));
}

/** The pair whose entry at unit diagonal moved most. */
function largestMove(before: StoredMatrix, after: StoredMatrix): { pair: number[]; from: number; to: number } {
  const [oldRoots, newRoots] = [before, after].map((a) => a.diag().map(Math.sqrt));
  let most = { pair: [0, 0], from: 0, to: 0 };
  forEachPair(before, after, (old, value, i, j) => {
    if (!(oldRoots[i] > 0 && oldRoots[j] > 0)) return;
    const from = correlationOf(old, oldRoots[i], oldRoots[j]);
    const to = correlationOf(value, newRoots[i], newRoots[j]);
    if (Math.abs(to - from) > Math.abs(most.to - most.from)) most = { pair: [i, j], from, to };
  });
  return most;
}

function cureFor(fitted: Repaired, { by, floor, smallestEigenvalueBefore, unitFree }: Repair): string {
  const { scale, options } = fitted;
  const diagonal = (fitted.lowRank ?? fitted.matrix).diag().sort((a, b) => a - b);
  if (!(unitFree || scale) && diagonal[diagonal.length - 1] > UNLIKE * diagonal[0] && diagonal[0] > 0)
    return "The variables are in unlike units, and `floor` is in those units: leave it out, or use `standardize: true`.";
  if (floor > -smallestEigenvalueBefore) return "Most of that is due to `floor`: lower it.";
  if (options.missing === "pairwise")
    return 'Covariances from different rows can contradict each other: use `missing: "em"`, whose covariances agree.';
  const milder = by === "fspd" ? ' `repair: "clip"` moves the entries less, but fills in the zeros.' : "";
  return `The matrix was far from positive definite: check that entry, or use a method that is positive definite by construction.${milder}`;
}

/** Warns if a repair moved a correlation or a variance much, and says which, how far, and what to do. */
export function warnOfRepair(
  fitted: Repaired,
  { matrix, repair }: { readonly matrix: SymmetricMatrix | LowRankMatrix; readonly repair: Repair },
  warn: Warn,
): void {
  if (!repair.changed) return;
  const { variables, estimates } = fitted;
  const [entry, sign, diagonalEntry] =
    estimates === "covariance" ? ["correlation", 1, "variance"] : ["partial correlation", -1, "precision"];
  const before = fitted.lowRank ?? fitted.matrix;
  const { pair, from, to } = largestMove(before, matrix);
  const growth = before.diag().map((value, j) => (value > 0 ? matrix.get(j, j) / value : 1));
  const j = growth.reduce((most, ratio, k) => (Math.abs(ratio - 1) > Math.abs(growth[most] - 1) ? k : most), 0);
  const [move, grew] = [Math.abs(to - from), Math.abs(growth[j] - 1) > MUCH.diagonal];
  if (move <= MUCH.correlation && !grew) return;
  const [first, second, own] = [...pair, j].map((k) => listNames([variables[k]]));
  const findings = [
    move > 0 &&
      `moved the ${entry}s by up to ${move.toFixed(3)}: that of ${first} and ${second} went from ${(sign * from).toFixed(3)} to ${(sign * to).toFixed(3)}`,
    grew && `multiplied the ${diagonalEntry} of ${own} by ${Number(growth[j].toPrecision(3))}`,
  ].filter(Boolean);
  warn("repair-moved-much", `The repair ${findings.join(". It ")}. ${cureFor(fitted, repair)}`);
}
