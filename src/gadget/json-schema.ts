import * as z from 'zod/mini';
import { REDUCTION_FILE } from './schema.js';

/**
 * The JSON Schema of a reduction file, for editors. The loader reads every value as text, but an editor's YAML parser
 * sees 1 as a number and true as a boolean, so the schema must allow those too.
 */
export function reductionJsonSchema(): Record<string, unknown> {
  const { $schema, ...schema } = z.toJSONSchema(REDUCTION_FILE, {
    target: 'draft-7',
    override({ jsonSchema, path }) {
      const node = jsonSchema as { type?: unknown; enum?: unknown[] };
      if (node.type !== 'string' || path.at(-1) === 'propertyNames') return;
      if (!node.enum) node.type = ['string', 'number', 'boolean'];
      else if (node.enum.includes('true')) {
        node.type = ['boolean', 'string'];
        node.enum = [true, false, ...node.enum];
      }
    },
  });
  return {
    $schema,
    title: 'tripart reduction file',
    ...schema,
    anyOf: [{ required: ['jobs'] }, { required: ['extends'] }],
  };
}
