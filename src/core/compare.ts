export { type Comparison, compareFiles, readSide } from "../compare/compare.js";
export { describeComparison } from "../compare/text.js";
