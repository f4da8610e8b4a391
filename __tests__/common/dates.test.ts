import fc from 'fast-check'
import * as P from 'threadle'
import * as C from 'threadle/common'
import * as Search from 'threadle/search'
import { errorOf, seeded, valueOf } from '../support'

const pad = (n: number, width = 2): string => String(n).padStart(width, '0')

test('a date is accepted just where Date keeps it as it is', () => {
  const year = fc.oneof(
    fc.nat(9999),
    fc.nat(99).map((it) => it * 100),
  )
  const month = fc.oneof(fc.nat(13), fc.constant(2))
  const day = fc.oneof(fc.nat(32), fc.integer({ min: 28, max: 31 }))
  fc.assert(
    fc.property(year, month, day, (y, m, d) => {
      const text = `${pad(y, 4)}-${pad(m)}-${pad(d)}`
      const exists = new Date(text).toJSON()?.startsWith(text) ?? false
      expect(P.parse(C.isoDate, text)).toMatchObject(
        exists ? { right: { year: y, month: m, day: d } } : { _tag: 'Left' },
      )
    }),
    seeded(1000),
  )
})

test('an instant agrees with Date, in any year and at any offset', () => {
  const date = fc.date({ noInvalidDate: true, min: new Date(-8e15), max: new Date(8e15) })
  fc.assert(
    fc.property(date, fc.constantFrom('Z', '+05:30', '-00:45', '-11:00'), (it, zone) => {
      const text = it.toISOString().replace('Z', zone)
      return C.toDate(valueOf(C.isoDateTime, text)).getTime() === Date.parse(text)
    }),
    seeded(),
  )
})

test.each([
  ['20240229', '2024-02-29'],
  ['2024-060', '2024-02-29'],
  ['2024-W09-4', '2024-02-29'],
  ['2020W537', '2021-01-03'],
  ['2025-W01-1', '2024-12-30'],
  ['0001-01-01', '0001-01-01'],
])('%s is the day %s', (text, day) =>
  expect(C.toDate(valueOf(C.isoDate, text))).toEqual(new Date(day)),
)

test.each([
  ['2024-02-30', 8, 'there is no day 30: 2024-02 has 29 days'],
  ['1900-02-29', 8, 'there is no day 29: 1900-02 has 28 days'],
  ['2024-13-01', 5, 'there is no month 13'],
  ['20241301', 4, 'there is no month 13'],
  ['2023-366', 5, '2023 has no day 366'],
  ['2023-W53-1', 6, '2023 has no week 53'],
  ['2023-W00-1', 6, '2023 has no week 00'],
])('%s is refused at the wrong field', (text, offset, message) => {
  expect(errorOf(C.isoDate, text)).toMatchObject({ offset, message })
  expect(errorOf(C.isoDateTime, `${text}T00:00`)).toMatchObject({ offset, message })
})

test('a time has an offset only if one is written', () => {
  expect(valueOf(C.isoTime, '09:30')).toStrictEqual({
    hour: 9,
    minute: 30,
    second: 0,
    nanosecond: 0,
  })
  expect(valueOf(C.isoTime, '09:30:15,1234567891-0130')).toMatchObject({
    nanosecond: 123456789,
    offsetMinutes: -90,
  })
  expect(valueOf(C.isoDateTime, '20240229T093015Z')).toMatchObject({ second: 15, offsetMinutes: 0 })
  expect(valueOf(C.isoDateTime, '2024-02-29 09:30+02')).toMatchObject({ offsetMinutes: 120 })
})

test.each(['24:00', '23:59:60Z', '05:29:60+05:30', '15:59:60-08:00'])('%s is a time', (text) =>
  expect(valueOf(C.isoTime, text).hour).toBe(Number(text.slice(0, 2))),
)

test.each([
  ['24:00:01', 0],
  ['10:60', 3],
  ['10:30:60Z', 6],
  ['10:30+24:00', 5],
  ['10:30:7', 0],
  ['1030', 0],
])('%s is no time', (text, offset) => expect(errorOf(C.isoTime, text).offset).toBe(offset))

test('a search finds no part of a wrong date or time', () => {
  expect(Search.findAll(C.isoDate, '12024-01-01 2024-01-011 2023-02-29')).toMatchObject({
    right: [],
  })
  expect(Search.findAll(C.isoTime, '25:10:30 110:30')).toMatchObject({ right: [] })
})

test('a refused date lets a choice go on', () => {
  expect(valueOf(P.choice(C.isoDate, P.restOfLine), '2024-02-30')).toBe('2024-02-30')
})
