export { solveExpansion as solve } from "../../../solvers/expansion/solve-expansion.js";
