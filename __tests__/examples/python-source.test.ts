import { FORMATS } from '../../examples/formats.js'
import { decodeSource } from '../../examples/python/source.js'

const decoded = (source, options?) => decodeSource(Buffer.from(source, 'latin1'), options) as any

test.each([
  ['# coding: latin-1\n\xe9\x80', 'é\x80'],
  ['#!/bin/python\r\n# -*- coding: ISO_8859_15 -*-\r\n\xa4', '€'],
  ['\n \f# vim: set fileencoding=cp1252 :\n\x80', '€'],
  ['# coding=euc_jp\n\xa4\xa2', 'あ'],
  ['# coding: cp932\n\x82\xa0', 'あ'],
  ['# coding: latin-2\n\xb1', 'ą'],
  ['\xef\xbb\xbf# coding: utf-8-unix\n\xc3\xa9', 'é'],
  ['x = 1\n# coding: latin-1\n\xc3\xa9', 'é'],
  ['x = 1 # coding: latin-1\n\xc3\xa9', 'é'],
  ['\n\n# coding: latin-1\n\xc3\xa9', 'é'],
])('the last line of %j is %j', (source, line) => {
  expect(decoded(source).right.split('\n').at(-1)).toBe(line)
})

test.each([
  ['#\n# coding: klingon\n', 2, 11, /klingon cannot be read/],
  ['# coding: utf-16\n', 1, 11, /utf-16 cannot be read/],
  ['\xef\xbb\xbf# coding: latin-1\n', 1, 14, /byte-order mark/],
  ['# coding: ascii\nx\xe9', 2, 2, /not ASCII/],
  ['# coding: utf8\nx\xe9', 2, 2, /not valid UTF-8/],
])('%j is an error at %i:%i', (source, line, column, message) => {
  expect(decoded(source).left).toMatchObject({
    line,
    column,
    message: expect.stringMatching(message),
  })
})

test('an encoding that is given goes first', () => {
  expect(decoded('# coding: klingon\n\xe9', { encoding: 'latin1' }).right).toMatch(/é$/)
})

test('the command reads every Python format so', async () => {
  const formats = Object.entries(FORMATS).filter(([name]) => name.startsWith('python'))
  for (const [, [, load]] of formats) {
    const outcome = (await load()).read({ bytes: Buffer.from('# coding: l1\n"\xe9"\n', 'latin1') })
    expect(JSON.stringify((outcome as any).right)).toContain('é')
  }
  expect(formats).not.toHaveLength(0)
})
