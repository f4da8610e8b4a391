import * as P from 'threadle'
import { errorOf, valueOf } from '../support/index.js'

const half = P.regex(/./)

test.each([/\d*/u, /./u, /[^a]+/u, /\p{So}/u, /(?=.)/u, /😀|z/u, /[a-z]/u, new RegExp('.?', 'v')])(
  '%p fails inside a surrogate pair',
  (regex) => {
    for (const p of [P.regex(regex), P.regexGroups(regex)]) {
      expect(errorOf(P.tuple(half, p, P.regex(/.*/)), '😀z').offset).toBe(1)
      expect(valueOf(P.tuple(half, P.choice(p, P.regex(/.*/))), '😀z').join('')).toBe('😀z')
    }
  },
)

test('a u regex matches at a lone low surrogate, and after a whole pair', () => {
  expect(valueOf(P.tuple(half, P.regex(/.+/u)), 'a\ude00')).toEqual(['a', '\ude00'])
  expect(valueOf(P.many(P.regex(/./u)), '😀😀')).toEqual(['😀', '😀'])
})
