import type { Parser } from '../core/parser.js'
import { rule } from '../combinators/naming.js'
import { apart, dotted, unbroken, worded, type Extent } from '../lexer/extent.js'
import { pattern } from '../text/strings.js'

const named = (name: string, extent: Extent, source: string, flags = ''): Parser<string> =>
  unbroken(extent, rule(name)(pattern<string>(new RegExp(source, flags), false, name)))

const HEX = '[0-9A-Fa-f]'

/** @internal The source of a regex for an IPv4 address. */
export const ipv4Source = (): string => {
  const octet = '(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)'
  return `${octet}(?:\\.${octet}){3}`
}

/** @internal The source of a regex for an IPv6 address: eight groups, or fewer around one `::`. */
export const ipv6Source = (): string => {
  const group = `${HEX}{1,4}`
  const lastTwo = `(?:${ipv4Source()}|${group}:${group})`
  const exactly = (count: number): string =>
    count >= 2 ? `(?:${group}:){${count - 2}}${lastTwo}` : group.repeat(count)
  const atMost = (count: number): string =>
    count > 0 ? `(?:${group}(?::${group}){0,${count - 1}})?` : ''
  const shortened = [7, 6, 5, 4, 3, 2, 1, 0].map(
    (after) => `${atMost(7 - after)}::${exactly(after)}`,
  )
  return `(?:${[exactly(8), ...shortened].join('|')})`
}

/**
 * An IPv4 address in dotted decimal, as text. Leading zeros, which some programs read as octal,
 * are refused. It neither starts nor stops inside a run of digits.
 */
export const ipv4: Parser<string> = /* @__PURE__ */ (() =>
  named('IPv4 address', dotted(), `(?<!\\d)${ipv4Source()}(?!\\d)`))()

/**
 * An IPv6 address, as text: in full, shortened by `::`, or ending in an IPv4 address, and with
 * any `%zone`. It is never a part of a word or of a longer run of groups.
 */
export const ipv6: Parser<string> = /* @__PURE__ */ (() =>
  named(
    'IPv6 address',
    apart(),
    `(?<!\\w|\\b${HEX}{1,4}::?)${ipv6Source()}(?!\\w|:${HEX}|::|\\.\\d)(?:%[0-9A-Za-z.:-]+)?`,
  ))()

/**
 * A MAC address, as text: six pairs with one of `:`, `-` and `.` between them all, or three groups
 * of four with dots.
 */
export const macAddress: Parser<string> = /* @__PURE__ */ (() => {
  const joined = (digits: number, mark: string): string => {
    const group = `${HEX}{${digits}}`
    const groups = `${group}(?:${mark}${group}){${12 / digits - 1}}`
    return `(?<!\\b${group}${mark})${groups}(?!${mark}${group}\\b)`
  }
  const forms = [joined(2, ':'), joined(2, '-'), joined(2, '\\.'), joined(4, '\\.')]
  return named('MAC address', apart(), `(?<!${HEX})(?:${forms.join('|')})(?!${HEX})`)
})()

/** A UUID of any version, as text: 8, 4, 4, 4 and 12 hexadecimal digits, with hyphens between. */
export const uuid: Parser<string> = /* @__PURE__ */ (() =>
  named(
    'UUID',
    apart({ before: `\\b${HEX}{4,12}-`, after: `-${HEX}{4,12}\\b` }),
    `(?<!${HEX})${HEX}{8}(?:-${HEX}{4}){3}-${HEX}{12}(?!${HEX})`,
  ))()

/** A Unicode identifier: a letter or `_`, and then letters, marks, digits and `_`. */
export const identifier: Parser<string> = /* @__PURE__ */ (() => {
  const extent = worded((codePoint) => /\p{XID_Continue}/u.test(String.fromCodePoint(codePoint)))
  return named('identifier', extent, '[\\p{XID_Start}_]\\p{XID_Continue}*', 'u')
})()
