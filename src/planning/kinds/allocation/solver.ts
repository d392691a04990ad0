export { solveAllocation as solve } from "../../../solvers/allocation/solve-allocation.js";
