import asc from "assemblyscript/asc";

const { error } = await asc.main(
  [
    "backends/exact/assembly/index.ts",
    ...["--outFile", "dist/backends/exact/kernels.wasm"],
    ...["--enable", "simd"],
    ...["--runtime", "stub"],
    // This warning is about vectors that cross into JavaScript, and none does.
    ...["--disableWarning", "112"],
    ...["--importMemory", "--noExportMemory", "--noAssert", "-O3"],
  ],
  { stdout: process.stdout, stderr: process.stderr },
);
if (error) process.exit(1);
