import type { Capabilities } from "./capabilities.js";

type Window = Capabilities["service"]["executionWindows"][number];

const DAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

function opensOn({ executionDay }: Window, day: number): boolean {
  return ["Everyday", DAYS[day], day % 6 === 0 ? "Weekend" : "Weekdays"].includes(executionDay);
}

function isOpen(window: Window, now: Date): boolean {
  const [start, end] = [window.windowStartHour, window.windowEndHour].map((hour) => hour.slice(0, 5));
  const [time, day] = [now.toISOString().slice(11, 16), now.getUTCDay()];
  if (start <= end) return opensOn(window, day) && start <= time && time <= end;
  return (opensOn(window, day) && start <= time) || (opensOn(window, (day + 6) % 7) && time <= end);
}

/** The hours in which the device runs tasks, if now is not among them. */
export function hoursIfClosed(windows: readonly Window[], now: Date): string | undefined {
  if (windows.length === 0 || windows.some((window) => isOpen(window, now))) return undefined;
  const hours = windows.map(
    ({ executionDay, windowStartHour: start, windowEndHour: end }) =>
      `${executionDay} ${start.slice(0, 5)}–${end.slice(0, 5)}`,
  );
  return `${hours.join(", ")} UTC`;
}
