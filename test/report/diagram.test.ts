import { expect, it } from "vitest";
import { circuitFigure } from "../../report/index.js";
import { range } from "../../src/arrays.js";
import { parameterAngle } from "../../src/circuit/angle.js";
import { type Circuit, operation } from "../../src/circuit/circuit.js";
import { Random } from "../../src/random.js";
import { all, recordsOf, rootOf, wordsOf } from "./support.js";

const circuitOf = (qubitCount: number, operations: Circuit["operations"]): Circuit => ({
  ...{ qubitCount, operations, parameters: [] },
  measurements: range(qubitCount),
});

/** Where an element's own origin is in the whole drawing. */
function placeOf(element: Element | null): [number, number] {
  if (!element) return [0, 0];
  const [x = 0, y = 0] =
    element
      .getAttribute("transform")
      ?.match(/-?[\d.]+/g)
      ?.map(Number) ?? [];
  const [left, top] = placeOf(element.parentElement);
  return [left + x, top + y];
}

/** The name at the left of the wire that an element sits on. */
function wireOf(root: Element, element: Element): string {
  const distance = (name: Element) =>
    Math.abs(placeOf(name)[1] + Number(name.getAttribute("y")) - placeOf(element)[1]);
  return all(root, '[text-anchor="end"]').sort((a, b) => distance(a) - distance(b))[0].textContent!;
}

it("puts controls, angles and measurements on the wires of their variables", () => {
  const circuit = {
    ...circuitOf(3, [operation("rx", [1], [parameterAngle(0, 2)], [2]), operation("cx", [2, 0])]),
    parameters: ["beta_1"],
  };
  const labels = ["<a>", "b", "c"];
  expect(wordsOf(rootOf(circuitFigure(circuit, { labels })!))).toContain("Rx 2β₁");
  const root = rootOf(circuitFigure(circuit, { labels, values: [-Math.PI / 4] })!);
  expect(wordsOf(root.querySelector(".rx")!)).toBe("Rx −π/2");
  const wires = (selector: string) => all(root, selector).map((each) => wireOf(root, each));
  expect([wires(".rx rect"), wires(".rx circle")]).toEqual([["b"], ["c"]]);
  expect([wires('.cx circle[fill="#1c2430"]'), wires('.cx circle[fill="#ffffff"]')]).toEqual([
    ["c"],
    ["<a>"],
  ]);
  expect(all(root, ".measure text").map((each) => `${wireOf(root, each)} ${each.textContent}`)).toEqual([
    "<a> c[0]",
    "b c[1]",
    "c c[2]",
  ]);
});

it("says where a routed variable starts and where it is read", () => {
  const routed = { ...circuitOf(9, [operation("swap", [4, 8])]), measurements: [8, 4], physical: true };
  const root = rootOf(circuitFigure(routed, { labels: ["u", "v"], starts: [4, 8] })!);
  expect(all(root, ".measure text").map((each) => `${wireOf(root, each)}: ${each.textContent}`)).toEqual([
    "u → $4: c[1] v",
    "v → $8: c[0] u",
  ]);
});

it("folds into rows, and keeps the order of the gates on every wire", () => {
  const random = new Random(5);
  const pairs = range(90).map(() => {
    const first = Math.floor(4 * random.next());
    return [first, (first + 1 + Math.floor(3 * random.next())) % 4];
  });
  const figure = circuitFigure(
    circuitOf(
      4,
      pairs.map((pair, k) => operation("rzz", pair, [k + 100])),
    ),
  )!;
  const root = rootOf(figure);
  expect(root.getAttribute("width")).toMatch(/^177\.\d+mm$/);
  expect(all(root, '[text-anchor="end"]').length).toBeGreaterThan(4);
  const angles = all(root, ".rzz text")
    .filter(({ textContent }) => textContent !== "Rzz")
    .map((text) => ({ wire: wireOf(root, text), k: Number(text.textContent) - 100, at: placeOf(text) }))
    .sort((a, b) => a.at[1] - b.at[1] || a.at[0] - b.at[0]);
  for (const qubit of range(4)) {
    const drawn = angles.filter(({ wire }) => wire === `q${qubit}`).map(({ k }) => k);
    expect(drawn).toEqual(range(90).filter((k) => pairs[k].includes(qubit)));
  }
  expect(recordsOf(figure)).toHaveLength(90);
  expect(wordsOf(root)).not.toContain("Left out");
});

it("counts what it leaves out of a circuit that is too long or too wide", () => {
  const long = rootOf(
    circuitFigure(
      circuitOf(120, [
        ...range(120).map((q) => operation("h", [q])),
        ...range(500).map(() => operation("t", [0])),
      ]),
    )!,
  );
  expect(wordsOf(long)).toContain(`Left out: ${500 - all(long, ".t").length} gates; the measurements.`);
  expect(all(long, ".measure")).toEqual([]);
  const wide = rootOf(circuitFigure(circuitOf(200, [operation("cz", [0, 199]), operation("h", [198])]))!);
  expect(wordsOf(wide)).toContain("Left out: 41 qubits, for which the dotted wire stands; 1 gate.");
  expect(all(wide, ".cz circle")).toHaveLength(1);
});

it("draws nothing of an empty circuit", () => {
  expect(circuitFigure(circuitOf(0, []))).toBeUndefined();
});
