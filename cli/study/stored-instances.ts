import { InputError } from "../../src/errors.js";
import { GENERATED_ID } from "../../src/graph/read/graphml.js";
import { fileInstances, type Instance, identityOf } from "../../src/study/instances.js";
import type { GraphFlags } from "../options/graph.js";
import type { RunContext } from "../runs/run-folder.js";
import { readManifest } from "./manifest.js";

/** The graphs of these files. A study that is under way keeps its own where only the way of reading has changed. */
export async function continuedInstances(
  paths: readonly string[],
  flags: GraphFlags & { readonly out: string },
  context: RunContext,
): Promise<readonly Instance[]> {
  const stored = (await readManifest(flags.out))?.graphs;
  // `resume` reads the run's own copies of the files, which cannot have changed.
  const isResumed = stored !== undefined && context.amendments !== undefined;
  const read = await fileInstances(paths, flags, context).catch((error: unknown) => {
    if (isResumed && error instanceof InputError) return [];
    throw error;
  });
  if (!isResumed)
    return read.map((graph, i) => (isKnownByIds(graph, stored?.[i]) ? (stored?.[i] as Instance) : graph));
  if (read.map(identityOf).join() !== stored.map(identityOf).join())
    context.onWarning(
      "This release reads the files otherwise. The study goes on with the graphs that it began with.",
    );
  return stored;
}

/** Stored studies can know the vertices of a GraphML file by the ids n0, n1, ..., and not by their names. */
function isKnownByIds(graph: Instance, stored: Instance | undefined): boolean {
  if (!stored?.vertices.every((label) => GENERATED_ID.test(label))) return false;
  return (
    stored.vertices.length === graph.vertices.length &&
    identityOf({ ...graph, vertices: stored.vertices }) === identityOf(stored)
  );
}
