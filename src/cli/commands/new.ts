import { InputError } from '../../common/errors.js';
import { defineCommand } from '../command.js';

export const newCommand = defineCommand({
  usage: 'new',
  summary: 'Not built yet',
  flags: {},
  examples: [],
  run() {
    throw new InputError('new is not built yet');
  },
});
