import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { isBuilt } from "./scripts/build-stamp.js";
import { importBuilt } from "./test/support/import-built.js";

// After an edit, and when watching for one, the tests run on the sources.
const plugins = process.argv.includes("run") && isBuilt() ? [importBuilt(import.meta.dirname)] : [];

const project = (name: string, include: string | string[], testTimeout: number, exclude: string[] = []) => ({
  plugins,
  test: { name, include: [include].flat(), exclude, testTimeout, hookTimeout: testTimeout },
});

// These stop and continue runs, several times a test, which is too slow for every edit.
const RECOVERY = [
  "test/cli/runs/!(stored-formats).test.ts",
  "test/cli/study/interrupted.test.ts",
  "test/backends/sampling/{caps,journal}.test.ts",
  "test/backends/http/faults.test.ts",
];

// These replace modules, so they cannot share them with other test files, or run on the build.
const MOCKING = ["test/backends/sampling/later-release.test.ts"];

// These compile, solve or simulate large instances, or do so on every backend, which takes too long for every edit.
const LARGE = [
  "test/**/*.large.test.ts",
  "test/backends/conformance.test.ts",
  "test/backends/noisy/propagation.test.ts",
  "test/bench/verify-wide.test.ts",
  "test/cli/study/study.test.ts",
  "test/src/solve/{cones,large-graphs}.test.ts",
];

// The workers fill the cores already, so a peer's further threads would only spin.
const ONE_THREAD = { OMP_NUM_THREADS: "1", RAYON_NUM_THREADS: "1", NUMBA_NUM_THREADS: "1" };

const interop = project("interop", "test/interop/**/*.test.ts", 300_000);

export default defineConfig({
  test: {
    maxWorkers: availableParallelism(),
    // Loading and warming up the source once for each worker, and not for each file, halves the time.
    isolate: false,
    restoreMocks: true,
    unstubGlobals: true,
    setupFiles: "test/support/setup.ts",
    env: { AWS_EC2_METADATA_DISABLED: "true" },
    projects: [
      {
        extends: true,
        ...project("unit", "test/**/*.test.ts", 120_000, [
          "test/{interop,package}/**",
          ...RECOVERY,
          ...MOCKING,
          ...LARGE,
        ]),
      },
      { extends: true, ...project("recovery", RECOVERY, 120_000) },
      { extends: true, test: { ...project("recovery-mocking", MOCKING, 120_000).test, isolate: true } },
      { extends: true, ...project("large", LARGE, 120_000) },
      {
        extends: true,
        plugins,
        test: { ...interop.test, globalSetup: "test/interop/setup.ts", env: ONE_THREAD },
      },
      { extends: true, ...project("package", "test/package/**/*.test.ts", 400_000) },
    ],
  },
});
