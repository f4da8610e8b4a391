import { newAnalysis } from '../analysis/first.js'
import { returned } from '../combinators/monad.js'
import { enter } from '../combinators/nesting.js'
import { cachedIn } from '../core/cache.js'
import type { Known, Step } from '../core/description.js'
import { withField } from '../core/record.js'
import { isStackOverflow } from '../core/stack.js'
import { stepOf, type Generated } from './machine.js'
import { generate, type Linker } from './module.js'

/** Of the parsers that callbacks return, about one in this many is watched to see if it returns. */
const SAMPLED = 32

/** A watched parser gets code of its own once it has come this often. */
const HOT = 32

/** The code of a parser, unless it is nested too deeply to write out. */
const generated = (parser: Known, linker: Linker): Generated | undefined => {
  try {
    return generate(parser, linker)
  } catch (error) {
    if (isStackOverflow(error)) return undefined
    throw error
  }
}

/** Generates the code of `root`, and later that of any parser which callbacks keep returning. */
export const link = (root: Known, watching: boolean): Step => {
  const linked: Linker['linked'] = new WeakMap()
  const visits = new WeakMap<Known, number>()
  // A fixed stride could fall in step with the input, and miss one parser every time.
  let dice = 1

  const hotCodeOf = (parser: Known): Generated | undefined => {
    const count = visits.get(parser)
    if (count === HOT) {
      visits.set(parser, HOT + 1)
      return generated(parser, linker)
    }
    dice = (dice * 75) % 65537
    if (count !== undefined || dice % SAMPLED === 0) visits.set(parser, (count ?? 0) + 1)
    return undefined
  }

  /** A fresh `map` or `chain` is stepped through, as what it wraps was often built beforehand. */
  const stepThrough: Linker['dynamic'] = (given, input, pos, state, depth, machine) => {
    const parser = returned(given, 'chain')
    const node = parser.description
    if (node.kind === 'succeed')
      return machine.succeed(node.fresh ? node.fresh() : node.value, pos, state, 0)
    const code = linked.get(node) ?? (parser === given ? hotCodeOf(parser) : undefined)
    if (code) return code(input, pos, state, depth, machine)
    if (node.kind !== 'chain' && (node.kind !== 'map' || node.located))
      return machine.call(parser, input, pos, state, depth)
    const first = dynamic(node.parser, input, pos, state, depth, machine) as never
    if (machine.pos < 0) return undefined
    if (node.kind === 'map') return (node.f as (value: never) => unknown)(first)
    const { end } = machine
    const second = dynamic(node.next(first), input, machine.pos, machine.state, depth, machine)
    if (end > machine.end) machine.end = end
    return node.key === undefined || machine.pos < 0 ? second : withField(first, node.key, second)
  }

  const dynamic: Linker['dynamic'] = (given, input, pos, state, depth, machine) => {
    if (!enter(machine.run)) return machine.giveUp()
    const value = stepThrough(given, input, pos, state, depth, machine)
    machine.run.open--
    return value
  }

  const codeOf = cachedIn(new WeakMap<Known, Step | undefined>(), (part): Step | undefined => {
    const code = linked.get(part.description) ?? generated(part, linker)
    return code && stepOf(code, codeOf)
  })

  const linker: Linker = { analysis: newAnalysis(), watching, linked, dynamic, codeOf }
  return codeOf(root) ?? root
}
