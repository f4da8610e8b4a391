import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { pipe } from 'fp-ts/function'
import type { Browser, Page } from 'playwright-core'
import * as P from 'threadle'
import * as B from 'threadle/bytes'
import { toRailroad, trace, traceToHtml } from 'threadle/tools'
import { grammar as json } from '../../examples/json/index.js'
import { example, plan } from '../tools/grammars.js'
import { launch } from './launch.js'

let [browser, page, folder, surprises] = [] as unknown as [Browser, Page, string, Array<string>]

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'threadle-'))
  browser = await launch()
})

afterAll(async () => {
  await browser?.close()
  rmSync(folder, { recursive: true })
})

beforeEach(async () => {
  surprises = []
  page = await browser.newPage({ viewport: { width: 1100, height: 800 } })
  page.on('pageerror', (error) => surprises.push(error.message))
  page.on('request', (request) => request.isNavigationRequest() || surprises.push(request.url()))
})

afterEach(async () => {
  await page.close()
  expect(surprises).toEqual([])
})

const open = async (content: string, name = 'page.html') => {
  writeFileSync(join(folder, name), content)
  await page.goto(pathToFileURL(join(folder, name)).href)
}

const textOf = (selector: string) => page.locator(selector).textContent()
const steps = () => page.getByRole('treeitem')

/** Runs in the page: text that leaves its box or its diagram, overlaps, or has a track through it. */
const faultsInDiagrams = () =>
  [...document.querySelectorAll('svg')].flatMap((svg) => {
    const rect = (element: Element) => element.getBoundingClientRect()
    const holds = (outer: DOMRect, inner: DOMRect) =>
      outer.left <= inner.left + 1 &&
      outer.right >= inner.right - 1 &&
      outer.top <= inner.top + 1 &&
      outer.bottom >= inner.bottom - 1
    const meet = (a: DOMRect, b: DOMRect) =>
      a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1
    const whole = rect(svg)
    const labels = [...svg.querySelectorAll('.box, text.small')].map((it) => ({
      it,
      box: rect(it),
    }))
    const points = [...svg.querySelectorAll('path')].flatMap((path) =>
      Array.from({ length: path.getTotalLength() / 8 }, (_, step) => {
        const { x, y } = path.getPointAtLength(step * 8)
        return new DOMRect(whole.left + x, whole.top + y)
      }),
    )
    const bad = labels.filter(({ it, box }, index) => {
      const border = it.querySelector('rect')
      return (
        !holds(whole, box) ||
        (border && !holds(rect(border), box)) ||
        labels.slice(0, index).some((other) => meet(box, other.box)) ||
        points.some((point) => meet(box, point))
      )
    })
    const cut = whole.right > innerWidth || !points.every((point) => holds(whole, point))
    return [...bad.map(({ it }) => it.textContent), ...(cut ? [`cut off: ${svg.ariaLabel}`] : [])]
  })

describe.each(['json', 'mini-ml', 'yaml'])('%s', (name) => {
  test('nothing in its diagrams overlaps or is cut off', async () => {
    await open(toRailroad((await example(name)).grammar))
    expect(await page.locator('.box').count()).toBeGreaterThan(20)
    expect(await page.evaluate(faultsInDiagrams)).toEqual([])
  })

  test('its trace shows the whole input, and fits the window', async () => {
    const samples = join(__dirname, '../../examples', name, 'samples')
    const input = readFileSync(join(samples, readdirSync(samples)[0]), 'utf8')
    await open(traceToHtml(trace((await example(name)).grammar, input)))
    expect([await textOf('#verdict'), await textOf('#input')]).toEqual(['accepted', input])
    const size = () => [document.documentElement.scrollWidth, document.documentElement.scrollHeight]
    expect(await page.evaluate(size)).toEqual([1100, 800])
  })
})

test('a rule in a diagram links to its own', async () => {
  await open(toRailroad(json))
  await page.locator('#rule-string svg a', { hasText: 'escape' }).click()
  expect(await textOf(':target h2')).toBe('escape')
})

test('both pages follow the colour scheme', async () => {
  for (const content of [toRailroad(json), traceToHtml(trace(json, '1'))]) {
    await open(content)
    const paper = async (colorScheme: 'light' | 'dark') => {
      await page.emulateMedia({ colorScheme })
      return page.evaluate(() => getComputedStyle(document.body).backgroundColor)
    }
    expect([await paper('light'), await paper('dark')]).toEqual([
      'rgb(255, 255, 255)',
      'rgb(13, 17, 23)',
    ])
  }
})

test('choosing a step highlights its input and shows the state', async () => {
  await open(traceToHtml(trace(plan, 'ship:\n  build\n  test\nrest')))
  await steps().nth(2).click()
  expect(await textOf('mark')).toBe('build')
  expect(await textOf('#detail')).toContain('layout: column 1 → columns 1 3')
  await page.keyboard.press('ArrowDown')
  expect(await textOf('mark')).toBe('test')
  await page.keyboard.press('End')
  expect(await textOf('mark')).toBe('rest')
  expect(await textOf('[aria-selected] .span')).toBe('4:1-4:5')
})

test('steps fold, and failures that read nothing can be hidden', async () => {
  await open(traceToHtml(trace(json, '[1]')))
  expect(await steps().count()).toBe(9)
  await page.getByLabel('Hide failures').check()
  expect(await page.locator('#steps .rule').allTextContents()).toEqual([
    'json',
    'value',
    'array',
    'value',
    'number',
  ])
  await steps().nth(2).locator('.toggle').click()
  expect(await steps().count()).toBe(3)
  await page.keyboard.press('ArrowRight')
  expect(await steps().count()).toBe(5)
})

test('a long input that fails opens at the error, in view', async () => {
  await open(traceToHtml(trace(json, `[${'"some text",\n'.repeat(30_000)}{"last": ?}]`)))
  expect(await textOf('mark')).toBe('"last": ')
  for (const selector of ['mark', '[aria-selected]']) {
    const { y } = (await page.locator(selector).boundingBox())!
    expect(y > 0 && y < 800).toBe(true)
  }
})

test('bytes are highlighted in hexadecimal', async () => {
  const pairs = P.many(pipe(B.uint16('big'), P.rule('pair')))
  await open(traceToHtml(trace(pairs, Uint8Array.of(0, 1, 254, 255))))
  await steps().nth(2).click()
  expect(await textOf('mark')).toBe('fe ff ')
})

describe('markup stays text', () => {
  const markup = '</script></svg>"><b id=x>&lt;<!--'
  const p = pipe(
    P.string(markup),
    P.storeState((text) => ({ [text]: text })),
    P.rule(markup),
  )
  const top = pipe(P.tuple(p, p), P.rule('top'))

  test('in a diagram, as a page and as SVG', async () => {
    for (const format of ['html', 'svg'] as const) {
      await open(toRailroad(top, { title: markup, format }), `markup.${format}`)
      expect(await page.locator('#x, parsererror').count()).toBe(0)
      expect(await page.locator('.box text').allTextContents()).toEqual([
        markup,
        markup,
        markup,
        'set state',
      ])
    }
  })

  test('in a trace: the title, the rules, the input, the state and the error', async () => {
    await open(traceToHtml(trace(top, markup.repeat(3), { state: {} }), { title: markup }))
    await steps().nth(2).locator('.rule').click()
    expect(await page.locator('#x').count()).toBe(0)
    for (const selector of ['h1', '[aria-selected] .rule', 'mark'])
      expect(await textOf(selector)).toBe(markup)
    for (const selector of ['#detail', '#verdict']) expect(await textOf(selector)).toContain(markup)
  })
})
