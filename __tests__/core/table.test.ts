import { inspect } from 'node:util'
import fc from 'fast-check'
import * as P from 'threadle'
import { formatTrace, trace } from 'threadle/tools'
import { COMPARE, PARTS } from '../../src/core/equality.js'
import { holdersOf, newSightings } from '../../src/core/holders.js'
import { sameState } from '../../src/core/replay.js'
import { hashOf } from '../../src/core/hashing.js'
import { seeded } from '../support/index.js'

/** Pairs of names with one hash. */
const COLLIDING = (() => {
  const byHash = new Map<number, string>()
  const found: Array<string> = []
  for (let n = 0; found.length < 6; n++) {
    const name = `n${n}`
    const other = byHash.get(hashOf(name))
    if (other) found.push(other, name)
    byHash.set(hashOf(name), name)
  }
  return found
})()

const ODD = [0, -0, NaN, 1, '1', 1.5, '1.5', 'NaN', '', '__proto__', 2 ** 32, -1, Infinity]
const key = fc.oneof(fc.constantFrom(...ODD, ...COLLIDING), fc.nat(60), fc.nat(60).map(String))

/** Each step changes one of the versions so far: mostly the newest, and sometimes any. */
const steps = fc.array(
  fc.record({
    back: fc.oneof({ arbitrary: fc.constant(0), weight: 12 }, { arbitrary: fc.nat(), weight: 1 }),
    action: fc.constantFrom('with', 'with', 'with', 'with', 'without', 'withoutNewest', 'list'),
    key,
    value: fc.nat(1),
  }),
  { maxLength: 200, size: 'max' },
)

/** Histories begin just short of where runs of writes are folded. */
const starts = fc.constantFrom(0, 25, 250, 505)

const versionsOf = (list, writes: number, keys: number) => {
  const entries = Array.from({ length: writes }, (_, index) => [index % keys, 0] as const)
  const versions = [{ table: P.table<any, any>(entries), map: new Map<any, any>(entries) }]
  for (const { back, action, key, value } of list) {
    const from = versions.at(-1 - (back % versions.length))!
    const map = new Map(from.map)
    const gone = action === 'withoutNewest' ? [...map.keys()].at(-1) : key
    if (action === 'list') expect([...from.table]).toEqual([...map])
    else if (action === 'with')
      versions.push({ table: Object.freeze(from.table.with(key, value)), map: map.set(key, value) })
    else {
      map.delete(gone)
      versions.push({ table: Object.freeze(from.table.without(gone)), map })
    }
  }
  return versions
}

test('every version of a table holds what a Map does, whatever is made of it later', () => {
  fc.assert(
    fc.property(steps, starts, (list, writes) => {
      const keys = list.map((step) => step.key)
      const facts = (it) =>
        JSON.stringify([it.size, keys.map((k) => [it.has(k), it.get(k)]), [...it]])
      for (const { table, map } of versionsOf(list, writes, 40))
        expect(facts(table)).toBe(facts(map))
    }),
    seeded(40),
  )
})

test('tables are equal states exactly when they have the same entries in the same order', () => {
  const few = fc.array(
    fc.record({
      back: fc.nat(3),
      action: fc.constantFrom('with', 'with', 'without', 'withoutNewest', 'list'),
      key: fc.constantFrom('a', 2, 1, ...COLLIDING.slice(0, 2)),
      value: fc.nat(1),
    }),
    { maxLength: 60, size: 'max' },
  )
  fc.assert(
    fc.property(few, starts, (list, writes) => {
      const versions = versionsOf(list, writes, 3).map(({ table, map }) => ({
        table,
        text: JSON.stringify([...map]),
      }))
      const wrong = versions.flatMap((a) =>
        versions.filter((b) => sameState(a.table, b.table) !== (a.text === b.text)),
      )
      expect(wrong).toEqual([])
    }),
    seeded(100),
  )
})

test('a comparison does not look at the entries that two tables share', () => {
  const shared = P.table<any, any>(Array.from({ length: 5000 }, (_, index) => [index, index]))
  const detour = shared.with('x', 0).with('y', 0).without('x').without('y').with('z', 1)
  const pending = []
  expect((detour as any)[COMPARE](shared.with('z', 1), pending)).toBe(true)
  expect(pending).toEqual([1, 1])
})

/** The steps of a table's history that a search for an absent key visits. */
const stepsOf = (table) => {
  const steps: Array<any> = []
  for (let [step] = table[PARTS](); step; step = step.earlier) steps.push(step)
  return steps
}

test('a table holds nothing that was written to later versions', () => {
  const later = {}
  for (const size of [0, 31, 32, 33, 128, 600]) {
    const start = P.table<any, any>(Array.from({ length: size }, (_, index) => [index, 0]))
    let table = start
    for (let index = 0; index < 3000; index++) table = table.with(index % 1000, later)
    expect(holdersOf([table], [later], newSightings()).has(table)).toBe(true)
    expect(holdersOf([start], [later], newSightings()).size).toBe(0)
  }
})

test('a table stays small however often its names are changed, added and removed', () => {
  let table = P.table<any, number>()
  for (let n = 0; n < 20_000; n++)
    table = table
      .with('same', n)
      .with(n, n)
      .without(n - 3)
  const kept = stepsOf(table).reduce((sum, { index }) => sum + (index?.entries.length ?? 1), 0)
  expect([...table.keys()]).toEqual(['same', 19_997, 19_998, 19_999])
  expect(kept).toBeLessThan(200)
})

test('a search takes few steps in any version, and branches share the folds of their past', () => {
  const versions = [P.table<any, number>()]
  for (let n = 0; n < 2048 + 127; n++) versions.push(versions[n]!.with(n, n))
  expect(Math.max(...versions.map((it) => stepsOf(it).length))).toBeLessThan(50)
  const [first, second] = ['a', 'b'].map(
    (key) => stepsOf(versions.at(-1)!.with(key, 0)).at(-1).index,
  )
  expect(first.entries).toHaveLength(2048)
  expect(second).toBe(first)
})

test('long branches from one version each find their own keys, and none of the others', () => {
  const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index)
  for (const size of [40, 260, 2060]) {
    const start = P.table<any, number>(range(0, size).map((n) => [n, n]))
    const branches = ['a', 'b'].map((name) =>
      range(0, 2400).reduce((table, n) => table.with(name + n, n), start),
    )
    const keys = [...range(0, size), ...range(0, 2400).flatMap((n) => [`a${n}`, `b${n}`])]
    for (const table of [start, ...branches])
      expect(keys.filter((it) => table.has(it))).toEqual([...table.keys()])
  }
})

test('tables from two copies of the library compare by their entries', () => {
  let other
  jest.isolateModules(() => void (other = jest.requireActual('threadle')))
  expect(other.table).not.toBe(P.table)
  const entries = [['a', [1]]] as const
  expect(sameState(P.table(entries), other.table(entries))).toBe(true)
  expect(sameState(P.table(entries), other.table([['a', [2]]]))).toBe(false)
})

test('keys are told apart as Map does', () => {
  const entries = ODD.map((it, index) => [it, index] as const)
  expect([...P.table(entries)]).toEqual([...new Map(entries)])
  expect([...P.table([[-0, 'a']]).keys()]).toEqual([0])
})

test('a key keeps its place when its value changes, and loses it when it is removed', () => {
  const table = P.table(Object.entries({ a: 1, b: 2, c: 3 })).with('a', 4)
  expect([...table.values()]).toEqual([4, 2, 3])
  expect([...table.without('b').with('b', 5).keys()]).toEqual(['a', 'c', 'b'])
})

test('forEach is called as that of Map is', () => {
  const [table, self, calls] = [P.table([['a', undefined]]), {}, [] as Array<unknown>]
  table.forEach(function (this: unknown, value, name, whole) {
    calls.push([this === self, value, name, whole === table])
  }, self)
  expect(calls).toEqual([[true, undefined, 'a', true]])
})

test('a key that is neither a string nor a number is never there, and cannot be added', () => {
  const table = P.table<any, number>([['undefined', 1]])
  expect([table.has(undefined), table.get({}), table.without(null).size]).toEqual([
    false,
    undefined,
    1,
  ])
  expect(() => table.with({}, 1)).toThrow('table: a key must be a string or a number, not object')
})

test('a large table keeps every name, and can be emptied', () => {
  const names = Array.from({ length: 20_000 }, (_, index) => `name${index}`)
  const table = P.table(names.map((name, index) => [name, index]))
  expect(names.every((name, index) => table.get(name) === index)).toBe(true)
  expect([...table.keys()].join()).toBe(names.join())
  expect([...names.reduce((rest, name) => rest.without(name), table)]).toEqual([])
})

test('Node prints its entries', () => {
  expect(inspect({ names: P.table([['a', [1]]]) })).toBe("{ names: Table(1) { 'a' => [ 1 ] } }")
})

test('a trace shows the entries of a table, and those that a rule changes', () => {
  const traced = (p, state) => formatTrace(trace(P.rule('r')(p), '', { state })).split('\n')[0]
  expect(traced(P.setState({ names: P.table([['a', 1]]) }), {})).toContain('names: { "a" => 1 }')
  const names = P.table<any, number>(Array.from({ length: 100 }, (_, index) => [index, index]))
  const write = P.setState({ names: names.with('x', 1).with(50, 0).without(70) })
  expect(traced(write, { names })).toMatch(
    /names\[50\]: 50 → 0.*names\[70\]: 70 → removed.*names\["x"\]: 1}$/,
  )
})
