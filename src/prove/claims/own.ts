import type { Reduction } from '../../model/gadget/reduction.js';
import type { Claim } from './claim.js';
import { linkId, linksOf } from './links.js';

/** What a reduction file says under `claims`, one claim per link. */
export const ownClaims = ({ claims, source }: Reduction): Claim[] =>
  claims.flatMap(({ id, chain, range, note = '' }) =>
    linksOf(chain, range ? [range] : [], []).map((link, k, all) => ({
      id: linkId(id, k, all.length),
      place: source.file,
      about: note,
      link,
      own: true,
    })),
  );
