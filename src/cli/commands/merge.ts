import { InputError } from '../../core/errors.js';
import { parseReduction } from '../../model/gadget/load.js';
import { gadgetDigest } from '../../decide/sweep/digest.js';
import { mergeShards } from '../../decide/sweep/shards.js';
import { parseSweepState } from '../../decide/sweep/state.js';
import { defineCommand } from '../command.js';
import { checkOutputs, nameOf, readText } from '../files/index.js';
import { SEARCH_FLAGS, Searches } from '../search.js';
import { reportSweep } from '../sweep/view.js';
import { COUNTEREXAMPLE_FLAGS } from '../views/chart-file.js';

export const mergeCommand = defineCommand({
  usage: 'merge <files..>',
  summary: 'Join the shards of a sweep into one result',
  flags: {
    files: { type: 'string', array: true, demandOption: true, describe: 'What each shard wrote with --out' },
    ...COUNTEREXAMPLE_FLAGS,
    ...SEARCH_FLAGS,
  },
  examples: [['merge shard-*.json', 'the result that one sweep over the whole range gives']],
  run(args) {
    const searches = new Searches(args);
    const shards = args.files.map((path) => ({
      file: nameOf(path),
      state: parseSweepState(readText(path), nameOf(path)),
    }));
    if (shards.length === 0) throw new InputError('name the file of each shard');
    checkOutputs({ '--svg': args.svg });
    const state = mergeShards(shards);
    const { text, argument, set, digest } = state.reduction;
    const reduction = parseReduction(text, { file: argument, set });
    if (gadgetDigest(reduction) !== digest) {
      throw new InputError(
        'the shards were swept by a version of tripart that builds this gadget differently; merge them with that one',
      );
    }
    return reportSweep(reduction, state, { finished: true, searches, json: args.json, svg: args.svg });
  },
});
