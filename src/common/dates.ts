import { choice } from '../combinators/choice.js'
import { map } from '../combinators/monad.js'
import { tuple } from '../combinators/sequence.js'
import type { Parser } from '../core/parser.js'
import { Rejection } from '../core/rejection.js'
import { pattern } from '../text/strings.js'
import { checked, token } from './token.js'

/** A day of the Gregorian calendar. `month` and `day` count from 1. */
export interface IsoDate {
  readonly year: number
  readonly month: number
  readonly day: number
}

/** A time of day. `hour` is 24 only for the end of a day, and `second` is 60 only in a leap second. */
export interface IsoTime {
  readonly hour: number
  readonly minute: number
  readonly second: number
  /** The fraction of the second, cut after nine digits. */
  readonly nanosecond: number
  /** How far the time is ahead of UTC. It is absent from a local time. */
  readonly offsetMinutes?: number
}

/** A date and a time of day. */
export interface IsoDateTime extends IsoDate, IsoTime {}

const fields = (regex: RegExp, expected: string): Parser<RegExpExecArray> =>
  pattern(regex, true, expected)

/** Midnight, UTC. Unlike `Date.UTC`, it takes the years 0 to 99 as they are. */
const midnight = (year: number, month: number, day: number): Date =>
  new Date(new Date(0).setUTCFullYear(year, month - 1, day))

const dayOfYear = (year: number, day: number): IsoDate => {
  const date = midnight(year, 1, day)
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() }
}

// The calendar repeats every 400 years, which keeps any year within the range of a `Date`.
const daysIn = (year: number, month: number): number =>
  midnight(year % 400, month + 1, 0).getUTCDate()

const fromCalendar = (match: RegExpExecArray, start: number, end: number): IsoDate | Rejection => {
  const digits = match[0].slice(0, 1) + match[0].slice(1).replaceAll('-', '')
  const [yearText, monthText, dayText] = [
    digits.slice(0, -4),
    digits.slice(-4, -2),
    digits.slice(-2),
  ]
  const [year, month, day] = [Number(yearText), Number(monthText), Number(dayText)]
  if (Object.is(year, -0)) return new Rejection('the year 0 has no minus sign', start)
  if (month < 1 || month > 12)
    return new Rejection(`there is no month ${monthText}`, end - (digits === match[0] ? 4 : 5))
  const days = daysIn(year, month)
  return day >= 1 && day <= days
    ? { year, month, day }
    : new Rejection(
        `there is no day ${dayText}: ${yearText}-${monthText} has ${days} days`,
        end - 2,
      )
}

const fromOrdinal = (
  [, year, day]: RegExpExecArray,
  _start: number,
  end: number,
): IsoDate | Rejection => {
  const date = dayOfYear(Number(year), Number(day))
  return date.year === Number(year) ? date : new Rejection(`${year} has no day ${day}`, end - 3)
}

const fromWeek = (
  [, yearText, dash, week, day]: RegExpExecArray,
  start: number,
): IsoDate | Rejection => {
  const year = Number(yearText)
  // Week 1 holds 4 January, and a week belongs to the year of its Thursday.
  const sundayBefore = 4 - (midnight(year, 1, 4).getUTCDay() || 7) + 7 * (Number(week) - 1)
  return dayOfYear(year, sundayBefore + 4).year === year
    ? dayOfYear(year, sundayBefore + Number(day))
    : new Rejection(`${yearText} has no week ${week}`, start + (dash ? 6 : 5))
}

const date: Parser<IsoDate> = /* @__PURE__ */ (() =>
  choice(
    checked(fields(/(?<!\d)(?:(?:\d{4}|[+-]\d{6})-\d\d-\d\d|\d{8})(?!\d)/, 'date'), fromCalendar),
    checked(fields(/(?<!\d)(\d{4})-(\d{3})(?!\d)/, 'date'), fromOrdinal),
    checked(fields(/(?<!\d)(\d{4})(-?)W(\d\d)\2([1-7])(?!\d)/, 'date'), fromWeek),
  ))()

const MINUTES_A_DAY = 1440

const fromClock = (match: RegExpExecArray, start: number, end: number): IsoTime | Rejection => {
  const [, hh, mm, ss = '0', fraction = '', zone] = match
  const [hour, minute, second] = [Number(hh), Number(mm), Number(ss)]
  const width = match[0][2] === ':' ? 3 : 2
  const time = { hour, minute, second, nanosecond: Number(fraction.slice(0, 9).padEnd(9, '0')) }
  if (hour > 24 || (hour === 24 && minute + second + Number(fraction) > 0))
    return new Rejection('a day ends at 24:00', start)
  if (minute > 59) return new Rejection(`there is no minute ${mm}`, start + width)
  const [zoneHours, zoneMinutes] = [zone?.slice(1, 3), zone?.slice(3).replace(':', '')]
  if (zone && (Number(zoneHours) > 23 || Number(zoneMinutes) > 59))
    return new Rejection(`there is no offset ${zone}`, end - zone.length)
  const size = Number(zoneHours) * 60 + Number(zoneMinutes)
  const offsetMinutes = /^[-−]/.test(zone ?? '') ? 0 - size : size
  const mayLeap = zone
    ? (hour * 60 + minute - offsetMinutes + 1) % MINUTES_A_DAY === 0
    : minute === 59
  if (second > (mayLeap ? 60 : 59))
    return new Rejection(`there is no second ${ss} in this minute`, start + 2 * width)
  return zone ? { ...time, offsetMinutes } : time
}

const clock = (colon: string): Parser<IsoTime> => {
  const notMidTime = '(?<!\\d|(?<![\\d/-])\\d\\d?:)'
  const digits = `${notMidTime}(\\d\\d)${colon}(\\d\\d)(?:${colon}(\\d\\d)(?:[.,](\\d+))?)?(?!:?\\d)`
  const zone = '(?:([Zz](?![A-Za-z])|[-+−]\\d\\d(?::?\\d\\d)?(?!:?\\d)))?'
  return checked(fields(new RegExp(digits + zone), 'time'), fromClock)
}

/**
 * A whole ISO 8601 date: `2024-02-29`, `20240229`, `+012024-02-29`, the week date `2024-W09-4` or
 * the ordinal date `2024-060`. A day that the calendar lacks is refused.
 */
export const isoDate: Parser<IsoDate> = /* @__PURE__ */ token('date', date, {
  before: '\\d-',
  after: '-\\d(?!\\d:)',
  closes: '[Tt]\\d',
})

/** An ISO 8601 time: `09:30`, `09:30:15` or `09:30:15.25`, and then any `Z` or offset. */
export const isoTime: Parser<IsoTime> = /* @__PURE__ */ (() =>
  token('time', clock(':'), { opens: '(?<=\\d[Tt]|\\bT)' }))()

/** `isoDate`, then `T` or a space, then `isoTime`. After a `T`, the time may have no colons. */
export const isoDateTime: Parser<IsoDateTime> = /* @__PURE__ */ (() => {
  const mark = pattern<string>(/[Tt]| (?=\d\d:)/, false, '"T"')
  const parts = tuple(date, mark, choice(clock(':'), clock('')))
  const merge = ([day, , time]: [IsoDate, string, IsoTime]): IsoDateTime => ({ ...day, ...time })
  return token('date and time', map(merge)(parts), { before: '\\d-' })
})()

/**
 * The instant of a date, or of a date and time, cut to the millisecond. Without an offset it is
 * taken as UTC, whatever the machine's time zone.
 *
 * @example
 * const instant = C.toDate(P.parseOrThrow(C.isoDateTime, '2024-02-29T12:00+01:00'))
 * assert.strictEqual(instant.toISOString(), '2024-02-29T11:00:00.000Z')
 */
export const toDate = (value: IsoDate & Partial<IsoTime>): Date => {
  const { year, month, day, hour = 0, minute = 0, second = 0, nanosecond = 0 } = value
  const seconds = (hour * 60 + minute - (value.offsetMinutes ?? 0)) * 60 + second
  return new Date(
    midnight(year, month, day).getTime() + seconds * 1000 + Math.floor(nanosecond / 1e6),
  )
}
