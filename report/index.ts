export { circuitFigure, type DiagramOptions } from "./circuit/diagram.js";
export { comparisonCsv } from "./compare/output.js";
export type { FigureFile } from "./figures/files.js";
export {
  type CompareReportOptions,
  compareFigures,
  compareReport,
} from "./html/compare-report.js";
export {
  type SolveReportOptions,
  solveFigures,
  solveReport,
} from "./html/solve-report.js";
export { type LandscapeReportOptions, landscapeFigures, landscapeReport } from "./landscape/page.js";
export { studyCsv } from "./study/csv.js";
export { studyFigures, studyReport } from "./study/report.js";
