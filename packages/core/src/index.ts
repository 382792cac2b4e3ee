export type { Backend, Dense } from "@covarium/linalg";
export {
  AbortError,
  CovariumError,
  DataError,
  listNames,
  NumericalError,
  ResourceError,
  UsageError,
} from "./errors.js";
export { defineEstimator, type Estimator, type Guarantee } from "./estimator.js";
export type { Diagnostics, Estimate, Spectrum } from "./fit/estimate.js";
export { fit } from "./fit/fit.js";
export {
  type Accumulator,
  type AccumulatorOptions,
  createAccumulator,
  restoreAccumulator,
} from "./input/accumulator.js";
export type {
  CovarianceInput,
  Input,
  MatrixLike,
  MlMatrix,
  MomentsInput,
  ObservationsInput,
  SketchesInput,
  Table,
  TickSeries,
  TicksInput,
} from "./input/kinds.js";
export { readSymmetric } from "./input/symmetric.js";
export { blockDiagonal } from "./matrix/assemble.js";
export { connectedComponents, denseBlock, setBlock } from "./matrix/components.js";
export { DenseMatrix } from "./matrix/dense.js";
export { SparseMatrix } from "./matrix/sparse.js";
export { spectralFactor } from "./matrix/spectrum.js";
export { largestOffDiagonal, type SymmetricMatrix } from "./matrix/symmetric.js";
export type { CommonOptions, TuneOptions } from "./options/common.js";
export { describeOptions, type OptionDescription } from "./options/describe.js";
export { onlyWith } from "./options/idle.js";
export {
  type EstimatorChoice,
  eigenvalueFloor,
  estimatorOption,
  matrixOption,
  penaltyLevel,
  resolveFloor,
} from "./options/schemas.js";
export { groupsOption, readGroups, readOrder, variablesOption } from "./options/variables.js";
export { createRegistry, definePlugin, type Plugin, type Registry } from "./plugin.js";
export { createRandom, type Random } from "./random.js";
export { type FspdTarget, type Repair, repairMatrix } from "./repair.js";
export type { Executor, Job, Task, TaskContext } from "./run/executor.js";
export { answerRequest, openReply, type TaskReply, type TaskRequest } from "./run/remote.js";
export type { Progress, RunOptions, Warning } from "./run/session.js";
export type {
  Certificate,
  Convergence,
  Fitted,
  MatrixKind,
  Moments,
  Observations,
  Sketches,
  Solution,
  SolveContext,
} from "./solution.js";
export type { SolvedPart, Tile, TiledMoments, TiledRule } from "./tiled/rule.js";
export {
  type Candidate,
  descendingGrid,
  type Grid,
  geometricGrid,
  type Tuning,
  type TuningPoint,
  type TuningRule,
} from "./tuning/rule.js";
