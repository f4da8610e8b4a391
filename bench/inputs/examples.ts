/** A large valid input for each of the smaller examples, made from its sample. */
import { readFileSync } from 'node:fs'

const SIZE = 100_000

const sample = (path: string): string =>
  readFileSync(`examples/${path.replace('/', '/samples/')}`, 'utf8')

const timesFor = (text: string): number => Math.ceil(SIZE / text.length)

const filled = (text: string): string => text.repeat(timesFor(text))

const repeated = (path: string) => (): string => filled(sample(path))

/** The sample's vertices and faces, each many times over. */
const ply = (): string => {
  const [header = '', body = ''] = sample('ply/pyramid.ply').split(/(?<=end_header\n)/)
  const [rows, times] = [body.split(/(?<=\n)/), timesFor(body)]
  return (
    header.replace(/(?<=^element \w+ )\d+/gm, (count) => String(Number(count) * times)) +
    [rows.slice(0, 5), rows.slice(5)].map((it) => it.join('').repeat(times)).join('')
  )
}

const typedRow = (): string => {
  const row = sample('typed-rows/row.txt').trim()
  const halves = row.split(':').map((it) => Array(timesFor(row)).fill(it).join())
  return halves.join(':')
}

export const examples = {
  braces: repeated('braces/morning.txt'),
  'c-functions': repeated('c-functions/stack.c'),
  comments: repeated('comments/nested.txt'),
  'css-values': (): string => filled(sample('css-values/background.txt').replace(/!.*\s*/, '')),
  csv: repeated('csv/orders.csv'),
  mime: (): string => sample('mime/order.eml').replace(/^--outer[^]*(?=^--outer)/m, filled),
  ply,
  records: repeated('records/members.txt'),
  'typed-rows': typedRow,
  wiki: repeated('wiki/page.wiki'),
}
