import { InputError } from '../../common/errors.js';
import { defineCommand } from '../command.js';

export const listCommand = defineCommand({
  usage: 'list',
  summary: 'Not built yet',
  flags: {},
  examples: [],
  run() {
    throw new InputError('list is not built yet');
  },
});
