import { readFileSync } from 'node:fs'
import { read } from '../../examples/records'

const report = readFileSync('examples/records/samples/members.txt', 'utf8')

test.each(['\n', '\r\n'])('records are found among the rest, across a page break (%j)', (end) => {
  expect(read(report.replaceAll('\n', end))).toMatchObject({
    right: [
      {
        line: 5,
        id: 12,
        name: 'Zoë Müller-Åkesson',
        email: 'zoe@example.org',
        phones: [],
        balance: 1204.5,
      },
      {
        id: 40,
        name: "José Ñúñez d'Ávila",
        joined: { year: 2020 },
        phones: ['+34 555 010 010', '(555) 010-011'],
      },
      { id: 41, name: 'Nguyễn Thị Hà', email: null, balance: null },
    ],
  })
})

test('an accent written apart gives the same name', () => {
  expect(read(report.normalize('NFD'))).toEqual(read(report))
})

test('the last line needs no line break', () => {
  expect(read('Member 1: A\nJoined: 2020-01-01')).toHaveProperty('right.length', 1)
})

test.each([
  ['Member 1: A\nJoined: 2023-02-30', 2, /no day 30/],
  ['Member 1: A\nMember 2: B\nJoined: 2020-01-01', 2, /"Joined:"/],
  ['Member 1: A\nJoined: 2020-01-01\nBalance: 1.23', 3, /3 digits/],
  ['Member 1: A\nJoined: 2020-01-01\nE-mail: a@b\nE-mail: c@d\nPhone: 12', 4, /twice/],
])('the damaged record %j is an error', (text, line, message) =>
  expect(read(text)).toMatchObject({ left: { line, message: expect.stringMatching(message) } }),
)

test.each(['Member ', ' ', '\n', '-', 'Page 1\n'])(
  'many of %j after a record take linear time',
  (piece) =>
    expect(read(`Member 1: A\nJoined: 2020-01-01\n${piece.repeat(30_000)}`)).toHaveProperty(
      'right.length',
      1,
    ),
)
