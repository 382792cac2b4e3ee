export { garchDerivatives, garchLikelihood, logVarianceTerms } from "./likelihood";
