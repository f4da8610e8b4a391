import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as Tools from 'threadle/tools'
import { grammar as yaml } from '../../examples/yaml/index.js'
import { valueOf } from '../support/index.js'

// Short inputs then pause every loop after every round.
jest.mock('../../src/compile/journal.js', () => ({
  ...jest.requireActual('../../src/compile/journal.js'),
  STRIDE: 1,
}))

test('a pause keeps the count that the input gave, and the end of the last token', () => {
  const letter = pipe(P.letter, P.apFirst(P.trivia(P.spaces)))
  const list = pipe(
    P.counted(P.map(Number)(P.digit))(letter),
    P.located((items, _start, end) => [items.join(''), end]),
  )
  expect(valueOf(P.tuple(list, P.letter), '4a b c d  e')).toEqual([['abcd', 8], 'e'])
})

test('no generated function has more than one loop, and one that calls others pauses', () => {
  const functions = Tools.precompile(yaml).split(/\bfunction /)
  const looping = functions.filter((text) => /\b(?:for|while)\(/.test(text))
  expect(looping.length).toBeGreaterThan(10)
  for (const text of looping) {
    expect(text.match(/\b(?:for|while)\(/g)).toHaveLength(1)
    if (/\bf\d+\(s,p,st,d \+/.test(text)) expect(text).toContain('m.pause=at')
  }
})
