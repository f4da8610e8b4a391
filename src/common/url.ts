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
  /** In lower case. An IPv6 address keeps its brackets. Only a `file` URL may have an empty host. */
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

const originOf = (prose: boolean): Parser<Origin> => {
  const scheme = '(?<![A-Za-z0-9])([A-Za-z][A-Za-z0-9+.-]{0,63})://'
  const login = `(?:([^${OUTSIDE}/?#@:]*)(?::([^${OUTSIDE}/?#]*))?@)?`
  const name = `[\\p{L}\\p{N}\\p{M}_~%.-]*${prose ? '(?<!\\.)' : ''}`
  const port = `(?::(\\d${prose ? '+' : '*'}))?`
  const source = `${scheme}${login}(\\[${ipv6Source()}\\]|${name})${port}`
  const address = new RegExp(`^${ipv4Source()}\\.?$`)
  return checked(
    pattern<RegExpExecArray>(new RegExp(source, 'u'), true, 'URL'),
    ([, scheme = '', user, password, host = '', port], _start, end): Origin | Rejection => {
      const hostAt = end - host.length - (port === undefined ? 0 : port.length + 1)
      if (host === '' && scheme.toLowerCase() !== 'file')
        return new Rejection('a URL needs a host name or address here', hostAt)
      if (/(?:^|\.)\d+\.?$/.test(host) && !address.test(host))
        return new Rejection('a host that ends in a number must be an IPv4 address', hostAt)
      if (Number(port) > 65535)
        return new Rejection('a port is at most 65535', hostAt + host.length + 1)
      return {
        scheme: scheme.toLowerCase(),
        ...(user !== undefined && { user }),
        ...(password !== undefined && { password }),
        host: host.toLowerCase(),
        ...(port ? { port: Number(port) } : {}),
      }
    },
  )
}

/** The path, query and fragment together. */
const restOf = (prose: boolean): Parser<string> => {
  const plain = `[^${OUTSIDE}()[\\]{}\\p{Pi}\\p{Pf}、。，]`
  const body = prose
    ? `(?:${plain}|\\(${plain}*\\)|\\[${plain}*\\])*(?<![.,;:!?'*])`
    : `[^${OUTSIDE}]*`
  return pattern(new RegExp(`(?:[/?#]${body})?`, 'u'), false, 'path')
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
 * character, and at `<`, `>`, `"`, a backslash or a backtick.
 */
export const url: Parser<Url> = /* @__PURE__ */ urlOf(false)

/**
 * `url`, as it stands in a sentence: punctuation at its end, and a bracket that it did not open,
 * stay unread.
 */
export const urlInProse: Parser<Url> = /* @__PURE__ */ urlOf(true)
