import { grammar } from '../../examples/python-ast/index.js'
import type { Parse } from '../measure.js'
import * as modes from './ours.js'

const functionsIn = (node: unknown): number =>
  typeof node === 'object' && node !== null
    ? Object.values(node).reduce<number>(
        (sum, child) => sum + functionsIn(child),
        '_tag' in node && String(node._tag).endsWith('FunctionDef') ? 1 : 0,
      )
    : 0

/** `toJSON` runs only for the digest, so the count is not timed. */
export const ours = async (mode: 'plain' | 'compiled' | 'precompiled'): Promise<Parse> => {
  const parse = await modes[mode](grammar, 'python-ast')
  return (text) => {
    const tree = parse(text)
    return { toJSON: () => functionsIn(tree) }
  }
}
