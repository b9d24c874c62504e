/** What people call each column, written without case, spaces or punctuation, and without a subscript i or j. */
const USUAL: readonly (readonly [string, RegExp])[] = [
  [
    'id',
    /^(j|p?ids?|name|label|process|process(id|name)|(job|task|order)s?(id|name|no|nr|num|number|index|idx|machines?)?)$/,
  ],
  ['index', /^(i|index|idx|row|no|nr|unnamed0\d?|level0)$/],
  ['count', /^(count|quantity|qty|copies|multiplicity)$/],
  ['base', /^base$/],
  ['slope', /^slope$/],
  [
    'p',
    /^(p|pt|(job|task)?(duration|length|time)s?|dur|(p|proc|process|processing|run|exec|execution|burst|service)(times?|duration)|proc|processing|burst)$/,
  ],
  [
    'release',
    /^(r|(r|rel|release|ready|arrival)(date|time)s?|release|ready|arrival|heads?|earlieststart(time)?)$/,
  ],
  ['due', /^(d|dd|due((date|time|day)s?)?)$/],
  ['deadline', /^((hard)?deadlines?|dbar|latest(end|finish|completion)(time)?)$/],
  ['weight', /^(w|(job|tardiness)?weights?|tardiness(unittime)?(penalty|cost))$/],
  ['q', /^(q|tails?|delivery(times?)?)$/],
  ['machine', /^machine(id|no|nr|number)?$/],
  ['operation', /^(op|operation|step|seq|sequence)(id|no|nr|number|index)?$/],
  ['copy', /^copy$/],
  ['start', /^(start|begin)(time)?$/],
  ['end', /^(end|finish|completion)(time)?$/],
  ['machines', /^(n|num|numberof)?machines$/],
  ['shop', /^shop$/],
  ['objective', /^objective$/],
  ['threshold', /^threshold$/],
  ['problem', /^problem$/],
];

/** A unit or a symbol in brackets after a name, as in `Due date (h)`. */
const REMARK = /(?<=\S)\s*[([]([^()[\]]{1,20})[)\]]\s*$/;

const plain = (name: string): string =>
  name
    .replace(/d\u0304|\\(bar|overline)\W*d/i, 'dbar')
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, '');

const lookUp = (word: string): string | undefined => USUAL.find(([, words]) => words.test(word))?.[0];

/** The key that a column's name stands for. The time on one machine, such as `M2` or `p_2`, gives `p2`. */
export function columnOf(name: string): string | undefined {
  const bare = name.length > 60 ? '' : name.replace(REMARK, '');
  // A whole row, split at the wrong delimiter, is no name.
  if (/[,;|\t]|\d\s+\d/.test(bare)) return undefined;
  const word = plain(bare);
  const machine = /^(?:p|m|machine|time|stage)[ij]?(\d{1,6})$/.exec(word)?.[1];
  if (machine) return `p${Number(machine)}`;
  return (
    lookUp(word) ??
    (/^([prdwq]|dbar)[ij]$|[\s_][ij]$/.test(word.length > 5 ? name : word)
      ? lookUp(word.slice(0, -1))
      : undefined)
  );
}

/** The unit in a column's name, if it has one. */
export function unitOf(name: string): string | undefined {
  const remark = plain(REMARK.exec(name)?.[1] ?? '');
  if (remark === '' || remark === 'j' || remark === 'i' || columnOf(remark) === columnOf(name))
    return undefined;
  return remark
    .replace(/^in(?=..)/, '')
    .replace(/^(h)(?:rs?|ours?)$|^(min)(?:s|utes?)$|^(s)ec(?:s|onds?)?$|^(d)ays?$/, '$1$2$3$4');
}
