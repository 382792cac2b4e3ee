import { DataError, UsageError } from "../errors.js";
import type { MomentSource } from "../moments/prepare.js";
import type { TuneOptions } from "../options/common.js";
import type { Warn } from "../run/session.js";

type Filled<Key extends keyof TuneOptions> = Required<Pick<TuneOptions, Key>> & Pick<TuneOptions, "gridSize">;

/** The `tune` option with every default filled in. */
export type TuneSettings =
  | ({ readonly by: "cv" } & Filled<"folds" | "split" | "loss" | "search">)
  | ({ readonly by: "bic" | "ebic" } & Filled<"search" | "gamma">);

/** The fewest rows from which a fold can form a covariance. */
const ROWS_PER_FOLD = 2;

/** Settles how to tune from what the user gave, the method's rule and the data. `names` are the options to tune. */
export function resolveTune(
  given: TuneOptions,
  rule: TuneOptions,
  source: MomentSource,
  names: readonly string[],
  warn: Warn,
): TuneSettings {
  const tuned = names.map((name) => `\`${name}\``).join(" and ");
  const { n } = source;
  if (n === undefined) {
    throw new UsageError(
      "cannot-tune",
      `A matrix alone is not enough to choose ${tuned}.`,
      `Give one value for ${tuned}, or the number of observations as \`n\`.`,
    );
  }
  const asksForFolds = (given.folds ?? given.split ?? given.loss) !== undefined;
  let by = given.by ?? (asksForFolds ? "cv" : (rule.by ?? "cv"));
  if (by === "cv" && source.kind === "covariance") {
    if (given.by || asksForFolds) {
      const cure = `Supply the observations, give one value for ${tuned}, or use \`tune.by: "bic"\`.`;
      throw new UsageError("cannot-tune", "Cross-validation needs observations, and the input is a matrix.", cure);
    }
    warn("tuned-by-bic", `A matrix cannot be cross-validated, so BIC chose ${tuned}.`);
    by = "bic";
  }
  const loss = given.loss ?? rule.loss ?? "frobenius";
  // Refining presumes a curve with one valley, which a method's author can vouch for only under its own score.
  const ownScore = by === (rule.by ?? "cv") && loss === (rule.loss ?? "frobenius");
  const search = given.search ?? (ownScore ? rule.search : undefined) ?? "exhaustive";
  const shared = { search, ...(given.gridSize && { gridSize: given.gridSize }) };
  if (by !== "cv") return { by, gamma: by === "ebic" ? (given.gamma ?? 0.5) : 0, ...shared };

  const split =
    given.split ?? (source.kind === "observations" && source.timeOrdered ? "forward" : (rule.split ?? "random"));
  const most = Math.floor(n / ROWS_PER_FOLD) - (split === "forward" ? 1 : 0);
  if (most < 2)
    throw new DataError("too-few-rows", `${n} rows are too few to cross-validate.`, `Give one value for ${tuned}.`);
  const folds = given.folds ?? Math.min(rule.folds ?? 5, most);
  if (folds > most) {
    throw new UsageError(
      "bad-option",
      `${n} rows cannot fill ${folds} folds with two rows each.`,
      `Set \`tune.folds\` to ${most} or less.`,
    );
  }
  return { by, folds, split, loss, ...shared };
}
