import { InputError } from '../../common/errors.js';
import { defineCommand } from '../command.js';

export const sweepCommand = defineCommand({
  usage: 'sweep',
  summary: 'Not built yet',
  flags: {},
  examples: [],
  run() {
    throw new InputError('sweep is not built yet');
  },
});
