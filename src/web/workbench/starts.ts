import { CATALOGUE } from '../../model/gadget/built-in.js';
import type { Text } from './draft-editor.js';
import starter from './starter.yaml?raw';

export const STARTER: Text = { name: 'mine', text: starter };

/** What a gadget of one's own can start from, under headings. */
export const startsOf = (own: Text): [string, Text[]][] => [
  ['Starters', [{ ...STARTER, name: 'starter' }, ...(own.text === STARTER.text ? [] : [own])]],
  ...Object.entries(CATALOGUE).map(([heading, files]): [string, Text[]] => [
    heading,
    Object.entries(files).map(([name, text]) => ({ name, text })),
  ]),
];
