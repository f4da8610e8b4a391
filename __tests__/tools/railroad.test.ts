import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import { toRailroad } from 'threadle/tools'
import { grammar as json } from '../../examples/json/index.js'
import { endless, example, exampleNames, magic, plan, s } from './grammars.js'

const all = (pattern: RegExp, text: string) => Array.from(text.matchAll(pattern), (it) => it[1])

test.each(exampleNames)(
  'the page of %s loads nothing, and every link has its rule',
  async (name) => {
    const page = toRailroad((await example(name)).grammar)
    const ids = all(/ id="([^"]*)"/g, page).map((id) => `#${id}`)
    expect(new Set(ids).size).toBe(ids.length)
    expect(ids).toEqual(expect.arrayContaining(all(/ href="([^"]*)"/g, page)))
    expect(page).not.toMatch(/<script|<link|NaN|undefined/)
  },
)

test('layout, state and opaque parts are drawn as such', () => {
  expect(toRailroad(plan)).toMatch(/class="box layout">.*?>new line, deeper</)
  const page = toRailroad(
    P.tuple(
      P.guardState(() => true, 'in a loop'),
      magic,
    ),
  )
  expect(page).toMatch(/class="box state">.*?>check state: in a loop</)
  expect(page).toMatch(/class="box opaque">.*?>opaque: magic</)
})

test('markup in a grammar is escaped', () => {
  const p = pipe(s('<b>'), P.rule('"><b>'))
  for (const format of ['html', 'svg'] as const)
    expect(toRailroad(p, { format, title: '<b>' })).not.toContain('<b>')
})

test('a long sequence wraps to the width', () => {
  const long = P.sequenceArray(Array.from({ length: 40 }, (_, index) => s(`word${index}`)))
  const [width] = all(/ width="(\d+)"/g, toRailroad(long, { format: 'svg', width: 500 }))
  expect(Number(width)).toBeLessThanOrEqual(500)
})

test('the theme follows the reader unless it is given', () => {
  expect(toRailroad(json)).toContain('prefers-color-scheme:dark')
  expect(toRailroad(json, { theme: 'dark' })).not.toContain('color-scheme:light')
})

test('only picks rules, and refuses a name that is not one', () => {
  expect(all(/ id="([^"]*)"/g, toRailroad(json, { only: ['array'] }))).toEqual(['rule-array'])
  expect(() => toRailroad(json, { only: ['list'] })).toThrow('no rule "list"')
})

test('an endless grammar is cut off, and says so', () => {
  expect(toRailroad(endless())).toContain('opaque: lazy, and so on')
})

// When the example or the drawing changes, save what this call gives as the new file.
test('docs/json.svg is the diagram of the json example', () => {
  const saved = readFileSync(join(__dirname, '../../docs/json.svg'), 'utf8')
  expect(saved).toBe(toRailroad(json, { format: 'svg', only: ['object', 'array', 'number'] }))
})
