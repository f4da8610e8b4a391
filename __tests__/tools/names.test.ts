import * as P from 'threadle'
import * as L from 'threadle/layout'
import { expression, infixLeft } from 'threadle/operators'
import { INDENTATION, NO_LONGER_OPERATOR, OPERATOR_LOOP, TEXT_UP_TO } from '../../src/names/parts'
import { survey } from '../../src/tools/grammar/survey'

const keep = (first) => first
const angle = P.choice(P.string('<'), P.string('>'))
const table = expression(P.digit, [[infixLeft(angle, keep)], [infixLeft('<<', keep)]])

test.each([
  [INDENTATION, L.indent(() => 2)],
  [NO_LONGER_OPERATOR, table],
  [OPERATOR_LOOP, table],
  [`${TEXT_UP_TO}";"`, P.takeUntil(';')],
])('the library has a part that the tools know as %s', (name, p: any) => {
  const names = [...survey(p).parsers.keys()].map((it: any) => it.description.name)
  expect(names).toContain(name)
})
