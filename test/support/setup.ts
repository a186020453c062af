import fc from "fast-check";

// Property tests are seeded, so that a failure repeats. Set QIRO_TEST_SEED to explore further.
fc.configureGlobal({ seed: Number(process.env.QIRO_TEST_SEED ?? 20261219) });
