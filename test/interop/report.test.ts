import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { fixture, qiroJson, scratchFolder } from "../support/cli.js";

const HOSTILE = ["<script>", "<img src=x onerror=alert(1)>", "=1+1"];
const NOISY = ["--backend", "noisy:grid", "--shots", "300", "--mitigate", "readout,postselect"];
const CONES = ["--split", "cones", "--mixer", "x", "-p", "1", "--backend", "noisy:grid"];

function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const found =
    process.env.QIRO_CHROMIUM ?? names.flatMap((n) => folders.map((f) => join(f, n))).find(existsSync);
  if (!found) throw new Error("Install Chromium, or set QIRO_CHROMIUM to its executable.");
  return found;
}

let browser: Browser;
beforeAll(async () => {
  const args = ["--host-resolver-rules=MAP * ~NOTFOUND", "--no-proxy-server"];
  browser = await chromium.launch({ executablePath: findChromium(), args });
});
afterAll(() => browser?.close());

/** The SVGs that do not parse, and the texts that reach past the edge of theirs. No style of a report applies. */
async function faultsOfFigures(folder: string): Promise<string[]> {
  const names = readdirSync(folder).filter((name) => name.endsWith(".svg"));
  expect(names.length).toBeGreaterThan(0);
  const page = await browser.newPage({ offline: true });
  const faults = await page.evaluate(
    (files) =>
      files.flatMap(([name, source]) => {
        const parsed = new DOMParser().parseFromString(source, "image/svg+xml");
        if (parsed.querySelector("parsererror")) return `${name} does not parse`;
        document.body.replaceChildren(parsed.documentElement);
        const edge = document.body.firstElementChild!.getBoundingClientRect();
        return [...document.querySelectorAll("text")].flatMap((text) => {
          const { left, right, top, bottom } = text.getBoundingClientRect();
          const excess = Math.max(edge.left - left, right - edge.right, edge.top - top, bottom - edge.bottom);
          return excess > 0.5 ? `${name} clips ${text.textContent}` : [];
        });
      }),
    names.map((name) => [name, readFileSync(join(folder, name), "utf8")]),
  );
  await page.close();
  return faults;
}

test.each([
  ["compare", ["compare", "graph.csv", ...NOISY, "--report", "report.html"]],
  ["compare --steps", ["compare", "graph.csv", "--steps", ...NOISY, "--report", "report.html"]],
  ["compare on cones", ["compare", "graph.csv", "--steps", ...CONES, "--report", "report.html"]],
  ["solve", ["solve", "graph.csv", ...NOISY, "--report", "report.html"]],
  ["study", ["study", "--sizes", "4-6", "--seeds", "1-2", "--out", "."]],
])(
  "the report of %s fits a phone and a laptop, requests nothing, runs no label, and its figures stand alone",
  async (name, args) => {
    const cwd = scratchFolder();
    const edges = HOSTILE.map((label) => `${label},gate\n`).join("");
    if (name !== "study")
      writeFileSync(join(cwd, "graph.csv"), readFileSync(fixture("graphs/sensors.csv")) + edges);
    await qiroJson([...args, "--figures", "figures"], { cwd });
    expect(await faultsOfFigures(join(cwd, "figures"))).toEqual([]);
    const url = pathToFileURL(join(cwd, "report.html")).href;
    for (const width of [360, 1366]) {
      const page = await browser.newPage({ viewport: { width, height: 800 }, offline: true });
      const events: string[] = [];
      page.on("request", (request) => events.push(request.url()));
      page.on("console", (message) => events.push(message.text()));
      await page.goto(url);
      expect(events).toEqual([url]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
      expect(await page.locator("script, img").count()).toBe(0);
      expect(await page.locator("svg").count()).toBeGreaterThan(0);
      const text = await page.locator("body").textContent();
      if (name !== "study") for (const label of HOSTILE) expect(text).toContain(label);
      await page.close();
    }
  },
);

test("at 100 vertices, no two labels of a figure overlap, and the page fits a phone", async () => {
  const cwd = scratchFolder();
  const ring = Array.from({ length: 100 }, (_, v) => `sensor-${v} sensor-${(v + 1) % 100}\n`);
  writeFileSync(join(cwd, "ring.txt"), ring.join(""));
  await qiroJson(["compare", "ring.txt", "--mixer", "x", "-p", "1", "--report", "report.html"], { cwd });
  const page = await browser.newPage({ viewport: { width: 360, height: 800 }, offline: true });
  await page.goto(pathToFileURL(join(cwd, "report.html")).href);
  expect(await page.locator(".pair figure").count()).toBe(2);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  const overlapping = await page.evaluate(() =>
    [...document.querySelectorAll("svg")].flatMap((svg) => {
      const labels = [...svg.querySelectorAll("text")];
      const boxes = labels.map((label) => label.getBoundingClientRect());
      const meet = (a: DOMRect, b: DOMRect) =>
        a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      return labels.flatMap((label, i) =>
        boxes.slice(0, i).some((box) => meet(box, boxes[i])) ? label.textContent : [],
      );
    }),
  );
  expect(overlapping).toEqual([]);
  await page.close();
});
