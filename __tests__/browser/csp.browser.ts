import { buildSync } from 'esbuild'
import { chromium } from 'playwright-core'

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
  error: '1:6: expected "," or "]", found "1"\n1 | ["漢" 1]\n  |       ^',
}

/** The script, in base 64. It holds every entry point that is not for Node alone. */
const bundle = () => {
  const entries = Object.keys(jest.requireActual('../../package.json').exports)
    .filter((key) => key !== './node' && key !== './package.json')
    .map((key, index) => `export * as entry${index} from 'threadle${key.slice(1)}'`)
  const { outputFiles } = buildSync({
    stdin: { contents: [PROGRAM, ...entries].join('\n'), resolveDir: process.cwd() },
    tsconfig: 'tsconfig.json',
    platform: 'browser',
    globalName: 'threadle',
    bundle: true,
    minify: true,
    write: false,
  })
  return Buffer.from(outputFiles[0].contents).toString('base64')
}

let browser

beforeAll(async () => {
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' })
})

afterAll(() => browser?.close())

const resultsUnder = async (policy) => {
  const page = await browser.newPage()
  const errors: Array<string> = []
  page.on('pageerror', (error) => errors.push(error.message))
  await page.setContent(
    `<meta charset="utf-8">` +
      `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${policy}">` +
      `<output></output><script nonce="test" src="data:text/javascript;base64,${bundle()}"></script>`,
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
