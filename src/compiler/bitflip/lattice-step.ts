import { type Angle, scaleAngle } from "../../circuit/angle.js";
import type { Operation } from "../../circuit/circuit.js";
import { cx, cz, h, rx, rz, within, x, z } from "../operations.js";
import { leastBy, orderOf } from "../search.js";
import { Choice, type Choices } from "./choices.js";
import type { GateCounter } from "./gate-counter.js";
import { moveAndGroup } from "./move-qubits.js";
import { halfAngle, rotateUnlessSet } from "./palindrome.js";
import { type Gathered, MAX_PARITIES, Parities } from "./parities.js";
import { STEP_TUNING as TUNING } from "./tuning.js";

/** How often a search goes on past its budget while no try has succeeded. */
export const EXTRA_TRIES = 50;

/**
 * One try at decomposing and routing the counter's step at once. False if the choices lead nowhere.
 * docs/bitflip-compiler.md derives what it writes, and lists the invariants.
 */
export function tryStep(counter: GateCounter, choices: Choices): boolean {
  return new LatticeStep(counter, choices).build();
}

class LatticeStep {
  private readonly cliques: number[][];
  private readonly parities: Parities;

  constructor(
    private readonly counter: GateCounter,
    private readonly choices: Choices,
  ) {
    this.cliques = moveAndGroup(counter, choices);
    this.parities = new Parities(this.cliques, counter.placement.nodeOf[counter.step.target], counter);
  }

  build(): boolean {
    const { parities, choices, counter, cliques } = this;
    if (cliques.length > MAX_PARITIES) return false;
    const inner = orderOf(
      cliques.map((_, i) => {
        const draw = choices.of(Choice.parityOrder, i);
        return parities.distance(i, parities.target) + TUNING.parityOrderNoise * draw * draw;
      }),
    );
    const readsOne = inner.length >= 3 && choices.of(Choice.outerCount) < TUNING.singleOuterChance;
    const outerCount = readsOne ? 1 : Math.min(2, inner.length - 1);
    this.rotate(parities.target, halfAngle(counter.step), inner.splice(0, outerCount));
    while (inner.length > 2) if (!this.combineTwo(inner)) return false;
    if (inner.length === 2) {
      if (!this.pairCentre(inner[0], inner[1])) return false;
    } else this.singleCentre(inner[0]);
    counter.uncompute();
    return true;
  }

  /** Rotates the root by `angle` unless one of up to two parities is set. */
  private rotate(root: number, angle: Angle, [first, second]: readonly (number | undefined)[]): void {
    const { parities, counter } = this;
    const parts = first === undefined ? 1 : second === undefined ? 2 : 4;
    const part = (): unknown => counter.output?.half.push(rx(root, scaleAngle(angle, 1 / parts)));
    const flipSign = (holders: readonly number[]): void => {
      for (const holder of holders) counter.compute("cz", holder, root);
    };
    const a = first === undefined ? [] : parities.gather(first, root).direct;
    const b = second === undefined ? undefined : parities.gather(second, root, a);
    part();
    if (first === undefined) return;
    flipSign(a);
    part();
    if (b) {
      // A Z controlled by the sum of both parities serves the Gray code as well as one by the second alone.
      for (const [holder, relay] of b.relayed) counter.compute("cx", holder, relay);
      flipSign(b.relayed.length > 0 ? [...a, ...b.direct] : b.direct);
      for (const [holder, relay] of b.relayed) counter.compute("cx", holder, relay);
      part();
      flipSign(a);
      part();
      parities.release(second as number);
    }
    parities.release(first);
  }

  /** Replaces the farthest parity and one near it by their OR, on a clean node between them and the target. */
  private combineTwo(inner: number[]): boolean {
    const { parities, counter } = this;
    const { region } = counter;
    const take = (score: (parity: number) => number): number =>
      inner.splice(inner.indexOf(leastBy(inner, score)), 1)[0];
    const first = take((parity) => -parities.distance(parity, parities.target));
    const far = parities.nearestHolder(first, parities.target);
    const second = take((parity) => parities.distance(parity, far));
    const near = parities.nearestHolder(second, far);
    const isClean = (node: number) => parities.isCleanFor(first, node) && parities.isCleanFor(second, node);
    const clean = region.nodes.filter(isClean);
    if (clean.length === 0) return false;
    const hops = (node: number): number =>
      region.distance(node, far) + region.distance(node, near) + region.distance(node, parities.target);
    const root = leastBy(clean, hops);
    parities.allocate(first, root);
    const order =
      region.distance(root, far) < region.distance(root, near) ? [first, second] : [second, first];
    this.rotate(root, Math.PI, order);
    counter.output?.half.push(x(root));
    parities.storeOr(first, second, root);
    inner.push(first);
    return true;
  }

  private singleCentre(parity: number | undefined): void {
    const { counter, parities } = this;
    const { target } = parities;
    const holders = parity === undefined ? [] : parities.gather(parity, target).direct;
    for (const holder of holders) counter.countCentre(holder, target, 1);
    counter.output?.centre.push(z(target), ...holders.map((holder) => cz(holder, target)));
  }

  /** False if the parities are not finished, and their holders do not lie as the exact centre needs. */
  private pairCentre(first: number, second: number): boolean {
    const { parities } = this;
    const a = parities.gather(first, parities.target).direct;
    const b = parities.gather(second, parities.target, a);
    if (b.relayed.length > 0 || !this.areFinished(parities.needs[first] | parities.needs[second]))
      return this.exactCentre(a, b);
    this.finishedCentre(a, b.direct);
    return true;
  }

  private finishedCentre(...holders: [a: readonly number[], b: readonly number[]]): void {
    const { counter, parities } = this;
    const { target } = parities;
    for (const each of holders) for (const holder of each) counter.countCentre(holder, target, 2);
    if (!counter.output) return;
    const [a, b] = holders.map((each) => each.map((holder) => cz(holder, target)));
    counter.output.centre.push(
      ...within([h(target)], [...rotateUnlessSet(target, Math.PI, [a, b, a]), ...b]),
    );
  }

  private exactCentre(holders: readonly number[], { direct, relayed }: Gathered): boolean {
    const { counter, parities } = this;
    if (holders.length > 1 || direct.length + relayed.length > 1) return false;
    const { target } = parities;
    const [first, second] = [holders[0], direct[0] ?? relayed[0][0]];
    const [a, b, c] = direct.length > 0 ? [first, target, second] : [target, first, second];
    counter.countCentre(a, b, 4);
    counter.countCentre(b, c, 4);
    counter.output?.centre.push(...within([x(first), x(second)], cczOnLine(a, b, c)));
    return true;
  }

  private areFinished(parities: number): boolean {
    const isFinished = (qubit: number): boolean =>
      this.counter.sequence.isFinished(qubit, this.counter.index);
    return this.cliques.every((clique, i) => (parities & (1 << i)) === 0 || clique.every(isFinished));
  }
}

/** Eight `cx` along a line take b and c through all the parities that a doubly controlled Z needs. */
function cczOnLine(a: number, b: number, c: number): Operation[] {
  const t = (qubit: number, sign = 1): Operation => rz(qubit, (sign * Math.PI) / 4);
  const round = [cx(a, b), cx(b, c)];
  return [t(a), t(b), t(c), ...round, t(b, -1), t(c), ...round, t(c, -1), ...round, t(c, -1), ...round];
}
