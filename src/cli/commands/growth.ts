import { InputError } from '../../common/errors.js';
import { defineCommand } from '../command.js';

export const growthCommand = defineCommand({
  usage: 'growth',
  summary: 'Not built yet',
  flags: {},
  examples: [],
  run() {
    throw new InputError('growth is not built yet');
  },
});
