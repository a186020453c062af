export { comparisonCsv } from "./compare/output.js";
export { type CompareReportOptions, compareReport } from "./html/compare-report.js";
export { type SolveReportOptions, solveReport } from "./html/solve-report.js";
export { studyCsv } from "./study/csv.js";
export { studyReport } from "./study/report.js";
