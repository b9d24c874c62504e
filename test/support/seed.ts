import fc from 'fast-check';

// One seed keeps every run the same. FC_SEED and FC_SCALE give a longer hunt.
fc.configureGlobal({ seed: Number(process.env.FC_SEED ?? 2012) });
