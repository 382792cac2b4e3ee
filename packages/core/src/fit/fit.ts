import { classify, DataError, NumericalError, UsageError, type Warn } from "../base/errors.js";
import type { Estimator } from "../contract/estimator.js";
import { isEstimator } from "../contract/estimator-option.js";
import { warnOfUnused } from "../contract/idle-options.js";
import type { CheckedInput, Input } from "../contract/inputs.js";
import type { AnyOptions } from "../contract/options/common.js";
import { checkVersion } from "../contract/registry.js";
import { withoutEstimators } from "../contract/resolve-options.js";
import type { Fitted } from "../contract/solution.js";
import { lowRankDefiniteness } from "../matrix/low-rank-spectrum.js";
import { type Definiteness, definitenessOf } from "../matrix/spectrum.js";
import { createSession, type RunOptions, type Session } from "../run/session.js";
import { createEstimate, type Estimate } from "./estimate.js";
import { asStored } from "./factored.js";
import { runPipeline, type Trace } from "./pipeline.js";
import { refit } from "./refit.js";
import { reviewData, reviewFit } from "./review/review.js";
import type { Review } from "./review/subject.js";

function checkDefiniteness({ id, guarantees }: Estimator, fitted: Fitted, session: Session): Definiteness {
  const { lowRank, estimates, options } = fitted;
  const found = lowRank
    ? lowRankDefiniteness(lowRank, session.backend, session.memoryLimit)
    : definitenessOf(fitted.matrix, session.backend);
  if (found === "positive-definite") return found;
  const promised = guarantees.includes("positive-definite") || options.repair !== "none";
  if (promised || (found === "indefinite" && guarantees.includes("positive-semidefinite"))) {
    const cure =
      options.floor === undefined
        ? "This is a fault in the method; please report it."
        : "Raise `floor` above the level of rounding, or use `standardize: true`.";
    throw new NumericalError("broken-guarantee", `The estimate of ${id} is ${found}, against its guarantee.`, cure);
  }
  const consequence = found === "singular" ? "it has no inverse" : "it has a negative eigenvalue";
  const cure = options.floor === 0 ? "A positive `floor`" : '`repair: "fspd"`';
  session.warn(
    found,
    `The ${estimates} estimate is ${found}: ${consequence}. ${cure} makes it positive definite and keeps its zeros.`,
  );
  return found;
}

const CAUSES = ["missing-code", "outlying-rows", "repeated-rows", "duplicate-columns", "dependent-columns"];

/** A failure is often the data's doing, so its message goes on to what they show. */
function withFindings(error: unknown, trace: Trace, reviewOf: (warn: Warn) => Review): unknown {
  if (!trace.input || !(error instanceof NumericalError || error instanceof DataError)) return error;
  const findings: string[] = [];
  reviewData(
    trace.input,
    undefined,
    reviewOf((code, message) => CAUSES.includes(code) && findings.push(message)),
  );
  if (findings.length === 0) return error;
  const { code, problem, cure, variables } = error;
  const Type = error instanceof DataError ? DataError : NumericalError;
  return new Type(code, problem, `${cure} The data may be the cause. ${findings.join(" ")}`.trim(), {
    variables,
    cause: error.cause,
  });
}

/**
 * Estimates a covariance or precision matrix. `options` is plain data that says what to compute; an option that is
 * tuned may be left out, or given as a list to choose from. `run` says how to compute it.
 */
export function fit<Given, Options, Details>(
  estimator: Estimator<Given, Options, Details>,
  input: Input,
  options?: NoInfer<Given>,
  run: RunOptions = {},
): Promise<Estimate<Options, Details>> {
  return estimate(estimator, input, options, run, true) as Promise<Estimate<Options, Details>>;
}

/** `fit` without its look at the data and the answer, for a fold whose score is all that is wanted. */
export const fitUnreviewed = (
  estimator: Estimator,
  input: Input,
  options: unknown,
  run: RunOptions,
): Promise<Estimate> => estimate(estimator, input, options, run, false);

async function estimate(
  estimator: unknown,
  input: Input,
  options: unknown,
  run: RunOptions,
  reviewed: boolean,
): Promise<Estimate> {
  const method = estimator;
  if (!isEstimator(method)) {
    throw new UsageError(
      "bad-estimator",
      "The first argument of fit is not an estimator.",
      "Import one from its package, or get it from a registry.",
    );
  }
  checkVersion(method.interfaceVersion, `Estimator ${method.id}`);
  const estimators = [method];
  const plain = withoutEstimators(options, estimators);
  const session = createSession(run, estimators);
  const trace: Trace = {};
  const reviewOf = (warn: Warn, fitted?: Fitted): Review => {
    const codes = new Set(session.warnings.map(({ code }) => code));
    return {
      estimator: method,
      options: trace.options as AnyOptions,
      fitted: fitted && asStored(fitted),
      backend: session.backend,
      warn(code, message) {
        codes.add(code);
        warn(code, message);
      },
      refit: fitted && (() => refit(method, trace.input as CheckedInput, fitted, session)),
      has: (...wanted) => wanted.some((code) => codes.has(code)),
    };
  };
  try {
    const fitted = await runPipeline(method, input, plain, session, trace).catch((error: unknown) => {
      throw reviewed ? withFindings(classify(error), trace, reviewOf) : error;
    });
    await session.checkpoint();
    warnOfUnused(method, Object(plain), fitted.options, session.warn);
    const definiteness = checkDefiniteness(method, fitted, session);
    let seen: Estimate["reviewed"];
    if (reviewed) {
      const review = reviewOf(session.warn, fitted);
      const evidence = reviewData(trace.input as CheckedInput, trace.pilot, review);
      await session.checkpoint();
      await reviewFit(asStored(fitted), evidence, definiteness === "positive-definite", review);
      seen = evidence && (evidence.hasRows ? "rows" : "matrix");
    }
    return Object.assign(createEstimate(fitted, definiteness, session.warnings, session), seen && { reviewed: seen });
  } catch (error) {
    throw classify(error);
  }
}
