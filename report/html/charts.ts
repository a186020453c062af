export { loadCharts } from "../figures/charts.js";
