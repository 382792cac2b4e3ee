// What the fit found in its data and in its answer, and what was done to the data first.
import { listNames, type Warning } from "@covarium/core";
import { count, short } from "../page/words.js";
import type { Subject } from "../subject/subject.js";

export interface Check {
  readonly verdict: "good" | "bad" | "plain";
  readonly claim: string;
  readonly evidence: string;
}

type Phrases = Readonly<Record<string, string>>;

/** By the code of the warning. */
const OF_DATA: Phrases = {
  "missing-code": "a code for missing values",
  "unadjusted-splits": "unadjusted splits",
  "wild-cells": "wild values",
  "skewed-columns": "skewed columns",
  "outlying-rows": "outlying rows",
  "heavy-tails": "heavy tails",
  "repeated-rows": "repeated rows",
  "autocorrelated-rows": "autocorrelated rows",
  "duplicate-columns": "duplicate columns",
  "dependent-columns": "columns that others determine",
  "coded-labels": "labels that were adjusted for as numbers",
  "impossible-correlation": "a correlation beyond ±1",
};

const OF_ANSWER: Phrases = {
  "unusable-inverse": "an inverse that is not to be used",
  "leading-direction-lost": "the loss of the data's strongest pattern",
  "unequal-scales": "a result that depends on the units",
  "variances-inflated": "inflated variances",
  overfitted: "overfitting",
  "few-rows-for-criterion": "too few rows for the rule that tuned it",
  "empty-graph": "a graph without links",
  "correlation-erased": "a strong correlation that was erased",
  "repair-moved-much": "a repair that moved it far",
};

/** Those that the page found itself, in the data of an estimate that was not checked. */
export const laterFindings = ({ findings, estimate }: Subject): Warning[] =>
  (findings?.warnings ?? []).filter(
    ({ code }) => Object.hasOwn(OF_DATA, code) && !estimate.warnings.some((own) => own.code === code),
  );

/** What was found, of some kinds, in words; or nothing. */
function found(subject: Subject, phrases: Phrases, codes = Object.keys(phrases)): string {
  const given = new Set([...subject.estimate.warnings, ...laterFindings(subject)].map(({ code }) => code));
  return new Intl.ListFormat("en-GB").format(codes.filter((code) => given.has(code)).map((code) => phrases[code]));
}

export const againstInverse = (subject: Subject): string =>
  found(subject, { ...OF_DATA, "unusable-inverse": "that its inverse does not fit the data" }, [
    "unusable-inverse",
    "dependent-columns",
    "duplicate-columns",
  ]);

/** Among fewer, a wild value cannot be told from the rest. */
const FEWEST_ROWS = 10;

const SEE_BELOW = "The warnings below say where, and what to do.";

export function dataCheck(subject: Subject): Check {
  const { estimate, findings } = subject;
  const faults = found(subject, OF_DATA);
  if (faults)
    return { verdict: "bad", claim: "The data need attention", evidence: `The checks found ${faults}. ${SEE_BELOW}` };
  if (!estimate.reviewed && !findings)
    return {
      verdict: "plain",
      claim: "The data were not checked",
      evidence: "Nothing is known here of wild values, repeated rows or duplicate columns in them.",
    };
  if ((estimate.reviewed ?? findings?.reviewed) === "matrix")
    return {
      verdict: "plain",
      claim: "The rows were not checked",
      evidence:
        "The fit saw only a matrix. Nothing was found wrong with it, but it cannot show wild values or repeated rows.",
    };
  if ((estimate.n ?? 0) < FEWEST_ROWS)
    return {
      verdict: "plain",
      claim: "Too few rows to check",
      evidence: "Nothing was found wrong with the data, but so few rows would hide most faults.",
    };
  const evidence = `The ${estimate.preparation ? "prepared " : ""}rows were searched for codes for missing values, for values and rows that would decide the estimate, and for repeats, autocorrelation and dependent columns.`;
  return { verdict: "good", claim: "Nothing found wrong with the data", evidence };
}

export function answerCheck(subject: Subject): Check {
  const { reviewed, diagnostics } = subject.estimate;
  const faults = found(subject, OF_ANSWER);
  if (faults)
    return {
      verdict: "bad",
      claim: "The answer needs attention",
      evidence: `The checks found ${faults}. ${SEE_BELOW}`,
    };
  if (!reviewed)
    return {
      verdict: "plain",
      claim: "The answer was not checked",
      evidence: "It was not set against its data when it was made.",
    };
  const evidence = "It was set against its data for a lost pattern, inflated variances and erased correlations";
  if (found(subject, OF_DATA))
    return {
      verdict: "plain",
      claim: "The answer is only as good as the data",
      evidence: `${evidence}. None was found, but it shares the faults of the data.`,
    };
  if (!diagnostics.positiveDefinite || !diagnostics.converged)
    return { verdict: "plain", claim: "No other fault in the answer", evidence: `${evidence}. None was found.` };
  return {
    verdict: "good",
    claim: "The answer agrees with the data",
    evidence: `${evidence}, and for an inverse that misleads. None was found.`,
  };
}

export function preparationCheck({ estimate: { preparation, options } }: Subject): Check | undefined {
  if (!preparation) return undefined;
  const { steps, covariates, degreesOfFreedom, flaggedCells, flaggedRows, dropped } = preparation;
  const freedom = `${short(degreesOfFreedom)} degree${degreesOfFreedom === 1 ? "" : "s"} of freedom`;
  const done = [
    ...steps.filter(({ kind }) => kind !== "adjust").map(({ kind }) => `took the ${kind} transform`),
    (options.clean === "cells" || options.clean === "rows" || flaggedCells.length > 0) &&
      `set aside ${count(flaggedCells.length, "bad cell")}`,
    flaggedRows.length > 0 && `weighed down ${count(flaggedRows.length, "row")}`,
    covariates.length > 0 && `regressed out ${listNames(covariates.map(({ name }) => name))} (${freedom})`,
    dropped.length > 0 && `left out ${listNames(dropped)} as constant`,
  ].filter((step) => typeof step === "string");
  const evidence = `The fit ${new Intl.ListFormat("en-GB").format(done)}. Every figure here is of the prepared data.`;
  return { verdict: "plain", claim: "The data were prepared first", evidence };
}
