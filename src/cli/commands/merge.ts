import { InputError } from '../../common/errors.js';
import { defineCommand } from '../command.js';

export const mergeCommand = defineCommand({
  usage: 'merge',
  summary: 'Not built yet',
  flags: {},
  examples: [],
  run() {
    throw new InputError('merge is not built yet');
  },
});
