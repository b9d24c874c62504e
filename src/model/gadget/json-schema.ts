import * as z from 'zod/mini';
import { REDUCTION_FILE } from './schema.js';

/** JSON Schema has no flag for letter case. */
const anyCase = (word: string): string =>
  word.replace(/[a-z]|-/g, (letter) => (letter === '-' ? '[ _-]?' : `[${letter}${letter.toUpperCase()}]`));

/**
 * The JSON Schema of a reduction file, for editors. The loader reads every value as text, but an editor's YAML parser
 * sees 1 as a number and true as a boolean, so the schema must allow those too.
 */
export function reductionJsonSchema(): Record<string, unknown> {
  const { $schema, ...schema } = z.toJSONSchema(REDUCTION_FILE, {
    target: 'draft-7',
    override({ jsonSchema, path }) {
      const node = jsonSchema as {
        type?: unknown;
        enum?: unknown[];
        choices?: string[];
        [key: string]: unknown;
      };
      if (node.choices) {
        node.anyOf = [
          { enum: node.choices },
          { type: 'string', pattern: `^(${node.choices.map(anyCase).join('|')})$` },
        ];
        for (const key of ['choices', 'type', 'minLength']) delete node[key];
      }
      if (node.type !== 'string' || path.at(-1) === 'propertyNames') return;
      if (!node.enum) node.type = ['string', 'number', 'boolean'];
      else if (node.enum.includes('true')) {
        node.type = ['boolean', 'string'];
        node.enum = [true, false, ...node.enum];
      }
    },
  });
  // A family has a time or operations, never both.
  const jobs = schema.properties!.jobs as { items: object };
  const family = jobs.items as { properties: Record<string, unknown>; required: string[] };
  const { p, operations, ...shared } = family.properties;
  jobs.items = {
    anyOf: Object.entries({ p, operations }).map(([key, value]) => ({
      ...family,
      properties: { ...shared, [key]: value },
      required: [...family.required, key],
    })),
  };
  return {
    $schema,
    title: 'tripart reduction file',
    ...schema,
    anyOf: [{ required: ['jobs'] }, { required: ['extends'] }],
  };
}
