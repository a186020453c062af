import { join } from "node:path";
import { Option } from "commander";
import type { FigureFile } from "../../report/figures/files.js";
import type { Page } from "../../report/html/page.js";
import { shortList } from "../../report/text/labels.js";
import { counted } from "../../src/text/printable.js";
import { figureFilesIn } from "../check-outputs.js";
import type { Context } from "../context.js";

export interface ReportFlags {
  readonly report?: string;
  readonly figures?: string;
}

export const reportOption = (): Option => new Option("--report <file>", "write a self-contained HTML page");

export const figuresOption = (): Option =>
  new Option("--figures <dir>", "write each figure as an SVG for a journal column, with its data as CSV");

export const diagramOption = (): Option =>
  new Option("--figures <dir>", "write the circuit as an SVG diagram, with its gates as CSV").helpGroup(
    "Output options:",
  );

/** For `checkOutputs`. */
export const reportOutputs = ({ report, figures }: ReportFlags) => ({
  "--report": report,
  "--figures": figures,
});

export const wantsReport = ({ report, figures }: ReportFlags): boolean => (report ?? figures) !== undefined;

export async function writeFigures(
  figures: readonly FigureFile[],
  folder: string,
  context: Context,
): Promise<void> {
  const older = new Set(await figureFilesIn(folder));
  for (const figure of figures) {
    for (const format of ["svg", "csv"] as const) {
      const path = join(folder, `${figure.name}.${format}`);
      await context.writeOutput(path, figure[format]);
      older.delete(path);
    }
  }
  if (figures.length === 0) context.onWarning("This result has no figure, so --figures wrote nothing.");
  else context.note(`Wrote ${counted(figures.length, "figure")} in ${folder}, as SVG and CSV`);
  if (older.size > 0)
    context.onWarning(`These files are not of this run, and were left: ${shortList([...older])}.`);
}

/** Writes a page, its figures or both, as the flags ask. */
export async function writeReport(
  page: Page,
  { report, figures }: ReportFlags,
  context: Context,
): Promise<void> {
  if (report !== undefined) {
    const html = await import("../../report/html/page.js");
    await context.writeOutput(report, html.page(page));
    context.note(`Wrote ${report}`);
  }
  if (figures !== undefined) {
    const { figureFiles } = await import("../../report/figures/files.js");
    await writeFigures(figureFiles(page), figures, context);
  }
}
