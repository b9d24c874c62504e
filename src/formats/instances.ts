import { at } from '../common/errors.js';
import type { Exact } from '../exact/rational.js';
import { createInstance, type Instance, type InstanceOptions } from '../partition/instance.js';
import { parseJson } from './json.js';

export interface ReadInstanceOptions extends Pick<InstanceOptions, 'bound' | 'shift'> {
  /** The name that errors give for the text. */
  readonly file?: string;
}

/** Reads the instances in a file's text, in order. */
export function parseInstances(
  text: string,
  { file = 'instance', bound, shift }: ReadInstanceOptions = {},
): Instance[] {
  if (!/^\s*(\[\s*)?\{/.test(text))
    return [at(file, () => createInstance(text.split(/[\s,]+/).filter(Boolean), { bound, shift }))];
  const listed = [parseJson(text, file)].flat() as {
    sizes: Exact[];
    bound?: Exact;
    name?: string;
    answer?: 'yes' | 'no';
  }[];
  return listed.map((item) =>
    at(file, () =>
      createInstance(item.sizes, {
        bound: item.bound ?? bound,
        shift,
        name: item.name,
        expected: item.answer,
      }),
    ),
  );
}
