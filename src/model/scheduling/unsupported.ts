import { quote } from '../../core/errors.js';

/** Models that tripart does not have, each with the words under which a file asks for it. docs/limits.md lists them. */
const UNSUPPORTED: Readonly<Record<string, RegExp>> = {
  'precedence constraints':
    /^(prec(edes|edences?|edenceconstraints?)?|preds?|predecessors?|succ|successors?|after|before|depends(on)?|dependencies|chains?|(in|out)?(tree|forest)s?|sp(graph)?|dag)$/,
  'setup times':
    /^((sequencedependent)?setups?(times?|costs?)?|changeovers?(times?)?|s(ij|jk|ijk|f|fg)|sts[di]|sdst|fmls)$/,
  preemption: /^(pmtn|prmp|prmt|preempt(ion|ions|ive|able)?|resumable)$/,
  'earliness costs':
    /^((total|weighted|max|maximum|sum)*earliness(tardiness|weight|penalty|cost)?|et|emax|jit|justintime)$/,
  'machines of different speeds': /^(speeds?|(uniform|unrelated)(machines)?)$/,
  'flexible shops': /^(flexible|hybrid)((flow|job)(shop)?)?$/,
  'no-wait or blocking shops': /^(nowait|nwt|noidle|blocking)$/,
  batching: /^[sp]?batch(es|ing|size)?$/,
  'resources other than machines': /^(resources?|res\d*)$/,
  'graph sources':
    /^(graphs?|edges|vertices|(max|maximum|min|minimum|k|directed)?(clique|vertexcover|independentset|dominatingset|hamilton(ian)?(path|cycle|circuit)?|(graph)?3?colou?ring|cut)|3dm|(3|three)dimensionalmatching|(optimal)?lineararrangement)$/,
};

/** The cause to give for text that asks for a model that tripart lacks. */
export const lacking = (text: string, model: string): string =>
  `${quote(text)} asks for ${model}, which tripart does not model; docs/limits.md lists what it lacks`;

/** Where a key, a column or a value asks for such a model, the cause to give in place of "unknown". */
export function unsupportedModel(word: string, shown: string = word): string | undefined {
  const plain = word.toLowerCase().replace(/[^a-z0-9]/g, '');
  const model = Object.keys(UNSUPPORTED).find((name) => UNSUPPORTED[name].test(plain));
  return model && lacking(shown, model);
}
