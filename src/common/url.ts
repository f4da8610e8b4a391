import { refine } from '../combinators/monad.js'
import { tuple } from '../combinators/sequence.js'
import { known } from '../core/define.js'
import type { Parser } from '../core/parser.js'
import { Rejection } from '../core/rejection.js'
import { pattern } from '../text/strings.js'
import { ipv4Source, ipv6Source } from './addresses.js'
import { checked, token } from './token.js'

/** The parts of a URL, without their delimiters. Nothing is decoded, and absent parts are left out. */
export interface Url {
  /** The whole URL, as it was written. */
  readonly text: string
  /** In lower case. */
  readonly scheme: string
  readonly user?: string
  readonly password?: string
  /** In lower case. An IP literal keeps its brackets. Only a `file` URL may have an empty host. */
  readonly host: string
  readonly port?: number
  /** Empty, or starting with `/`. */
  readonly path: string
  readonly query?: string
  readonly fragment?: string
}

type Origin = Omit<Url, 'text' | 'path' | 'query' | 'fragment'>

/** What ends any part of a URL, as the inside of a character class. */
const OUTSIDE = '\\s\\p{Cc}<>"`\\\\'

/** Refuses a `%` in `text`, which begins at `start`, that is no percent-encoding. */
const badPercent = (text: string, start: number): Rejection | undefined => {
  const at = text.search(/%(?![0-9A-Fa-f]{2})/)
  return at < 0 ? undefined : new Rejection('a "%" needs two hexadecimal digits', start + at)
}

const originOf = (prose: boolean): Parser<Origin> => {
  const scheme = '(?<![A-Za-z0-9])([A-Za-z][A-Za-z0-9+.-]{0,63})://'
  const login = `(?:([^${OUTSIDE}/?#:]*)(?::([^${OUTSIDE}/?#]*))?@)?`
  const literal = `\\[(?:${ipv6Source()}|[vV][0-9A-Fa-f]+\\.[\\w~.:!$&'()*+,;=-]+)\\]`
  const name = prose
    ? '[\\p{L}\\p{N}\\p{M}_~%.!$&*+=-]*(?<![.!$&*+=])'
    : "[\\p{L}\\p{N}\\p{M}_~%.!$&'()*+,;=-]*"
  const port = `(?::(\\d${prose ? '+' : '*'})([A-Za-z])?)?`
  const source = `${scheme}${login}(${literal}|${name})${port}`
  const address = new RegExp(`^${ipv4Source()}\\.?$`)
  return checked(
    pattern<RegExpExecArray>(new RegExp(source, 'u'), true, 'URL'),
    (match, start, end): Origin | Rejection => {
      const [text, scheme = '', user, password, host = '', port, letter = ''] = match
      const hostAt = end - host.length - (port === undefined ? 0 : port.length + letter.length + 1)
      if (user?.includes('@'))
        return new Rejection('an "@" in a user name must be written %40', start + text.indexOf('@'))
      if (host === '' && scheme.toLowerCase() !== 'file')
        return new Rejection('a URL needs a host name or address here', hostAt)
      if (/(?:^|\.)\d+\.?$/.test(host) && !address.test(host))
        return new Rejection('a host that ends in a number must be an IPv4 address', hostAt)
      if (letter) return new Rejection('a port has only digits', end - 1)
      if (Number(port) > 65535)
        return new Rejection('a port is at most 65535', hostAt + host.length + 1)
      return (
        badPercent(text, start) ?? {
          scheme: scheme.toLowerCase(),
          ...(user !== undefined && { user }),
          ...(password !== undefined && { password }),
          host: host.toLowerCase(),
          ...(port ? { port: Number(port) } : {}),
        }
      )
    },
  )
}

/** The path, query and fragment together. */
const restOf = (prose: boolean): Parser<string> => {
  const plain = `[^${OUTSIDE}()[\\]{}\\p{Pi}\\p{Pf}、。，]`
  const body = prose
    ? `(?:${plain}|\\(${plain}*\\)|\\[${plain}*\\])*(?<![.,;:!?'*])`
    : `[^${OUTSIDE}]*`
  const rest = pattern<string>(new RegExp(`(?:[/?#]${body})?`, 'u'), false, 'path')
  return prose ? rest : checked(rest, (text, start) => badPercent(text, start) ?? text)
}

const cut = (text: string, mark: string): [before: string, after?: string] => {
  const at = text.indexOf(mark)
  return at < 0 ? [text] : [text.slice(0, at), text.slice(at + 1)]
}

const assemble = (
  [origin, rest]: [Origin, string],
  start: number,
  end: number,
  input: string,
): Url => {
  const [resource, fragment] = cut(rest, '#')
  const [path, query] = cut(resource, '?')
  return {
    text: input.slice(start, end),
    ...origin,
    path,
    ...(query !== undefined && { query }),
    ...(fragment !== undefined && { fragment }),
  }
}

const urlOf = (prose: boolean): Parser<Url> =>
  token('URL', refine(known(tuple(originOf(prose), restOf(prose)), 'url'), assemble, false))

/**
 * An absolute URL of the form `scheme://host`, with its parts. It ends at whitespace, at a control
 * character, and at `<`, `>`, `"`, a backslash or a backtick. A `%` needs two hexadecimal digits.
 */
export const url: Parser<Url> = /* @__PURE__ */ urlOf(false)

/**
 * `url`, as it stands in a sentence: punctuation at its end, and a bracket that it did not open,
 * stay unread. Its host also ends at any of `,;'()`, and after the host a stray `%` is let pass.
 */
export const urlInProse: Parser<Url> = /* @__PURE__ */ urlOf(true)
