// The properties of the quick run, on several times as many cases.
process.env.FC_SCALE = `${8 * Number(process.env.FC_SCALE ?? 1)}`;
await import('./models.test.js');
await import('./methods.test.js');
await import('./permutations.test.js');
await import('../../checker/models.test.js');
await import('../../checker/soundness.test.js');
await import('../../checker/forger.test.js');
