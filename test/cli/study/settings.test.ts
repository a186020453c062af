import { Command } from "commander";
import { expect, test } from "vitest";
import { addStudyOptions } from "../../../cli/study/options.js";
import { optionsFor, settingsOf } from "../../../src/study/settings.js";

const settingsFrom = (line: string) =>
  settingsOf(addStudyOptions(new Command()).parse(line.split(" "), { from: "user" }).opts(), {
    backend: "exact",
  });

test("each configuration gets the options that it has a use for", () => {
  const settings = settingsFrom(
    "--schedule free --penalty 3 --backtrack --mitigate readout,postselect --threads 3",
  );
  const qaoa = optionsFor(settings, { algorithm: "qaoa", mixer: "x", depth: 1 });
  const qiro = optionsFor(settings, { algorithm: "qiro", mixer: "bitflip", depth: 3 });
  expect(qaoa).toMatchObject({ schedule: "free", penalty: 3, mitigate: ["readout"], depth: 1 });
  expect(qiro).toMatchObject({ schedule: "free", backtrack: true, mitigate: ["readout", "postselect"] });
  expect([qaoa.backtrack, qiro.penalty, "threads" in settings]).toEqual([undefined, undefined, false]);
});

test("one study has one description, however it was typed", () => {
  const described = (line: string) => JSON.stringify(settingsFrom(line));
  expect(described("--shots 9 --preset PAPER -p 3,1,2 --mixers bitflip,x")).toBe(
    described("--preset paper --shots 9"),
  );
});
