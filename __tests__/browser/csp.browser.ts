import { buildSync } from 'esbuild'
import { chromium } from 'playwright-core'
import * as P from 'threadle'
import * as Tools from 'threadle/tools'
import * as yaml from '../../examples/yaml/index.js'

const PROGRAM = `
  import * as P from 'threadle'
  import * as json from './examples/json/index.js'
  import * as python from './examples/python/index.js'

  const mayEval = () => {
    try {
      return new Function('return true')()
    } catch {
      return false
    }
  }

  document.querySelector('output').textContent = JSON.stringify({
    mayEval: mayEval(),
    generated: P.compile(json.grammar) !== json.grammar,
    value: json.read('{"a": [1, "é"]}').right,
    body: python.read('if a:\\n  b\\n').right[0].body,
    error: P.formatError(json.read('["漢" 1]').left),
  })`

const RESULTS = {
  value: { a: [1, 'é'] },
  body: [{ line: 2, text: 'b', body: [] }],
  error:
    '1:6: expected "," or "]", found "1"\n1 | ["漢" 1]\n  |       ^\nnote: the "[" at 1:1 is still open',
}

/** Every entry point that is not for Node alone. */
const ENTRIES = Object.keys(jest.requireActual('../../package.json').exports)
  .filter((key) => key !== './node' && key !== './package.json')
  .map((key, index) => `export * as entry${index} from 'threadle${key.slice(1)}'`)

const bundle = (contents: string): string => {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: process.cwd() },
    tsconfig: 'tsconfig.json',
    platform: 'browser',
    globalName: 'threadle',
    bundle: true,
    minify: true,
    write: false,
  })
  return outputFiles[0].text
}

let browser

beforeAll(async () => {
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' })
})

afterAll(() => browser?.close())

const resultsUnder = async (policy, script = bundle([PROGRAM, ...ENTRIES].join('\n'))) => {
  const page = await browser.newPage()
  const errors: Array<string> = []
  page.on('pageerror', (error) => errors.push(error.message))
  await page.setContent(
    `<meta charset="utf-8">` +
      `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${policy}">` +
      `<output></output><script nonce="test" src="data:text/javascript;base64,${Buffer.from(script).toString('base64')}"></script>`,
  )
  expect(errors).toEqual([])
  return JSON.parse(await page.textContent('output'))
}

test('where the policy forbids eval, compile gives the plain parser, and it works', async () => {
  const results = await resultsUnder("'nonce-test'")
  expect(results).toEqual({ mayEval: false, generated: false, ...RESULTS })
})

test('where the policy allows eval, generated code gives the same results', async () => {
  const results = await resultsUnder("'nonce-test' 'unsafe-eval'")
  expect(results).toEqual({ mayEval: true, generated: true, ...RESULTS })
})

test('where the policy forbids eval, precompiled code runs, from a bundle with no compiler', async () => {
  const texts = ['a: &x [1, é]\nb:\n  - *x\n  - |\n    text\n', 'a: [1\nb: 2\n']
  const script = bundle(`
    import * as P from 'threadle'
    import { grammar } from './examples/yaml/index.js'
    ${Tools.precompile(yaml.grammar).replace('export default', 'const code =')}

    let calls = 0
    const counting = (...args) =>
      code.whole(...args).map(([index, run, ...rest]) => [index, (...it) => (calls++, run(...it)), ...rest])
    const parser = P.precompiled(grammar, { ...code, whole: counting })
    const results = ${JSON.stringify(texts)}.map((text) => P.parse(parser, text))
    document.querySelector('output').textContent = JSON.stringify({ results, generated: calls > 0 })`)
  expect(script).not.toMatch(/\bFunction\(|\beval\(|Invalid regular expression/)
  expect(await resultsUnder("'nonce-test'", script)).toEqual({
    results: texts.map((text) => P.parse(yaml.grammar, text)),
    generated: true,
  })
})
