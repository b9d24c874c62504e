import { InputError } from '../../common/errors.js';
import { defineCommand } from '../command.js';

export const proveCommand = defineCommand({
  usage: 'prove',
  summary: 'Not built yet',
  flags: {},
  examples: [],
  run() {
    throw new InputError('prove is not built yet');
  },
});
