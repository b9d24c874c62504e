import { InputError } from '../../common/errors.js';
import { defineCommand } from '../command.js';

export const explainCommand = defineCommand({
  usage: 'explain',
  summary: 'Not built yet',
  flags: {},
  examples: [],
  run() {
    throw new InputError('explain is not built yet');
  },
});
