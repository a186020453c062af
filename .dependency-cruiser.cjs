const mayNotImport = (from, to) => ({
  name: `${from}-layering`,
  severity: "error",
  from: { path: `^${from}/` },
  to: { path: `^(${[...to, "bench", "test"].join("|")})/` },
});

module.exports = {
  forbidden: [
    { name: "no-cycles", severity: "error", from: {}, to: { circular: true } },
    mayNotImport("src", ["qasm", "backends", "cli"]),
    mayNotImport("qasm", ["backends", "cli"]),
    mayNotImport("backends", ["cli"]),
    mayNotImport("cli", []),
    {
      name: "core-does-no-io",
      severity: "error",
      from: { path: "^(src|qasm)/" },
      to: { path: "^(node:)?(fs|net|http|https|http2|tty|readline|child_process|process)(/|$)|undici" },
    },
    { name: "resolvable", severity: "error", from: {}, to: { couldNotResolve: true } },
  ],
  options: {
    parser: "swc",
    doNotFollow: { path: "node_modules" },
    exclude: { path: "^backends/exact/assembly/" },
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["import", "node", "default", "types"],
    },
  },
};
