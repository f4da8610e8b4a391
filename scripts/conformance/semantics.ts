/** The random grammars of `semantics.jsonl`, each with megaparsec's answers for a few inputs. */
import { isDeepStrictEqual } from 'node:util'
import * as P from 'threadle'
import type { Case } from './case.js'

type Node =
  | readonly ['string' | 'of', string]
  | readonly ['zero' | 'eof' | 'getState' | 'increment']
  | readonly ['label', string, Node]
  | readonly ['attempt' | 'lookAhead' | 'notFollowedBy' | 'many' | 'many1', Node]
  | readonly ['ifEven' | 'sepBy' | 'sepBy1' | 'sepEndBy' | 'manyTill', Node, Node]
  | readonly ['choice' | 'tuple', ...Node[]]

type Answer = { readonly input: string } & (
  | { readonly value: unknown; readonly pos: number; readonly state: number }
  | { readonly error: true; readonly offset?: number; readonly expected?: ReadonlyArray<string> }
)

type Parser = P.Parser<unknown, number>

const build = (node: Node): Parser => {
  switch (node[0]) {
    case 'string':
      return P.string(node[1])
    case 'of':
      return P.of(node[1])
    case 'zero':
      return P.zero()
    case 'eof':
      return P.as(null)(P.eof)
    case 'getState':
      return P.getState<number>()
    case 'increment':
      return P.as(null)(P.modifyState((count: number) => count + 1))
    case 'label':
      return P.label(node[1])(build(node[2]))
    case 'notFollowedBy':
      return P.as(null)(P.notFollowedBy(build(node[1])))
    case 'attempt':
    case 'lookAhead':
    case 'many':
    case 'many1': {
      const wrap: (p: Parser) => Parser = P[node[0]]
      return wrap(build(node[1]))
    }
    case 'ifEven': {
      const cases = { true: build(node[1]), false: build(node[2]) }
      return P.matchState((count: number) => count % 2 === 0, cases)
    }
    case 'sepBy':
    case 'sepBy1':
    case 'sepEndBy':
    case 'manyTill': {
      const loop: (other: Parser) => (p: Parser) => Parser = P[node[0]]
      return loop(build(node[2]))(build(node[1]))
    }
    case 'choice':
    case 'tuple': {
      const [name, ...members] = node
      const join: (...ps: Array<Parser>) => Parser = P[name]
      return join(...members.map(build))
    }
  }
}

const agrees = (parser: Parser, { input, ...answer }: Answer): boolean => {
  const result = P.run(parser, input, { state: 0 })
  if (result._tag === 'Right') return isDeepStrictEqual(result.right, answer)
  const { kind, offset, expected } = result.left
  if (!('error' in answer) || kind !== 'syntax') return false
  if (answer.offset === undefined) return true
  return offset === answer.offset && isDeepStrictEqual(expected, answer.expected?.toSorted())
}

export const semantics = (text: string): Array<Case> =>
  text
    .trim()
    .split('\n')
    .flatMap((line, index) => {
      const { grammar, runs }: { grammar: Node; runs: Array<Answer> } = JSON.parse(line)
      const plain = build(grammar)
      const compiled = P.compile(plain)
      return runs.map((answer) => ({
        id: `line ${index + 1}, input ${JSON.stringify(answer.input)}`,
        plain: () => agrees(plain, answer),
        compiled: () => agrees(compiled, answer),
      }))
    })
