import type { Either } from 'fp-ts/lib/Either.js'
import { known } from '../../core/define.js'
import type { Input, Slice } from '../../core/input.js'
import type { Parser } from '../../core/parser.js'
import { listed } from '../../errors/parse-error.js'
import { outcomeOf, type OptionsFor, type RunOptions } from '../../run/runners.js'
import { mediumOf } from './composites.js'
import { randomFrom } from './random.js'
import { newWriter, type Obstacle } from './writer.js'

/** The options of `generate`, besides those of every runner. */
export interface GenerateOptions<I = string> {
  /** The same seed gives the same input. By default 0. */
  readonly seed?: number
  /** At most about how many repetitions and recursive entries an input has. By default 30. */
  readonly size?: number
  /** Inputs to use for the rules of these names, such as those with an opaque part. */
  readonly samples?: Readonly<Record<string, ReadonlyArray<I>>>
  /** For a grammar of tokens, the tokens to choose from. */
  readonly tokens?: I & ReadonlyArray<unknown>
}

/** Why `generate` found no input. */
export interface GenerateError {
  readonly message: string
  /** The parts that accepted nothing that was tried. */
  readonly obstacles: ReadonlyArray<Obstacle>
}

const ATTEMPTS = 40

const NO_TOKENS =
  'generate cannot make up tokens. Give it some to choose from, as the option "tokens"'

const messageFor = (obstacles: ReadonlyArray<Obstacle>, fault: string | undefined): string => {
  const places = obstacles.map(({ name, rule }) => (rule ? `${name} (in rule "${rule}")` : name))
  if (places.length > 0)
    return (
      `found no input that ${listed(places)} accepts. ` +
      'Put a rule around it, and give inputs for that rule in the option "samples"'
    )
  return `found no input in ${ATTEMPTS} attempts: ${fault ?? 'the grammar may accept none'}`
}

/**
 * A random input that the grammar accepts, checked by parsing it. It follows regexes, layout,
 * state and `chain`. A hand-written parser is tried on short inputs, and named if it takes none.
 *
 * @example
 * const list = pipe(P.regex(/[a-z]+/), P.sepBy1(P.string(',')))
 * const input = Tools.generate(list, { seed: 7 })
 * assert.ok(E.isRight(input) && E.isRight(P.parse(list, input.right)))
 */
export const generate = <A, S, I>(
  p: Parser<A, S, I>,
  ...[given]: OptionsFor<NoInfer<S>, GenerateOptions<NoInfer<I>>>
): Either<GenerateError, Slice<I>> => {
  const root = known(p, 'generate')
  const options = (given ?? {}) as RunOptions & GenerateOptions<Input>
  const { seed = 0, size = 30, samples = {}, tokens, state } = options
  const medium = tokens ? 'tokens' : mediumOf(root)
  if (medium === 'tokens' && !tokens)
    return { _tag: 'Left', left: { message: NO_TOKENS, obstacles: [] } }
  const random = randomFrom(seed)
  const writer = newWriter(random, samples, tokens ?? [])
  const empty = { text: '', bytes: new Uint8Array(0), tokens: [] }[medium]
  let blank: Input | undefined
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    // Each attempt that fails is followed by a more modest one.
    const budget = Math.ceil(size * 0.9 ** attempt)
    const start = {
      input: empty,
      pos: 0,
      placeholder: false,
      state,
      value: undefined,
      budget,
      seeds: [],
    }
    const draft = writer.attempt(root, start, 5000 + 200 * budget)
    const input = draft?.input.slice(0, draft.pos)
    if (input === undefined || outcomeOf(root, input, options, true).errors.length > 0) continue
    // Many grammars accept nothing but space in many ways, and that should not come up often.
    const isBlank = (typeof input === 'string' ? input.trim() : input).length === 0
    if (!isBlank || attempt >= 3) return { _tag: 'Right', right: input as Slice<I> }
    blank = input
  }
  if (blank !== undefined) return { _tag: 'Right', right: blank as Slice<I> }
  const obstacles = writer.obstacles()
  const fault = outcomeOf(root, empty, options, true).errors.find((it) => it.kind === 'grammar')
  return { _tag: 'Left', left: { message: messageFor(obstacles, fault?.message), obstacles } }
}
