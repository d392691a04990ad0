export { solveBlocks as solve } from "../../../solvers/blocks/solve-blocks.js";
