import { InputError } from '../../common/errors.js';
import { defineCommand } from '../command.js';

export const auditCommand = defineCommand({
  usage: 'audit',
  summary: 'Not built yet',
  flags: {},
  examples: [],
  run() {
    throw new InputError('audit is not built yet');
  },
});
