// From the suspects of a screen to the bad cells, each with the best prediction that the table allows.
import type { Backend, Dense } from "@covarium/linalg";
import type { BadCell, Cell, CellScreen } from "./cells.js";
import { CellPredictor } from "./predict.js";
import { FEWEST_ROWS } from "./rows.js";
import { likelyErrors } from "./weigh.js";

/** The bad cells of the screen's own rows, which must come first, or of others. The `codes` are among them. */
export type Judge = (rows: Dense, codes: readonly Cell[]) => BadCell[];

/** A cell with the standard deviation of its prediction, where a sharper model than the screen's made that. */
type Predicted = BadCell & { readonly error?: number };

const inOrder = (cells: Cell[]): Cell[] => cells.sort((a, b) => a.i - b.i || a.j - b.j);
/** In scales. A volatile stock can fall as far as a split would take it, but a calm one does not. */
const SURE_SPLIT = 20;

/** Where most of the returns that look like splits surely are, the prices were not adjusted, and the others are splits too. */
function doubtIn(cells: readonly Cell[]): (cell: Cell) => boolean {
  const splits = cells.filter(({ reason }) => reason === "split");
  const unadjusted = 2 * splits.filter(({ z }) => Math.abs(z) >= SURE_SPLIT).length > splits.length;
  return ({ reason, z }) => reason === "outlier" || (reason === "split" && !unadjusted && Math.abs(z) < SURE_SPLIT);
}

const guessesOf = (cells: readonly BadCell[]): number[] => cells.map(({ prediction }) => prediction);

function createSharpener(
  screen: CellScreen,
  own: Dense,
  backend: Backend,
): (cells: BadCell[], rows: Dense) => Predicted[] {
  let [ownCells, predictor]: [BadCell[], CellPredictor?] = [[]];
  return (cells, rows) => {
    if (rows === own) [ownCells, predictor] = [cells, undefined];
    if (cells.length === 0 || own.rows < FEWEST_ROWS || !screen.isBlunt(cells)) return cells;
    predictor ??= new CellPredictor(own, ownCells, guessesOf(ownCells), backend);
    const { means, errors } = rows === own ? predictor.own : predictor.predict(rows, cells, guessesOf(cells));
    return cells.map((cell, k) => ({ ...cell, prediction: means[k], error: errors[k] }));
  };
}

/** It takes the suspects that their rows do not clear, or if `blind` only the codes. */
export function createJudge(screen: CellScreen, own: Dense, blind: boolean, backend: Backend): Judge {
  const sharpened = createSharpener(screen, own, backend);
  return (rows, codes) =>
    sharpened(screen.judge(inOrder([...codes, ...(blind ? [] : screen.suspects(rows))]), rows), rows);
}

/** For the screen's own rows alone. It also needs the weight of the evidence to be against a long tail. */
export function createCautiousJudge(screen: CellScreen, own: Dense, backend: Backend): Judge {
  const sharpened = createSharpener(screen, own, backend);
  return (_rows, codes) => {
    // A code that was not sure enough to be a gap by now is one more far value.
    const suspects = screen
      .suspects()
      // A few values can lie close together by chance.
      .filter(({ z }) => own.rows >= FEWEST_ROWS || Math.abs(z) > 1e4)
      .map((cell): Cell => (cell.reason === "code" ? { ...cell, reason: "outlier" } : cell));
    const judged = sharpened(screen.judge(inOrder([...codes, ...suspects])), own);
    // Where the row all but fixes a value, a miss counts for more than its distance from the median shows.
    const sized = judged.map((cell) => {
      const miss = Math.abs(own.data[cell.i * own.columns + cell.j] - cell.prediction) / (cell.error ?? Number.NaN);
      return miss > 0 ? { ...cell, z: Math.sign(cell.z) * Math.sqrt(miss * Math.abs(cell.z)) } : cell;
    });
    const inDoubt = doubtIn(judged);
    const errors = likelyErrors(
      own,
      screen.profiles,
      sized.filter((_, k) => inDoubt(judged[k])),
      judged.filter((cell) => !inDoubt(cell)),
    );
    const bad = judged.filter((cell, k) => !inDoubt(cell) || errors.has(sized[k]));
    // The values that were spared now help to predict the others.
    return bad.length < judged.length ? sharpened(bad, own) : bad;
  };
}
