import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import * as fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import fc from 'fast-check'
import { toRailroad } from 'threadle/tools'
import { FORMATS } from '../../examples/formats.js'
import { toJson } from '../../examples/to-json.js'
import { placeOf, seeded } from '../support/index.js'

/** Where the user stands. npm starts the program in the package's folder all the same. */
const folder = fs.mkdtempSync(join(tmpdir(), 'threadle-cli-'))
const env = { ...process.env, INIT_CWD: folder }

/** The program is bundled once, since it starts much sooner that way. */
const MAIN = join(folder, 'main.mjs')

beforeAll(() => {
  const entryPoints = ['examples/main.ts']
  buildSync({ entryPoints, outfile: MAIN, bundle: true, platform: 'node', format: 'esm' })
})

afterAll(() => fs.rmSync(folder, { recursive: true }))

const start = (args: string, input?: string | Uint8Array) =>
  spawnSync(process.execPath, [MAIN, ...args.split(' ')], {
    env,
    input,
    encoding: 'utf8',
    maxBuffer: Infinity,
  })

const stopped = (status, message) => ({
  status,
  stdout: '',
  stderr: expect.stringMatching(message),
})

describe('the table of formats', () => {
  test('every example is in it', () => {
    const folders = fs
      .readdirSync('examples')
      .filter((it) => fs.existsSync(`examples/${it}/index.ts`))
    expect(Object.keys(FORMATS).sort()).toEqual(folders.sort())
  })

  test.each(Object.keys(FORMATS))('%s reads and traces its samples, and is drawn', async (name) => {
    const reader = await FORMATS[name][1]()
    const samples = fs.readdirSync(`examples/${name}/samples`)
    expect(samples).not.toEqual([])
    for (const sample of samples) {
      const source = {
        bytes: new Uint8Array(fs.readFileSync(`examples/${name}/samples/${sample}`)),
      }
      expect(reader.read(source)._tag).toBe('Right')
      expect(reader.trace(source)).toMatchObject({ right: { errors: [] } })
    }
    expect(toRailroad(reader.grammar)).toContain('<svg')
  })

  test('mail that is not UTF-8 is read as Latin-1, unless an encoding is named', async () => {
    const { read } = await FORMATS.mime[1]()
    const bytes = Uint8Array.of(0x0a, 0xe9)
    expect(read({ bytes })).toMatchObject({ right: { body: 'é' } })
    expect(read({ bytes, encoding: 'utf-8' })._tag).toBe('Left')
  })
})

describe('the JSON that is printed', () => {
  const printed = (value) => [...toJson(value)].join('')

  test('it is what JSON.stringify writes', () => {
    fc.assert(
      fc.property(fc.json(), (text) => {
        const value = JSON.parse(text)
        expect(printed(value)).toBe(`${JSON.stringify(value, null, 2)}\n`)
      }),
      seeded(),
    )
  })

  test('no number turns into zero or null', () => {
    const numbers = [-0, Infinity, -Infinity, NaN, 12n]
    expect(JSON.parse(printed(numbers))).toEqual([-0, Infinity, -Infinity, 'NaN', 12])
  })

  test('a deep value takes no stack, and room in proportion', () => {
    const deep = Array.from({ length: 50_000 }).reduce((inner) => [inner], 1)
    const text = printed(deep)
    expect(text.length).toBeLessThan(120_000)
    expect(text.replace(/\s/g, '')).toBe(`${'['.repeat(50_000)}1${']'.repeat(50_000)}`)
  })
})

describe('npm start', () => {
  test('with no arguments, it shows every format and one error', () => {
    const { status, stdout } = spawnSync('npm start', { shell: true, encoding: 'utf8' })
    expect(status).toBe(0)
    for (const name of Object.keys(FORMATS)) expect(stdout).toContain(`examples/${name}/samples/`)
    expect(stdout).toContain('loom.py:3:3: wrong indentation')
  })

  test('--help lists the options and the formats', () => {
    expect(start('--help')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/--trace.*yaml/s),
    })
  })

  test('paths are taken from where the user stands, and a failed parse is traced too', () => {
    fs.writeFileSync(join(folder, 'bad.json'), '[1 2]')
    const result = start('json bad.json --trace t.html --diagram d.html')
    expect(result).toMatchObject(stopped(1, /^bad\.json:1:4: expected "," or "]"/m))
    expect(fs.readFileSync(join(folder, 't.html'), 'utf8')).toContain('bad.json:1:4')
    expect(fs.readFileSync(join(folder, 'd.html'), 'utf8')).toContain('<svg')
  })

  test('large output arrives whole through a pipe', () => {
    const numbers = Array.from({ length: 100_000 }, (_, index) => index)
    expect(JSON.parse(start('json -', JSON.stringify(numbers)).stdout)).toEqual(numbers)
  })

  test('a reader that leaves early is no error', async () => {
    const child = spawn(process.execPath, [MAIN, 'json', '-'])
    child.stdin.end(JSON.stringify(Array(500_000).fill(1)))
    child.stdout.once('data', () => child.stdout.destroy())
    const [errors, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')])
    expect([status, errors.join('')]).toEqual([0, ''])
  }, 60_000)

  test('bytes that are not UTF-8 are refused until --encoding names them', () => {
    const latin = Buffer.from('"café"', 'latin1')
    expect(start('json -', latin)).toMatchObject(stopped(1, /^<stdin>:1:5: .*with --encoding/))
    expect(start('json - --encoding latin1', latin).stdout).toBe('"café"\n')
  })

  test('an example that recovers has all its errors printed', () => {
    const { stderr } = start('mini-ml -', 'let a = )\nlet b = 1\nlet c = )\n')
    expect(stderr.match(/^<stdin>:\d+/gm)).toEqual(['<stdin>:1', '<stdin>:3'])
  })

  test.each([
    ['json', '[1 2,\n {"a" 3}]', ['1:4', '2:7']],
    ['yaml', 'a: *x\nb: 1\nb: 2\n', ['1:4', '3:1']],
    ['csv', 'a,b\n"1"x,2\n"3"y,4\n', ['2:4', '3:4']],
    ['css-values', '1px ? red ? 2px', ['1:5', '1:11']],
    ['python', 'a = "x\nb = 1\nc = "y\n', ['1:7', '3:7']],
    ['python-ast', 'if a\n  b\nc = )\n', ['1:5', '3:5']],
  ])('%s has all its errors printed, by repair', async (name, text, places) => {
    const { read } = await FORMATS[name][1]()
    const { left } = read({ bytes: Buffer.from(text) }) as any
    expect(left.map(placeOf)).toEqual(places)
  })

  test('an oversized file is explained, and not read', () => {
    fs.writeFileSync(join(folder, 'huge.json'), '')
    fs.truncateSync(join(folder, 'huge.json'), 2 ** 30)
    expect(start('json huge.json')).toMatchObject(stopped(1, /^huge\.json: too large/))
  })

  test('a page never replaces the input', () => {
    fs.writeFileSync(join(folder, 'one.json'), '1')
    expect(start('json one.json --trace ./one.json')).toMatchObject(stopped(2, /destroy the input/))
  })

  test.each([
    ['json gone.json', 1, /^gone\.json: .*no such file/],
    ['json .', 1, /it is a directory/],
    ['json --diagram gone/d.html', 1, /^gone\/d\.html: cannot be written/],
    ['json - --encoding klingon', 2, /Unknown encoding "klingon"/],
    ['json', 2, /A file must be given/],
    ['constructor -', 2, /Unknown format "constructor".* json, python/],
    ['json - --pretty', 2, /Unknown option '--pretty'/],
  ])('"%s" is explained, with status %i', (args, status, message) => {
    expect(start(args)).toMatchObject(stopped(status, message))
  })
})
