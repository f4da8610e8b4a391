import { byChain, grammar } from '../../examples/typed-rows/index.js'
import { errorOf, placeOf, valueOf } from '../support/index.js'

describe.each([
  ['through the state', grammar],
  ['by chain', byChain],
])('%s', (_way, row) => {
  test('each field is read as its type', () => {
    expect(valueOf(row, "int,str,int:7,'yes',9")).toEqual([7, 'yes', 9])
  })

  test('a string may be empty, or hold commas and doubled quotes', () => {
    expect(valueOf(row, "str,str,int:'','it''s, 1',-2\r\n")).toEqual(['', "it's, 1", -2])
  })

  test.each([
    ["int,str,str:7,'yes',9", '1:21', ['string']],
    ["int:'7'", '1:5', ['integer']],
    ['int,int:7', '1:10', ['","']],
    ['int:7,8', '1:6', ['end of input']],
    ['int,date:7', '1:5', ['"int"', '"str"']],
    ['int:9007199254740993', '1:5', []],
  ])('%j is refused at %s', (input, place, expected) => {
    const error = errorOf(row, input)
    expect([placeOf(error), error.expected]).toEqual([place, expected])
  })

  test('a row may be very wide', () => {
    const repeated = (text) => Array(20_000).fill(text).join()
    expect(valueOf(row, `${repeated('int')}:${repeated('1')}`)).toHaveLength(20_000)
  })
})
