import { reductionJsonSchema } from '../../model/gadget/json-schema.js';

interface Node {
  readonly description?: string;
  readonly properties?: Readonly<Record<string, Node>>;
  readonly items?: Node;
  readonly anyOf?: readonly Node[];
  readonly enum?: readonly unknown[];
}

export interface Key {
  readonly name: string;
  readonly about: string;
  readonly choices: readonly string[];
}

const ROOT = reductionJsonSchema() as Node;

/** A node, and all that may stand in its place or in its list. */
const variants = (node?: Node): Node[] =>
  node ? [node, ...[node.items, ...(node.anyOf ?? [])].flatMap(variants)] : [];

const propertiesOf = (node?: Node): Map<string, Node> =>
  new Map(variants(node).flatMap(({ properties = {} }) => Object.entries(properties)));

/** The keys that a reduction file may have under a path of keys, such as `jobs`. */
export function keysUnder(path: readonly string[]): Key[] {
  const parent = path.reduce<Node | undefined>((node, key) => propertiesOf(node).get(key), ROOT);
  return [...propertiesOf(parent)].map(([name, node]) => ({
    name,
    about: node.description ?? '',
    choices: variants(node).flatMap(
      (variant) => variant.enum?.filter((value) => typeof value === 'string') ?? [],
    ),
  }));
}
