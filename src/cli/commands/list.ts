import { BUILT_IN } from '../../gadget/built-in.js';
import { builtInReduction } from '../../gadget/load.js';
import { builtInText, headOf } from '../../gadget/read-file.js';
import { defineCommand, EXIT } from '../command.js';
import { print, printJson, table } from '../terminal.js';

export const listCommand = defineCommand({
  usage: 'list [name]',
  summary: 'Show the built-in reductions, or the file of one',
  flags: { name: { type: 'string', describe: 'A built-in reduction' } },
  examples: [
    ['list', 'all of them'],
    ['list dael > mine.yaml', 'a copy to change'],
  ],
  run({ name, json }) {
    const reductions = (name === undefined ? [...BUILT_IN.keys()] : [name]).map((key) => {
      const { title, base, definitions } = builtInReduction(key);
      const constants = [...definitions.values()].map(headOf);
      return { name: key, title, extends: base, constants, text: name && builtInText(name) };
    });
    if (json) printJson({ reductions });
    else if (name !== undefined) print(builtInText(name).trimEnd());
    else {
      print(
        table(
          ['name', 'problem'],
          reductions.map((entry) => [entry.name, entry.title ?? '']),
        ),
        '',
        '"tripart list NAME" prints a reduction\'s file, and "tripart new" starts your own.',
      );
    }
    return EXIT.ok;
  },
});
