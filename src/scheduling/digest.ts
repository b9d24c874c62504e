import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Rational } from '../exact/rational.js';
import { printFormula } from '../formula/print.js';
import type { JobSet, Objective } from './jobs.js';

/** Ties a certificate to one question about one list of jobs. The text that is hashed is part of the certificate format. */
export function digestOf({ jobs, f }: JobSet, objective: Objective, atMost: Rational): string {
  const hash = sha256.create();
  const line = (value: unknown): unknown => hash.update(utf8ToBytes(`${JSON.stringify(value)}\n`));
  line([objective, atMost, f]);
  for (const { id, count, base, slope, p, release, due } of jobs)
    line([id, count, base, slope, p && printFormula(p), release, due]);
  return `sha256:${bytesToHex(hash.digest())}`;
}
