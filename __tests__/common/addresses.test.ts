import { isIP } from 'node:net'
import fc from 'fast-check'
import * as P from 'threadle'
import * as C from 'threadle/common'
import * as Search from 'threadle/search'
import { errorOf, seeded, valueOf } from '../support'

const accepts = (p, input: string): boolean => P.parse(p, input)._tag === 'Right'

const found = (p, input: string) => (Search.findAll(p, input) as any).right

/** A text, or the same with a few characters put in or taken out. */
const damaged = (text: fc.Arbitrary<string>, ...marks: string[]) =>
  fc
    .tuple(
      text,
      fc.array(fc.tuple(fc.nat(60), fc.nat(3), fc.constantFrom('', ...marks)), { maxLength: 2 }),
    )
    .map(([whole, edits]) =>
      edits.reduce(
        (it, [at, cut, mark]) =>
          it.slice(0, at % (it.length + 1)) + mark + it.slice((at % (it.length + 1)) + cut),
        whole,
      ),
    )

test('IP addresses agree with net.isIP', () => {
  const text = damaged(
    fc.oneof(fc.ipV4(), fc.ipV6()),
    ':',
    '::',
    '.',
    '0',
    '25',
    'F',
    'g',
    '1:',
    '%e0',
  )
  const version = (it) => (accepts(C.ipv4, it) ? 4 : accepts(C.ipv6, it) ? 6 : 0)
  fc.assert(
    fc.property(text, (it) => version(it) === isIP(it)),
    seeded(2000),
  )
})

test('a search finds whole addresses, and no part of a wrong one', () => {
  expect(found(C.ipv4, '999.1.1.1 1.2.3.456 10.0.0.1:80, 8.8.8.8.')).toEqual([
    '10.0.0.1',
    '8.8.8.8',
  ])
  expect(
    found(C.ipv6, 'std::abs 1:2:3:4:5:6:7:8:9 1::2::3 10:30:15 [::1]:80 addr:fe80::1'),
  ).toEqual(['::1', 'fe80::1'])
  expect(found(C.macAddress, '00:11:22:33:44:55:66 mac:0a:1b:2c:3d:4e:5f')).toEqual([
    '0a:1b:2c:3d:4e:5f',
  ])
})

test('a MAC address keeps to one separator', () => {
  const texts = ['00-1A-2b-3c-4d-5e', '001a.2b3c.4d5e', '00:1a-2b:3c:4d:5e', '00:1a:2b:3c:4d']
  expect(texts.map((it) => accepts(C.macAddress, it))).toEqual([true, true, false, false])
})

test('a UUID has exactly its 32 digits', () => {
  fc.assert(
    fc.property(
      fc.uuid(),
      (it) => valueOf(C.uuid, it) === it && found(C.uuid, `${it}0`).length === 0,
    ),
    seeded(20),
  )
  expect(errorOf(C.uuid, '1234').expected).toEqual(['UUID'])
})

test('an identifier may be in any script', () => {
  expect(found(C.identifier, '_a1 + e\u0301te\u0301 - 变量')).toEqual([
    '_a1',
    'e\u0301te\u0301',
    '变量',
  ])
  expect(errorOf(C.identifier, '1a').expected).toEqual(['identifier'])
})

describe('url', () => {
  test('it gives each part as it was written', () => {
    const text = 'HTTPS://me:p%40ss@Example.org:8443/a/b?q=1?#top#x'
    expect(valueOf(C.url, text)).toStrictEqual({
      ...{ text, scheme: 'https', user: 'me', password: 'p%40ss', host: 'example.org' },
      ...{ port: 8443, path: '/a/b', query: 'q=1?', fragment: 'top#x' },
    })
    expect(valueOf(C.url, 'file:///etc')).toStrictEqual({
      text: 'file:///etc',
      scheme: 'file',
      host: '',
      path: '/etc',
    })
    expect(valueOf(C.url, 'git+ssh://[2001:db8::1]:22').host).toBe('[2001:db8::1]')
    expect(valueOf(C.url, 'http://bücher.example/é').path).toBe('/é')
  })

  test('its parts agree with URL', () => {
    const authoritySettings = { withIPv4: true, withIPv6: true, withPort: true, withUserInfo: true }
    const urls = fc.webUrl({ authoritySettings, withFragments: true, withQueryParameters: true })
    fc.assert(
      fc.property(
        urls.filter((it) => URL.canParse(it)),
        (written) => {
          const judge = new URL(written)
          const {
            scheme,
            user = '',
            password = '',
            host,
            port = '',
            path,
            query,
            fragment,
          } = valueOf(C.url, judge.href)
          expect([
            `${scheme}:`,
            user,
            password,
            host,
            `${port}`,
            path,
            query ? `?${query}` : '',
            fragment ? `#${fragment}` : '',
          ]).toEqual(
            [
              'protocol',
              'username',
              'password',
              'hostname',
              'port',
              'pathname',
              'search',
              'hash',
            ].map((key) => judge[key]),
          )
          expect(valueOf(C.url, written).text).toBe(written)
        },
      ),
      seeded(100),
    )
  })

  test.each([
    ['http://', 7],
    ['http://a:65536/', 9],
    ['http://1.2.3.256', 7],
    ['http://[1::2::3]', 7],
    ['http://a b', 8],
    ['//a', 0],
  ])('it refuses %s, as URL does', (text, offset) =>
    expect([errorOf(C.url, text).offset, URL.canParse(text)]).toEqual([offset, false]),
  )

  test.each(["a!$&'()*+,;=b", 'a%2fb', '[v1f.a:b!]'])('%s is a host', (host) =>
    expect(valueOf(C.url, `x://${host}:1/`)).toMatchObject({ host, port: 1 }),
  )

  test.each([
    ['http://a%zz.example/', 8, /"%" needs two/],
    ['http://u%4@a', 8, /"%" needs two/],
    ['http://u:%@a', 9, /"%" needs two/],
    ['http://a/100%', 12, /"%" needs two/],
    ['http://a?%2g', 9, /"%" needs two/],
    ['http://a#%41%', 12, /"%" needs two/],
    ['http://a@b@c/', 8, /written %40/],
    ['http://a:80x/', 11, /only digits/],
    ['http://a:b/', 9, /only digits/],
  ])('it refuses %s, as RFC 3986 does, and finds no part of it', (text, offset, message) => {
    expect(errorOf(C.url, text)).toMatchObject({ offset, message: expect.stringMatching(message) })
    expect(found(C.url, text)).toEqual([])
  })

  test('in prose a host has sub-delims, but not those of the sentence', () => {
    const text = "http://a+b!c.example! (http://d), *http://e*; http://f's http://g/5%off http://h%"
    const rests = found(C.urlInProse, text).map((it) => it.text.slice(7))
    expect(rests).toEqual(['a+b!c.example', 'd', 'e', 'f', 'g/5%off'])
  })

  test('in prose it leaves the punctuation of the sentence', () => {
    const text =
      'At http://a.example. (Or http://b.example/x_(y), “http://c.example/?q”) http://d.example: http://e.example/.'
    expect(found(C.urlInProse, text).map((it) => it.text.slice(7))).toEqual([
      'a.example',
      'b.example/x_(y)',
      'c.example/?q',
      'd.example',
      'e.example/',
    ])
  })

  test.each(['a.', 'a://', 'http://a:99999/'])('a search through many of %s is linear', (piece) =>
    expect(found(C.url, piece.repeat(10_000)).length).toBeLessThan(2),
  )
})
