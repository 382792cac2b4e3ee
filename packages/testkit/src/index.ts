export { type Check, type ConformanceSettings, checkConformance, conformanceChecks } from "./checks.js";
