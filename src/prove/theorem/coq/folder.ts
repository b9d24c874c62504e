import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import algebra from '../../../../proofs-check/coq/Algebra.v?raw';
import blockOrders from '../../../../proofs-check/coq/BlockOrders.v?raw';
import blocks from '../../../../proofs-check/coq/Blocks.v?raw';
import decide from '../../../../proofs-check/coq/Decide.v?raw';
import definitions from '../../../../proofs-check/coq/Definitions.v?raw';
import families from '../../../../proofs-check/coq/Families.v?raw';
import formulas from '../../../../proofs-check/coq/Formulas.v?raw';
import mirror from '../../../../proofs-check/coq/Mirror.v?raw';
import pinning from '../../../../proofs-check/coq/Pinning.v?raw';
import sums from '../../../../proofs-check/coq/Sums.v?raw';
import tasks from '../../../../proofs-check/coq/Tasks.v?raw';
import triples from '../../../../proofs-check/coq/Triples.v?raw';
import windows from '../../../../proofs-check/coq/Windows.v?raw';
import type { CoqSources } from '../theorem.js';

const SHARED = {
  'Definitions.v': definitions,
  'Formulas.v': formulas,
  'Algebra.v': algebra,
  'Sums.v': sums,
  'Decide.v': decide,
  'Tasks.v': tasks,
  'Families.v': families,
  'Mirror.v': mirror,
  'Triples.v': triples,
};

const SHAPES = {
  block: { 'Pinning.v': pinning, 'BlockOrders.v': blockOrders, 'Blocks.v': blocks },
  window: { 'Windows.v': windows },
};

const OWN = ['Gadget.v', 'Proof.v'];

const project = (shape: object): string =>
  ['-Q . Tripart', ...Object.keys({ ...SHARED, ...shape }), ...OWN, ''].join('\n');

/** A first line by which a later run can tell that nobody has changed the text. */
const stamped = (text: string): string =>
  `(* Written by tripart. Checksum ${bytesToHex(sha256(utf8ToBytes(text))).slice(0, 16)} *)\n${text}`;

/** The files of a folder that Coq can check with its standard library alone, by name and in the order to compile them. */
export function coqFolder({ shape, gadget, proof }: CoqSources): Map<string, string> {
  const sources = Object.entries({ ...SHARED, ...SHAPES[shape], [OWN[0]]: gadget, [OWN[1]]: proof });
  const files = new Map(sources.map(([name, text]) => [name, stamped(text)]));
  return files.set('_CoqProject', project(SHAPES[shape]));
}

/** Whether a text is a file of such a folder, just as it was written. */
export const isUnedited = (text: string): boolean =>
  text === stamped(text.slice(text.indexOf('\n') + 1)) || Object.values(SHAPES).map(project).includes(text);
