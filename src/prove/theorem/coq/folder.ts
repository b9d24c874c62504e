import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';

/** What Coq needs to check the theorem about one gadget. */
export interface CoqSources {
  /** Files of proofs-check/coq, by name and in the order to compile them. */
  readonly library: Readonly<Record<string, string>>;
  readonly gadget: string;
  readonly proof: string;
}

export const PROJECT_FILE = '_CoqProject';
export const COQ_FLAGS = '-Q . Tripart';

/** A first line by which a later run can tell that nobody has changed the text. */
const stamped = (text: string): string =>
  `(* Written by tripart. Checksum ${bytesToHex(sha256(utf8ToBytes(text))).slice(0, 16)} *)\n${text}`;

/** The files of a folder that Coq can check with its standard library alone, by name and in the order to compile them. */
export function coqFolder({ library, gadget, proof }: CoqSources): Map<string, string> {
  const sources = Object.entries({ ...library, 'Gadget.v': gadget, 'Proof.v': proof });
  const files = new Map(sources.map(([name, text]) => [name, stamped(text)]));
  return files.set(PROJECT_FILE, [COQ_FLAGS, ...files.keys(), ''].join('\n'));
}

/** Whether a text is a .v file of such a folder, just as it was written. */
export const isUnedited = (text: string): boolean => text === stamped(text.slice(text.indexOf('\n') + 1));

/** The files that a project file lists, if it has the form that tripart gives it. */
export function filesListed(text: string): string[] | undefined {
  const [flags, ...names] = text.split('\n');
  const hasForm = flags === COQ_FLAGS && names.pop() === '' && names.every((name) => /^\w+\.v$/.test(name));
  return hasForm && names.at(-1) === 'Proof.v' ? names : undefined;
}
