import { type Angle, scaleAngle } from "../../circuit/angle.js";
import type { Operation } from "../../circuit/circuit.js";
import { cx, cz, h, rx, rz, within, x, z } from "../gate-kit.js";
import type { Chain } from "./chain.js";
import { type Genes, Trait } from "./genes.js";
import type { Ledger } from "./ledger.js";
import { halfAngle, turnUnlessKicked } from "./palindrome.js";
import { prepare } from "./prepare.js";
import { type Arrival, MAX_SIGNALS, NONE, Signals } from "./signals.js";

/** One try at decomposing and routing a step at once, with the choices that its genes make. */
export class Gadget {
  private readonly cliques: number[][];
  private readonly signals: Signals;

  constructor(
    private readonly chain: Chain,
    private readonly index: number,
    private readonly ledger: Ledger,
    private readonly genes: Genes,
  ) {
    const step = chain.steps[index];
    this.cliques = prepare(chain, step, ledger, genes);
    this.signals = new Signals(this.cliques, ledger.placement.nodeOf[step.target], ledger, genes);
  }

  /** False if the choices lead nowhere. */
  build(): boolean {
    const { signals, genes, ledger, cliques } = this;
    if (cliques.length > MAX_SIGNALS) return false;
    const keys = cliques.map(
      (_, i) => signals.distance(i, signals.target) + 6 * genes.of(Trait.roles, i) ** 2,
    );
    const inner = cliques.map((_, i) => i).sort((a, b) => keys[a] - keys[b]);
    const kickers = inner.length >= 3 && genes.of(Trait.kicks) < 0.25 ? 1 : Math.min(2, inner.length - 1);
    this.turn(signals.target, halfAngle(this.chain.steps[this.index]), inner.splice(0, kickers));
    signals.targetTurned = true;
    const centreSize = kickers === 1 || genes.of(Trait.pairCentre) < 0.6 ? 2 : 1;
    while (inner.length > centreSize) if (!this.uniteTwo(inner)) return false;
    if (inner.length === 2) {
      if (!this.pairCentre(inner[0], inner[1])) return false;
    } else this.singleCentre(inner[0]);
    ledger.close();
    return true;
  }

  /** Turns the hub by `angle` unless one of up to two signals is set. */
  private turn(hub: number, angle: Angle, [first, second]: readonly (number | undefined)[]): void {
    const { signals, ledger } = this;
    const parts = first === undefined ? 1 : second === undefined ? 2 : 4;
    const part = (): unknown => ledger.script?.half.push(rx(hub, scaleAngle(angle, 1 / parts)));
    const kick = (holders: readonly number[]): void => {
      for (const holder of holders) ledger.mirror("kick", holder, hub);
    };
    const outer = first === undefined ? [] : signals.gather(first, hub).direct;
    const middle = second === undefined ? undefined : signals.gather(second, hub, outer);
    part();
    if (first === undefined) return;
    kick(outer);
    part();
    if (middle) {
      // A kick by the sum of both signals serves the Gray code as well as one by the second alone.
      for (const [holder, relay] of middle.relayed) ledger.mirror("xor", holder, relay);
      kick(middle.relayed.length > 0 ? [...outer, ...middle.direct] : middle.direct);
      for (const [holder, relay] of middle.relayed) ledger.mirror("xor", holder, relay);
      part();
      kick(outer);
      part();
      signals.release(second as number);
    }
    signals.release(first);
  }

  /** Replaces the farthest signal and one near it by their OR, on a clean node between them and the target. */
  private uniteTwo(inner: number[]): boolean {
    const { signals, genes, ledger } = this;
    const { region } = ledger;
    const noise = (item: number): number => 2 * genes.of(Trait.orPlace, item + 7 * inner.length);
    const take = (score: (signal: number) => number): number => {
      const scores = inner.map((signal) => score(signal) + noise(signal));
      return inner.splice(scores.indexOf(Math.min(...scores)), 1)[0];
    };
    const first = take((signal) => -signals.distance(signal, signals.target));
    const far = signals.nearestHolder(first, signals.target);
    const second = take((signal) => signals.distance(signal, far));
    const near = signals.nearestHolder(second, far);
    let hub = NONE;
    let least = Infinity;
    for (let node = 0; node < region.size; node++) {
      if (!signals.isCleanFor(first, node) || !signals.isCleanFor(second, node)) continue;
      const score =
        region.distance(node, far) +
        region.distance(node, near) +
        region.distance(node, signals.target) +
        noise(node);
      if (score >= least) continue;
      least = score;
      hub = node;
    }
    if (hub === NONE) return false;
    signals.claim(first, hub);
    this.turn(
      hub,
      Math.PI,
      region.distance(hub, far) < region.distance(hub, near) ? [first, second] : [second, first],
    );
    ledger.script?.half.push(x(hub));
    signals.unite(first, second, hub);
    inner.push(first);
    return true;
  }

  private singleCentre(signal: number | undefined): void {
    const { ledger, signals } = this;
    const { target } = signals;
    const holders = signal === undefined ? [] : signals.gather(signal, target).direct;
    for (const holder of holders) ledger.count(holder, target, 1);
    ledger.script?.centre.push(z(target), ...holders.map((holder) => cz(holder, target)));
  }

  private pairCentre(first: number, second: number): boolean {
    const { ledger, signals } = this;
    const { target } = signals;
    const outer = signals.gather(first, target).direct;
    const middle = signals.gather(second, target, outer);
    if (middle.relayed.length > 0 || !this.areFinished(signals.needs[first] | signals.needs[second])) {
      return this.exactPairCentre(outer, middle);
    }
    for (const holder of [...outer, ...middle.direct]) ledger.count(holder, target, 2);
    if (ledger.script) {
      const [a, b] = [outer, middle.direct].map((holders) => holders.map((holder) => cz(holder, target)));
      ledger.script.centre.push(
        ...within([h(target)], [...turnUnlessKicked(target, Math.PI, [a, b, a]), ...b]),
      );
    }
    return true;
  }

  private exactPairCentre(outer: readonly number[], { direct, relayed }: Arrival): boolean {
    const { ledger, signals } = this;
    if (outer.length > 1 || direct.length + relayed.length > 1) return false;
    const { target } = signals;
    const [first, second] = [outer[0], direct[0] ?? relayed[0][0]];
    const [a, b, c] = direct.length > 0 ? [first, target, second] : [target, first, second];
    ledger.count(a, b, 4);
    ledger.count(b, c, 4);
    ledger.script?.centre.push(...within([x(first), x(second)], cczOnLine(a, b, c)));
    return true;
  }

  private areFinished(signals: number): boolean {
    const isFinished = (qubit: number): boolean => this.chain.isFinished(qubit, this.index);
    return this.cliques.every((clique, i) => (signals & (1 << i)) === 0 || clique.every(isFinished));
  }
}

/** Eight `cx` along a line take b and c through all the parities that a doubly controlled Z needs. */
function cczOnLine(a: number, b: number, c: number): Operation[] {
  const t = (qubit: number, sign = 1): Operation => rz(qubit, (sign * Math.PI) / 4);
  const round = [cx(a, b), cx(b, c)];
  return [t(a), t(b), t(c), ...round, t(b, -1), t(c), ...round, t(c, -1), ...round, t(c, -1), ...round];
}
