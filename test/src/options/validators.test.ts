import { expect, test } from "vitest";
import { checkOptions, flag, integer, listOf, numberRule, oneOf } from "../../../src/options/validators.js";

const rules = {
  depth: integer(1, 9),
  mixer: oneOf(["bitflip", "x"]),
  angles: listOf(numberRule("a finite number"), 1, 2),
  backtrack: flag,
};

test("options are copied, without those that have no rule or no value", () => {
  const angles = [0.5, -1];
  const given = checkOptions(rules, { depth: 9, mixer: undefined, angles, backtrack: false, other: 1 });
  angles.pop();
  expect(given).toStrictEqual({ depth: 9, angles: [0.5, -1], backtrack: false });
});

test.each([
  ["depth", [0, 10, 1.5, "2", Number.NaN, null], "a whole number from 1 to 9"],
  ["mixer", ["y", 1], "one of bitflip, x"],
  [
    "angles",
    [1, [], [1, 2, 3], [Infinity], ["1"], new Array(1)],
    "a list of 1 to 2 items, each a finite number",
  ],
  ["backtrack", [1, "true"], "true or false"],
])("a bad %s is refused by name", (name, values, expected) => {
  for (const value of values) {
    expect(() => checkOptions(rules, { [name]: value })).toThrow(
      new RegExp(`option ${name}.*${expected}`, "s"),
    );
  }
});

test.each([undefined, null, 3, []])("%j is no set of options", (options) => {
  expect(() => checkOptions(rules, options)).toThrow("The options are not valid");
});
