export { comparisonCsv } from "./compare/output.js";
export { type CompareReportOptions, compareReport } from "./html/compare-report.js";
export { type SolveReportOptions, solveReport } from "./html/solve-report.js";
export { type LandscapeReportOptions, landscapeFigures, landscapeReport } from "./landscape/page.js";
export { studyCsv } from "./study/csv.js";
export { studyReport } from "./study/report.js";
