import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PROJECT_ROOT, runPython } from "../../bench/python.js";
import { type Case, type Export, labelOf } from "../support/exports.js";

export async function pythonExports(cases: Case[]): Promise<Export[][]> {
  const reply = await runPython<any[][]>("test/interop/exports.py", cases);
  return reply.map((files) => files.map((file) => ({ ...file, data: Buffer.from(file.data, "base64") })));
}

export function rExports(cases: Case[]): Export[][] {
  const folder = mkdtempSync(join(tmpdir(), "qiro-r-"));
  try {
    for (const [i, { vertices, edges, edgeWeights }] of cases.entries()) {
      writeFileSync(join(folder, `${i}.vertices`), `${vertices.map(labelOf).join("\n")}\n`);
      writeFileSync(
        join(folder, `${i}.edges`),
        edges.map(([u, v], k) => `${u} ${v} ${edgeWeights[k]}\n`).join(""),
      );
    }
    const env = { ...process.env, LC_ALL: "C.UTF-8" };
    execFileSync("Rscript", [join(PROJECT_ROOT, "test/interop/exports.R"), folder], { env });
    const exports = cases.map((): Export[] => []);
    for (const name of readdirSync(folder)) {
      const [i, labels, whole, form] = name.split(".");
      if (form === undefined) continue;
      const data = readFileSync(join(folder, name));
      exports[Number(i)].push({
        form: `R ${form}`,
        data,
        labels: /\d/.test(labels) ? Number(labels) : labels,
        whole: whole === "TRUE",
      } as Export);
    }
    return exports;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
