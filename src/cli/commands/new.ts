import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { reductionJsonSchema } from '../../model/gadget/json-schema.js';
import starter from '../../model/gadget/starter.yaml?raw';
import { defineCommand, EXIT } from '../command.js';
import { checkNew, writeText } from '../files/index.js';
import { shellWord } from '../sweep/replay.js';
import { print, printJson, safe } from '../terminal.js';

/** It goes beside the starter, so that the two can be moved or shared together. */
const SCHEMA_FILE = 'reduction.schema.json';

export const newCommand = defineCommand({
  usage: 'new [file]',
  summary: 'Write a commented starter for your own reduction',
  flags: {
    file: { type: 'string', describe: 'The file to create (default: standard output)' },
    schema: { type: 'boolean', describe: 'Give the JSON Schema of reduction files instead' },
  },
  examples: [
    ['new mine.yaml', `a working gadget to change, and ${SCHEMA_FILE} for your editor`],
    [`new --schema > ${SCHEMA_FILE}`, 'only the schema'],
  ],
  run({ file = '-', schema: onlySchema, json }) {
    const schema = `${JSON.stringify(reductionJsonSchema(), undefined, 2)}\n`;
    if (file === '-') {
      if (json && !onlySchema) printJson({ files: [], text: starter });
      else writeText(file, onlySchema ? schema : starter);
      return EXIT.ok;
    }
    checkNew(file);
    // A bare name would be taken for a built-in reduction if one has it.
    const path = shellWord(/[./\\]/.test(file) ? file : `./${file}`);
    const schemaPath = join(dirname(file), SCHEMA_FILE);
    const text = `# yaml-language-server: $schema=${SCHEMA_FILE}\n#\n${starter.replace('THIS_FILE', () => path)}`;
    writeText(file, onlySchema ? schema : text);
    const files = [file];
    if (!onlySchema && !existsSync(schemaPath)) {
      writeText(schemaPath, schema);
      files.push(schemaPath);
    }
    if (json) printJson({ files });
    else {
      const next = onlySchema
        ? []
        : ['Check it with:', `  tripart sweep --reduction ${path} --m 1..3 --bound 3..30`];
      print(`Wrote ${safe(files.join(' and '))}.`, ...next);
    }
    return EXIT.ok;
  },
});
