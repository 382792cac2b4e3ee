// Observations as the pipeline holds them: the rows, and all that goes with each.
import type { Dense } from "@covarium/linalg";
import type { Weighting } from "../../contract/inputs.js";
import type { CommonOptions, PreparationOptions } from "../../contract/options/common.js";
import { selectBlock, selectRows } from "../../matrix/dense.js";

/** A label is held as its place in `levels`. */
export interface Covariate {
  readonly name: string;
  readonly values: Float64Array;
  readonly levels?: readonly string[];
}

/** The options that preparation follows. */
export type Recipe = Pick<PreparationOptions, "transform" | "clean"> &
  Pick<CommonOptions, "center" | "missing" | "pilot"> & {
    /** The bad cells are known, and are the gaps. Only their predictions are to be learned. */
    readonly marked?: true;
  };

/** Plain data. */
export interface Sample extends Weighting {
  readonly kind: "observations";
  readonly rows: Dense;
  readonly variables: readonly string[];
  readonly n: number;
  readonly timeOrdered?: boolean;
  /** Some values may be NaN, for the pilot to deal with. */
  readonly incomplete?: boolean;
  /** The place of each row in the table as it was given, unless that is its own. */
  readonly positions?: Int32Array;
  /** The input's, by position. */
  readonly rowNumbers?: readonly number[];
  /** Rows of one number stay together in folds. */
  readonly groups?: Int32Array;
  /** The labels of `groupBy`. */
  readonly strata?: Covariate;
  /** The covariates that are still to be taken out. */
  readonly design?: readonly Covariate[];
  /** The degrees of freedom that covariates took. */
  readonly taken?: number;
  /** Rows of one number lost a mean that they largely made, so that each gives the others away. */
  readonly tied?: Int32Array;
  /** For the polychoric pilot, which needs the answers as they were: those, and the columns of the regression. */
  readonly unadjusted?: { readonly rows: Dense; readonly regressors: Dense };
  /** What these rows were prepared from, so that each fold can be prepared anew. */
  readonly origin?: { readonly sample: Sample; readonly recipe: Recipe };
  /** The storage of the rows that all this describes. A wrapper that hands on other rows thereby leaves it behind. */
  readonly checked?: Float64Array;
}

export const withRows = <Kind extends Sample>(sample: Kind, rows: Dense): Kind => ({
  ...sample,
  rows,
  n: rows.rows,
  checked: rows.data,
});

/** The place of a row as the user knows it, from 0. */
export function positionOf({ positions, rowNumbers }: Sample, row: number): number {
  const position = positions?.[row] ?? row;
  return rowNumbers ? rowNumbers[position] - 1 : position;
}

/** The rows at `indices`. They no longer have an origin. */
export function selectSample<Kind extends Sample>(sample: Kind, indices: readonly number[]): Kind {
  const { weights, ages, groups, strata, tied, design, unadjusted } = sample;
  const pick = (values: Float64Array): Float64Array => Float64Array.from(indices, (i) => values[i]);
  return {
    ...withRows(sample, selectRows(sample.rows, indices)),
    weights: weights && pick(weights),
    ages: ages && pick(ages),
    positions: Int32Array.from(indices, (i) => sample.positions?.[i] ?? i),
    groups: groups && Int32Array.from(indices, (i) => groups[i]),
    strata: strata && { ...strata, values: pick(strata.values) },
    tied: tied && Int32Array.from(indices, (i) => tied[i]),
    design: design?.map((covariate) => ({ ...covariate, values: pick(covariate.values) })),
    unadjusted: unadjusted && {
      rows: selectRows(unadjusted.rows, indices),
      regressors: selectRows(unadjusted.regressors, indices),
    },
    origin: undefined,
  };
}

/** The variables of these names, which are in the sample's own order. */
export function selectVariables<Kind extends Sample>(sample: Kind, names: readonly string[]): Kind {
  if (names.length === sample.variables.length) return sample;
  const wanted = new Set(names);
  const columns = [...sample.variables.keys()].filter((j) => wanted.has(sample.variables[j]));
  const narrow = (rows: Dense): Dense => selectBlock(rows, [...Array(rows.rows).keys()], columns);
  const { unadjusted } = sample;
  return {
    ...withRows(sample, narrow(sample.rows)),
    variables: names,
    unadjusted: unadjusted && { ...unadjusted, rows: narrow(unadjusted.rows) },
  };
}
