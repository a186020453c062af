// Loaded before the command. In place of its own arguments, it then parses each line of lines.json that names the same
// subcommand, runs no action, and prints what it understood.
import { readFileSync } from "node:fs";
import { Command } from "commander";

const { action, parseAsync } = Command.prototype;
let understood;

Command.prototype.action = function () {
  return action.call(this, () => {
    understood = { operands: this.args, options: { ...this.opts() } };
  });
};

Command.prototype.parseAsync = async function () {
  const results = {};
  for (const line of JSON.parse(readFileSync("lines.json", "utf8"))) {
    const args = line.split(" ");
    if (args[0] !== process.argv[2]) continue;
    understood = { error: "no action was reached" };
    results[line] = await parseAsync.call(this, args, { from: "user" }).then(
      () => understood,
      (error) => ({ error: error.message }),
    );
  }
  process.stdout.write(JSON.stringify(results));
};
