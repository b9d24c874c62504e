import { stringify } from 'csv-stringify/browser/esm/sync';

/** Users' text stays text in every file that tripart writes. */

const TEX: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '[': '{[}',
  ']': '{]}',
  '*': '{*}',
};

/** Signs that pdfLaTeX does not read as text, by their commands in maths mode. */
const TEX_MATHS = new Map<string, string>(
  (
    '≤le ≥ge ≠ne ≈approx ∈in ∑sum ∞infty ⇒Rightarrow ⇔Leftrightarrow αalpha βbeta γgamma δdelta εvarepsilon ' +
    'ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ' +
    'ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega'
  )
    .split(' ')
    .map((entry) => [entry[0], `\\${entry.slice(1)}`]),
).set('−', '-');

/** Makes pdfLaTeX print a boxed question mark for any other character that it lacks, where it would stop. */
export const TEX_UNKNOWN_CHARACTERS = String.raw`\makeatletter\def\UTFviii@undefined@err#1{\fbox{?}}\makeatother`;

const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');

/** Spells out Greek letters and signs in what is TeX already, in either mode. */
export const texSigns = (tex: string): string =>
  tex.replace(/[^ -~]/g, (sign) => (TEX_MATHS.has(sign) ? `\\ensuremath{${TEX_MATHS.get(sign)}}` : sign));

/** For TeX's text mode. */
export const texText = (text: string): string =>
  texSigns(oneLine(text).replace(/[\\^~<>|[\]*{}$&#%_]/g, (character) => TEX[character] ?? `\\${character}`));

/** For HTML or SVG, in content or in a quoted attribute. */
export const markupText = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** For Markdown, also inside a table cell. */
export const markdownText = (text: string): string => oneLine(text).replace(/[\\`*_[\]<>|&~$#!]/g, '\\$&');

/** For a line comment in SMT-LIB or MiniZinc, which only a line's end can close. */
export const commentText = oneLine;

/** A MiniZinc string literal. An unescaped backslash could open an expression, as in `\(x)`. */
export const minizincString = (text: string): string => `"${oneLine(text).replace(/["\\]/g, '\\$&')}"`;

/** A cell that a spreadsheet would run as a formula gets a leading apostrophe; plain numbers need none. */
const inert = (cell: string): string =>
  /^\s*[=+\-@＝＋－＠]|^['\t\r]/.test(cell) && !/^-\d+(\.\d+)?$/.test(cell) ? `'${cell}` : cell;

/** Some spreadsheets split at semicolons or tabs, and some readers trim cells or take # for a comment. */
const NEEDS_QUOTES = /[;\t\r]|^[\s#]|\s$/;

/** CSV lines in which no cell can become a formula. */
export function csvLines(rows: readonly (readonly string[])[]): string {
  return stringify(
    rows.map((row) => row.map(inert)),
    { quoted_match: NEEDS_QUOTES },
  );
}

/** One cell of such a line. A plain word skips the library, whose set-up would dominate millions of rows. */
export const csvCell = (cell: string): string =>
  /^\w+$/.test(cell) ? cell : csvLines([[cell]]).slice(0, -1);

/** Excel reads a CSV file as UTF-8 only if it starts with a byte-order mark. ASCII needs none, and stays plain for other programs. */
export const forSpreadsheet = (csv: string): string => (/^\p{ASCII}*$/u.test(csv) ? csv : `\ufeff${csv}`);
