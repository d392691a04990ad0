export { solveService as solve } from "../../../solvers/service/solve-service.js";
