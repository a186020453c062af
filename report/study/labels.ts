import { largest } from "../../src/arrays.js";
import { mixerTitle } from "../../src/options/built-in.js";
import { type Credit, isAided } from "../../src/study/credit.js";
import { counted } from "../../src/text/printable.js";

/** Ticks are at least this share of the axis apart. */
const MIN_TICK_GAP = 1 / 12;

/** Those of the ascending `places` whose labels have room. `position` is the axis's scale. */
export function ticksAt(places: readonly number[], position = (place: number): number => place): number[] {
  const gap = MIN_TICK_GAP * (position(places[places.length - 1]) - position(places[0]));
  const ticks = places.slice(0, 1);
  for (const place of places)
    if (position(place) - position(ticks[ticks.length - 1]) > gap) ticks.push(place);
  return ticks;
}

/** At the start of a title or a key. A user's own name keeps its letters. */
export const mixerName = (mixer: string): string =>
  `${mixerTitle(mixer)
    .replace(/^bit-flip$/, "Bit-flip")
    .replace(/^warm-start$/, "Warm-start")} mixer`;

/** For the end of a caption, since a figure may leave the page that says so. */
export function helpNote(scores: readonly Credit[]): string {
  const alone = scores.flatMap(({ solvedByStartAlone }) => solvedByStartAlone ?? []);
  const start =
    alone.length > 0
      ? ` The warm start alone, with no layers, solves up to ${counted(largest(alone), "graph")}.`
      : "";
  return scores.some(isAided)
    ? ` Classical steps did some or all of the circuits' work; the study's tables say how much.${start}`
    : "";
}
