const rule = (name, from, to) => ({ name, severity: "error", from, to });
const mayNotImport = (from, to) =>
  rule(`${from}-layering`, { path: `^${from}/` }, { path: `^(${[...to, "bench", "test"].join("|")})/` });

module.exports = {
  forbidden: [
    rule("no-cycles", {}, { circular: true }),
    rule("resolvable", {}, { couldNotResolve: true }),
    mayNotImport("src", ["qasm", "backends", "report", "cli"]),
    mayNotImport("qasm", ["backends", "report", "cli"]),
    mayNotImport("backends", ["report", "cli"]),
    mayNotImport("report", ["backends", "cli"]),
    mayNotImport("cli", []),
    // Not even by way of other files: of the problems and the mixers, the driver reaches only the interfaces.
    rule(
      "driver-knows-no-problem-and-no-mixer",
      { path: "^src/(solve|training)/" },
      {
        path: "^src/(problems|mixers)/",
        pathNot: "^src/(problems/problem|mixers/(mixer|ansatz))\\.ts$",
        reachable: true,
      },
    ),
    rule(
      "driver-gets-settled-options",
      { path: "^src/(solve|training|problems|mixers)/" },
      { path: "^src/(api/|options/(?!unknown))" },
    ),
    // `tsconfig.portable.json` does the same for Node's globals.
    rule("core-needs-nothing-of-node", { path: "^(src|qasm|report)/" }, { dependencyTypes: ["core"] }),
    rule("core-does-no-io", { path: "^(src|qasm|report)/" }, { path: "undici|write-file-atomic|@aws-sdk" }),
  ],
  options: {
    parser: "swc",
    doNotFollow: { path: "node_modules|^dist/" },
    exclude: { path: "^backends/exact/assembly/" },
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["import", "node", "default", "types"],
    },
  },
};
