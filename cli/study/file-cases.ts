import { InputError } from "../../src/errors.js";
import { GENERATED_ID } from "../../src/graph/read/graphml.js";
import type { Problem } from "../../src/problems/problem.js";
import { type Case, caseOf, checkSize, identityOf } from "../../src/study/cases.js";
import type { Context } from "../context.js";
import { inputName } from "../files.js";
import { type InputFlags, loadInputs } from "../options/input.js";
import type { RunContext } from "../runs/run-folder.js";
import { readManifest } from "./manifest.js";

async function fileCases(
  paths: readonly string[],
  problem: Problem,
  flags: InputFlags,
  context: Context,
): Promise<Case[]> {
  const cases: Case[] = [];
  let elements = 0;
  for (const path of new Set(paths)) {
    const readers = await loadInputs(path, problem, flags, context);
    checkSize(cases.length + readers.length, 0);
    for (const [i, read] of readers.entries()) {
      const made = caseOf(
        readers.length > 1 ? `${inputName(path)}#${i + 1}` : inputName(path),
        read(),
        problem,
      );
      elements += made.vertices.length + made.edges.length;
      checkSize(0, elements);
      cases.push(made);
    }
  }
  return cases;
}

/** The graphs of these files. A study that is under way keeps its own where only the way of reading has changed. */
export async function continuedCases(
  paths: readonly string[],
  problem: Problem,
  flags: InputFlags & { readonly out: string },
  context: RunContext,
): Promise<readonly Case[]> {
  const stored = (await readManifest(flags.out))?.graphs;
  // `resume` reads the run's own copies of the files, which cannot have changed.
  const isResumed = stored !== undefined && context.amendments !== undefined;
  const read = await fileCases(paths, problem, flags, context).catch((error: unknown) => {
    if (isResumed && error instanceof InputError) return [];
    throw error;
  });
  if (!isResumed)
    return read.map((graph, i) => (isKnownByIds(graph, stored?.[i]) ? (stored?.[i] as Case) : graph));
  if (read.map(identityOf).join() !== stored.map(identityOf).join())
    context.onWarning(
      "This release reads the files otherwise. The study goes on with the graphs that it began with.",
    );
  return stored;
}

/** Stored studies can know the vertices of a GraphML file by the ids n0, n1, ..., and not by their names. */
function isKnownByIds(graph: Case, stored: Case | undefined): boolean {
  if (!stored?.vertices.every((label) => GENERATED_ID.test(label))) return false;
  return (
    stored.vertices.length === graph.vertices.length &&
    identityOf({ ...graph, vertices: stored.vertices }) === identityOf(stored)
  );
}
