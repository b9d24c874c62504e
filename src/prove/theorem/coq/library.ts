import algebra from '../../../../proofs-check/coq/Algebra.v?raw';
import decide from '../../../../proofs-check/coq/Decide.v?raw';
import definitions from '../../../../proofs-check/coq/Definitions.v?raw';
import families from '../../../../proofs-check/coq/Families.v?raw';
import formulas from '../../../../proofs-check/coq/Formulas.v?raw';
import ranges from '../../../../proofs-check/coq/Ranges.v?raw';
import shops from '../../../../proofs-check/coq/Shops.v?raw';
import subsets from '../../../../proofs-check/coq/Subsets.v?raw';
import sums from '../../../../proofs-check/coq/Sums.v?raw';
import tasks from '../../../../proofs-check/coq/Tasks.v?raw';
import triples from '../../../../proofs-check/coq/Triples.v?raw';

/** The files of proofs-check/coq that several methods share. Each group needs those before it in a method's list. */

export const BASICS = { 'Definitions.v': definitions, 'Formulas.v': formulas };

export const START_TIMES = { 'Shops.v': shops };

export const SUBSETS = { 'Subsets.v': subsets };

export const ALGEBRA = { 'Algebra.v': algebra, 'Sums.v': sums };

export const ORDERS = {
  'Decide.v': decide,
  'Tasks.v': tasks,
  'Ranges.v': ranges,
  'Families.v': families,
  'Triples.v': triples,
};
