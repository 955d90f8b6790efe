export { type Comparison, compareFiles, compareSides, readSide } from "../compare/compare.js";
export { describeComparison } from "../compare/text.js";
