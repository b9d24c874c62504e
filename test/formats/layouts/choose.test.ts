import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/core/errors.js';
import { parseInstances } from '../../../src/formats/instances.js';
import { createJobs, parseJobs, toJobFile } from '../../../src/formats/job-file.js';
import { machineCount } from '../../../src/model/scheduling/jobs.js';
import { runs } from '../../support/problems.js';
import { JOB_WRITERS, randomJobs, randomSizes, SIZE_WRITERS } from './writers.js';

/** `{data, reading}`, or `{refusal}`. */
function outcomeOf(parse) {
  let reading;
  try {
    const data = parse((said) => (reading = said));
    return { data, reading };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { refusal: error.message };
  }
}

/** The same data, a refusal, or a reading that is named with the number of jobs or sizes that it gave. */
function expectNoSilentMisread({ data, reading, refusal }, written, count, context) {
  if (refusal !== undefined || isDeepStrictEqual(data, written)) return;
  expect(reading ?? 'nothing', JSON.stringify(context)).toMatch(
    new RegExp(`^Read as .*: ${count(data)} (job|size)`),
  );
}

describe.each(Object.keys(JOB_WRITERS))('jobs written as %s', (name) => {
  const dataOf = (jobSet) => ({
    ...toJobFile(jobSet),
    machines: machineCount(jobSet),
    shop: jobSet.shop ?? 'job',
  });
  const read = (text, flags) => outcomeOf((onReading) => dataOf(parseJobs(text, { ...flags, onReading })));

  test('read back under their flags, and are never misread in silence under others or none', () => {
    fc.assert(
      fc.property(randomJobs, (jobs) => {
        const { text, flags, data } = JOB_WRITERS[name](jobs);
        const written = dataOf(createJobs(data));
        expect(read(text, flags), text).toMatchObject({ data: written });
        const others = Object.values(JOB_WRITERS).map((writer) => writer(jobs).flags);
        // Also with as little as a user would type.
        const fewer = others.flatMap(({ columns, shop }) => [{ columns }, { shop }]);
        for (const other of new Set([{}, ...others, ...fewer].map((flags) => JSON.stringify(flags)))) {
          const given = JSON.parse(other);
          const asked = { ...written, shop: given.shop ?? written.shop };
          expectNoSilentMisread(read(text, given), asked, ({ jobs }) => jobs.length, [text, given]);
        }
      }),
      runs(4),
    );
  });
});

describe.each(Object.keys(SIZE_WRITERS))('sizes written as %s', (name) => {
  const ascending = (sizes) => sizes.toSorted((a, b) => a - b);
  const read = (text, source, flags) =>
    outcomeOf((onReading) => {
      const [{ sizes, bound, shift }] = parseInstances(text, {
        source,
        shift: source === '3-partition',
        ...flags,
        onReading,
      });
      return { sizes: ascending(sizes.map((size) => size - shift)), bound: bound - 3 * shift };
    });

  test('read back under their flags, and are never misread in silence under others or none', () => {
    fc.assert(
      fc.property(randomSizes, (instance) => {
        const { source, sizes, bound } = instance;
        const { text, flags } = SIZE_WRITERS[name](instance);
        const written = { sizes: ascending(sizes), bound };
        expect(read(text, source, flags), text).toMatchObject({ data: written });
        const others = Object.values(SIZE_WRITERS).map((writer) => writer(instance).flags);
        for (const given of [{}, { bound: flags.bound }, ...others])
          expectNoSilentMisread(read(text, source, given), written, (data) => data.sizes.length, [
            source,
            text,
            given,
          ]);
      }),
      runs(20),
    );
  });
});
