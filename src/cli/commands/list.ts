import { BUILT_IN, CATALOGUE } from '../../model/gadget/built-in.js';
import { builtInReduction } from '../../model/gadget/load.js';
import { builtInText, headOf } from '../../model/gadget/read-file.js';
import { SOURCES } from '../../model/sources/index.js';
import { defineCommand, EXIT } from '../command.js';
import { colour, print, printJson, table } from '../terminal.js';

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
      const { title, base, from, problem, definitions } = builtInReduction(key);
      const constants = [...definitions.values()].map(headOf);
      const group = Object.keys(CATALOGUE).find((heading) => key in CATALOGUE[heading]);
      return {
        name: key,
        title,
        group,
        source: from,
        problem,
        extends: base,
        constants,
        text: name && builtInText(name),
      };
    });
    if (json) printJson({ reductions });
    else if (name !== undefined) print(builtInText(name).trimEnd());
    else {
      // One table keeps the columns of all groups in line.
      const [header, ...lines] = table(
        ['name', 'from', 'to'],
        reductions.map((entry) => [entry.name, SOURCES[entry.source].title, entry.problem ?? '']),
      ).split('\n');
      print(
        header,
        ...reductions.flatMap(({ group }, k) =>
          group === reductions[k - 1]?.group ? [lines[k]] : ['', colour.bold(group!), lines[k]],
        ),
        '',
        '"tripart list NAME" prints a reduction\'s file, and "tripart new" starts your own.',
      );
    }
    return EXIT.ok;
  },
});
