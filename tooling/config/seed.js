import fc from 'fast-check';

/** The seed of every property test. Set `DROSS_TEST_SEED` to explore other cases. */
export const seed = Number(process.env.DROSS_TEST_SEED ?? 20240121);

fc.configureGlobal({ seed, numRuns: process.env.DROSS_TEST_THOROUGH ? 100 : 50 });
