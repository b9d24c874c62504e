import { InputError } from '../common/errors.js';
import { parseJson } from './json.js';

/**
 * Reads a certificate, or a schedule written as job ids in order. Text that is neither is a bad certificate,
 * not bad usage, so it is a result and not an error.
 */
export function parseEvidence(text: string, file: string): { evidence: unknown } | { fault: string } {
  if (text.trim() === '') return { fault: `${file} is empty` };
  if (!/^\s*[[{]/.test(text)) return { evidence: text.split(/[\s,;]+/).filter(Boolean) };
  try {
    return { evidence: parseJson(text, file) };
  } catch (error) {
    if (error instanceof InputError) return { fault: error.message };
    throw error;
  }
}
