import { Option } from "commander";

export interface ReportFlags {
  readonly report?: string;
}

export const reportOption = (): Option => new Option("--report <file>", "write a self-contained HTML page");
