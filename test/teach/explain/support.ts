import { figureShape } from '../../../src/teach/explain/figure.js';
import { findOut } from '../../../src/teach/explain/findings.js';
import { Lesson } from '../../../src/teach/explain/lesson.js';
import { builtInReduction, parseReduction } from '../../../src/model/gadget/load.js';
import { svgText } from '../../../src/teach/gantt/shapes.js';
import { createInstance } from '../../../src/model/sources/index.js';

export const YES = [4, 4, 4, 4, 5, 5];
export const NO = [4, 4, 4, 4, 4, 6];

/** Markup in every place where a reduction file may hold free text. */
export const MARKUP = '</script><img src=x onerror="window.ran=1"><!--$&';
export const MARKED_UP = `
name: ${JSON.stringify(`name${MARKUP}`)}
title: ${JSON.stringify(`title${MARKUP}`)}
let: { D: m*B + m }
jobs:
  - { id: "<b>F", for: i = 1..m, p: 1, release: i*(B+1) - 1, due: i*(B+1) }
  - { id: "<i>X", for: j = 1..3*m, item: j, p: x(j), due: D }
claims:
  - { id: "<u>c", claim: D > B, note: ${JSON.stringify(`claim${MARKUP}`)} }
notes: { D: ${JSON.stringify(`note${MARKUP}\u001b[2J`)} }
`;

export const figureSvg = (told) => svgText(figureShape(told));

/** Explains a built-in reduction, or a file's text, on the schedule that the search found. */
export function explained(gadget, sizes, { set = [], bound, ...options } = {}) {
  const reduction = gadget.includes(':')
    ? parseReduction(gadget, { set })
    : builtInReduction(gadget, { set });
  const instance = createInstance(sizes, { source: reduction.from, bound });
  const findings = findOut(reduction, instance, options);
  const lesson = new Lesson(reduction, instance);
  const told = lesson.tell(findings.arrangement, findings);
  const parts = told.sections.flatMap((section) => section.parts);
  const story = parts.map((part) => part.text ?? part.rows.flat().join(' ')).join('\n');
  return { ...told, findings, lesson, story, warnings: parts.filter(({ kind }) => kind === 'warning') };
}
