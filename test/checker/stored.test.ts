import { expect, test } from 'vitest';
import { createJobs } from '../../src/formats/job-file.js';
import { checkCertificate } from '../../src/decide/verify/check-certificate.js';
import first from '../fixtures/stored/certificates-1.json';
import second from '../fixtures/stored/certificates-2.json';

const stored = [...first, ...second];

test.each(stored)('a stored certificate of format 1 is still accepted: $name', ({ jobs, certificate }) => {
  expect(checkCertificate(createJobs(jobs), certificate)).toMatchObject({
    valid: true,
    answer: certificate.answer,
  });
});
