// For comparing two captures.

export { type Comparison, compareFiles, compareSides, readSide, type Side } from "../compare/compare.js";
export { INSTRUCTIONS_COMPARED, type InstructionChange } from "../compare/instructions.js";
export { comparisonTables, headline, type SideNames } from "../compare/text.js";
