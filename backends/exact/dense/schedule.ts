import { range } from "../../../src/arrays.js";
import type { GateStep } from "../gate-steps.js";
import { type Layer, type MixerLayer, type PhaseLayer, sameList } from "../layers.js";
import type { Term } from "../simulator.js";
import { openingPlaces, openingStep } from "./opening.js";
import {
  emptyPass,
  MAX_TILE_BITS,
  type Pass,
  placed,
  type Schedule,
  type TileCost,
  tileTerms,
} from "./pass.js";
import { threadTile } from "./tile.js";

/** The sizes of tiles and of their rows, as powers of two. They never depend on the number of threads. */
export interface Tiling {
  readonly tileBits: number;
  readonly minRowBits: number;
}

/** Amplitude updates on one tile between two chances to abort. */
const MAX_PASS_WORK = 2 ** 25;

/** A state that is one tile is never copied. Large tiles have long rows, which copy faster; threads need several. */
export function tilingFor(qubitCount: number): Tiling {
  const fewTiles = qubitCount > MAX_TILE_BITS && qubitCount < MAX_TILE_BITS + 5;
  return { tileBits: Math.min(qubitCount, fewTiles ? MAX_TILE_BITS - 1 : MAX_TILE_BITS), minRowBits: 8 };
}

/**
 * The qubits are mixed in groups that fit a tile. Each mixer starts with the group on which the last one ended, so
 * one pass finishes a layer, applies the next cost and starts the next layer: p + 1 passes for two groups.
 */
export function xMixerSchedule(
  layers: readonly Layer[],
  qubitCount: number,
  { tileBits, minRowBits }: Tiling,
): Schedule {
  const high = range(qubitCount).slice(tileBits);
  const highGroups = high.length === 0 ? 0 : Math.ceil(high.length / (tileBits - minRowBits));
  const edge = (group: number): number => Math.round((group * high.length) / highGroups);
  const groups = [
    range(tileBits),
    ...range(highGroups).map((group) => high.slice(edge(group), edge(group + 1))),
  ];
  const [first, mixer, ...rest] = withOpening(layers);
  const places = openingPlaces(first.terms, qubitCount, tileBits);
  let pass = emptyPass(qubitCount, tileBits, groups[0]);
  const passes = [pass];
  const opening = tileTerms(pass, placed(first.terms, places));
  pass.steps.push(openingStep(opening, first.angle, mixer.angle, tileBits));
  const costOf = costCache(places);
  for (const layer of [mixer, ...rest]) {
    if (layer.kind === "phase") {
      pass.steps.push({ kind: "phase", angle: layer.angle, cost: costOf(pass, layer.terms) });
      continue;
    }
    for (const group of groups) {
      if (group !== groups[0]) {
        pass = emptyPass(qubitCount, tileBits, group);
        passes.push(pass);
      } else if (layer === mixer) continue;
      pass.steps.push({ kind: "mixer", angle: layer.angle, from: tileBits - group.length });
    }
    groups.reverse();
  }
  return { places, passes };
}

/** The same circuit, starting with one cost and one mixer, either of which may do nothing. */
function withOpening(layers: readonly Layer[]): [PhaseLayer, MixerLayer, ...Layer[]] {
  const rest = [...layers];
  const phase = rest[0]?.kind === "phase" ? rest.shift() : { kind: "phase", angle: 0, terms: [] };
  const mixer = rest[0]?.kind === "mixer" ? rest.shift() : { kind: "mixer", angle: 0, rotations: [] };
  return [phase as PhaseLayer, mixer as MixerLayer, ...rest];
}

/** Layers nearly always repeat one cost, whose diagonal is then computed once for each shape of tile. */
function costCache(places: readonly number[]): (pass: Pass, terms: readonly Term[]) => TileCost {
  const latest = new Map<string, { terms: readonly Term[]; cost: TileCost }>();
  return (pass, terms) => {
    const shape = pass.outer.join();
    const known = latest.get(shape);
    if (known && sameTerms(known.terms, terms)) return known.cost;
    const cost = threadTile().costOf(tileTerms(pass, placed(terms, places)), pass.inner.length);
    latest.set(shape, { terms, cost });
    return cost;
  };
}

function sameTerms(a: readonly Term[], b: readonly Term[]): boolean {
  return (
    a.length === b.length &&
    a.every((term, i) => term.coefficient === b[i].coefficient && sameList(term.bits, b[i].bits))
  );
}

/** Each pass takes the gates whose targets fit its tile, moving them ahead of those on other qubits that do not. */
export function gateSchedule(gates: readonly GateStep[], qubitCount: number, tiling: Tiling): Schedule {
  const passes: Pass[] = [];
  const waiting = gates.toReversed();
  do {
    const { taken, targets } = takeGates(waiting, qubitCount, tiling);
    passes.push({ ...emptyPass(qubitCount, tiling.tileBits, targets), steps: taken });
  } while (waiting.length > 0);
  passes[0].steps.unshift({ kind: "start" });
  return { places: range(qubitCount), passes };
}

/** `waiting` has the next gate last. */
function takeGates(waiting: GateStep[], qubitCount: number, { tileBits, minRowBits }: Tiling) {
  const targets = new Set(range(Math.min(minRowBits, tileBits)));
  const blocked = new Set<number>();
  const taken: GateStep[] = [];
  const skipped: GateStep[] = [];
  const most = Math.min(MAX_PASS_WORK / 2 ** tileBits, 4096);
  while (waiting.length > 0 && taken.length < most && skipped.length < 4096 && blocked.size < qubitCount) {
    const gate = waiting.pop() as GateStep;
    const touched = [...gate.targets, ...gate.controls];
    const added = gate.targets.filter((qubit) => !targets.has(qubit));
    if (targets.size + added.length > tileBits || touched.some((qubit) => blocked.has(qubit))) {
      for (const qubit of touched) blocked.add(qubit);
      skipped.push(gate);
    } else {
      for (const qubit of added) targets.add(qubit);
      taken.push(gate);
    }
  }
  waiting.push(...skipped.reverse());
  return { taken, targets: [...targets] };
}
