import { spawn, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { createServer, type AddressInfo } from 'node:net'
import type { Browser, Page } from 'playwright-core'
import { launch } from './launch.js'

const started: Array<ChildProcess> = []

/** Runs the command until it has said where it serves, or has ended. */
const playground = (...args: string[]) =>
  new Promise<{ url?: string; status?: number | null; stderr?: string }>((resolve) => {
    const child = spawn(process.execPath, ['--import=tsx', 'examples/playground/main.ts', ...args])
    started.push(child)
    let stderr = ''
    child.stderr.on('data', (data) => (stderr += data))
    child.stdout.on('data', (data) => resolve({ url: /http:\S+/.exec(String(data))?.[0] }))
    child.on('close', (status) => resolve({ status, stderr }))
  })

afterAll(() => started.forEach((child) => child.kill()))

describe('the command', () => {
  test('serves on loopback, and nothing but the page', async () => {
    const { url } = await playground('--port', '0')
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/)
    expect((await fetch(`${url}?a=b`)).status).toBe(200)
    expect((await fetch(`${url}main.ts`)).status).toBe(404)
  })

  test('takes another port if its usual one is in use', async () => {
    const [first, second] = [await playground(), await playground()]
    expect(second.url).not.toBe(first.url)
    expect((await fetch(second.url!)).status).toBe(200)
  })

  test('says so if the port that was asked for is in use, or is no port', async () => {
    const taken = createServer().listen(0, '127.0.0.1')
    await once(taken, 'listening')
    const { port } = taken.address() as AddressInfo
    const result = await playground('--port', String(port))
    taken.close()
    expect(result).toEqual({
      status: 1,
      stderr: `Cannot serve on port ${port}: it is in use. Choose another with --port.\n`,
    })
    expect(await playground('--port', '70000')).toEqual({
      status: 2,
      stderr: expect.stringContaining('from 0 to 65535'),
    })
  })
})

describe('the page', () => {
  let [browser, page, url, surprises] = [] as unknown as [Browser, Page, string, string[]]

  beforeAll(async () => {
    url = (await playground('--port', '0')).url!
    browser = await launch()
  })

  afterAll(() => browser?.close())

  beforeEach(async () => {
    surprises = []
    page = await browser.newPage({ viewport: { width: 1100, height: 800 } })
    page.on('pageerror', (error) => surprises.push(error.message))
    page.on('console', (message) => surprises.push(message.text()))
    page.on('request', (it) => it.url().startsWith(url) || surprises.push(it.url()))
    await page.goto(url)
  })

  afterEach(async () => {
    await page.close()
    expect(surprises).toEqual([])
  })

  const texts = (selector: string) => page.locator(selector).allTextContents()
  const lines = () => texts('.cm-line')
  const clear = async () => {
    await page.keyboard.press('ControlOrMeta+a')
    await page.keyboard.press('Delete')
  }
  const type = async (text: string) => {
    await clear()
    await page.keyboard.type(text)
  }

  test.each(['python-ast', 'mini-ml'])('opens %s on a sample with no errors', async (name) => {
    await page.click(`.tab:text("${name}")`)
    expect((await lines()).length).toBeGreaterThan(10)
    expect(await texts('#count')).toEqual(['No errors'])
  })

  test('indents and colours Python as it is typed', async () => {
    await type('def f(x):  # why\nreturn f"{x + 1}"')
    expect(await lines()).toEqual(['def f(x):  # why', '    return f"{x + 1}"'])
    expect(await texts('.cm-line .keyword')).toEqual(['def', 'return'])
    expect(await texts('.cm-line .definition')).toEqual(['f'])
    expect(await texts('.cm-line .comment')).toEqual(['# why'])
    expect(await texts('.cm-line .constant')).toEqual(['1'])
  })

  test('underlines a mistake, shows its message, and drops both once it is mended', async () => {
    await type('a = 1 + * 2\nif a: pass')
    await page.hover('.cm-lintRange-error:text("*"), .cm-lintRange-error :text("*")')
    expect(await page.textContent('.cm-tooltip-lint')).toBe('expected expression, found "*"')
    expect(await texts('.cm-line .keyword')).toEqual(['if', 'pass'])
    await page.click('#problems .row')
    await page.keyboard.press('Delete')
    await page.waitForSelector('.cm-lintRange-error', { state: 'detached' })
    expect(await texts('#count')).toEqual(['No errors'])
  })

  test('folds a block', async () => {
    await type('if a:\nb\nc')
    await page.click('.cm-foldGutter [title="Fold line"]:visible')
    expect(await lines()).toEqual(['if a:…'])
  })

  test('matches brackets, and not one in a string', async () => {
    await type('f(")", [1])')
    const columns = await page.$$eval('.cm-matchingBracket', (marks) =>
      marks.map((mark) => {
        const range = new Range()
        range.setStart(mark.closest('.cm-line')!, 0)
        range.setEndBefore(mark)
        return String(range).length
      }),
    )
    expect(columns).toEqual([1, 10])
  })

  test('shows the tree, and selects the text of a node that is clicked', async () => {
    await type('f(12)')
    expect((await texts('#tree .row > :first-child')).join(' ')).toBe(
      'Module ExpressionStatement Name Arguments ( Number )',
    )
    await page.click('#tree .row:has-text("Arguments")')
    await page.keyboard.type('.g')
    expect(await lines()).toEqual(['f.g'])
  })

  test('reads a line of mini-ml anew when a declaration is typed above it', async () => {
    await page.click('.tab:text("mini-ml")')
    await type('print 1 <+> 2')
    expect(await texts('#problems .row')).toEqual(['1:9no operator "<+>" is declared here'])
    await page.keyboard.press('Home')
    await page.keyboard.type('infixl 6 <+>\n')
    expect(await texts('#count')).toEqual(['No errors'])
    expect(await texts('.cm-line .keyword')).toEqual(['infixl', 'print'])
  })

  test('keeps the text of each language', async () => {
    await type('mine')
    await page.click('.tab:text("mini-ml")')
    await page.click('.tab:text("python-ast")')
    expect(await lines()).toEqual(['mine'])
  })

  test('shows markup in the text as text', async () => {
    await type('# <img src=x><b>bold</b>\n<b>')
    expect(await texts('#tree .text')).toContain('# <img src=x><b>bold</b>')
    expect((await texts('#problems .row'))[0]).toContain('found "<')
    expect(await page.locator('b, img[src=x]').count()).toBe(0)
  })

  test('finds a mistake at the end of a long text, and draws only the nodes near it', async () => {
    await clear()
    await page.$eval('.cm-content', (content) => {
      const clipboardData = new DataTransfer()
      clipboardData.setData('text/plain', 'def f(x):\n    return [x, 1]\n'.repeat(2000))
      content.dispatchEvent(new ClipboardEvent('paste', { clipboardData }))
    })
    await page.keyboard.type('y = = 1')
    expect(await texts('#problems .place')).toEqual(['4001:5'])
    await page.waitForSelector('#tree .error')
    expect(await page.locator('#tree .row').count()).toBeLessThanOrEqual(800)
  })
})
