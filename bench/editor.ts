/** The suites and targets for `threadle/editor`. */
import { changed, decimal, placesIn, type Change } from './inputs/edits.js'
import { digestOf, timeRepeatedly, type Timings } from './measure.js'
import type { Editor, Parsed } from './parsers/editor.js'
import { awaitQuiet } from './quiet.js'
import type { Target } from './report.js'
import type { Suite } from './suites.js'

const EDITORS: Readonly<Record<string, () => Promise<Editor>>> = {
  threadle: async () => (await import('./parsers/editor-threadle.js')).load(),
  Lezer: async () => (await import('./parsers/editor-lezer.js')).usual,
  'Lezer, small buffers': async () => (await import('./parsers/editor-lezer.js')).small,
  'tree-sitter': async () => (await import('./parsers/editor-tree-sitter.js')).load(),
}

/** A keystroke's time is the mean over this many places. */
const PLACES = 12

/** A whole parse or a repair takes many runs to reach its speed. The first parse has a column of its own. */
const LONG_WARM_UP_MS = 2500

const timings = async (open: Editor): Promise<Timings> => {
  const { Text } = await import('@codemirror/state')
  const text = decimal()
  const all = placesIn(text)
  const places = Array.from(
    { length: PLACES },
    (_, index) => all[Math.floor(((index + 0.5) * all.length) / PLACES)] as number,
  )
  awaitQuiet()
  const start = performance.now()
  const first = open(text)
  const cold = { ms: performance.now() - start, bytes: Buffer.byteLength(text) }

  /** The trees differ in shape, so each is compared by its functions, or else by having an error. */
  const timed = (name: string, parses: ReadonlyArray<() => Parsed>, warmUpMs?: number): Timings => {
    const seen = parses.map((parse) => parse().functions() ?? 'an error')
    const sweep = (): number => (parses.forEach((parse) => parse().free()), 0)
    const { ms = NaN, bytes = 0 } = timeRepeatedly(sweep, { it: () => text }, warmUpMs).it ?? {}
    return { [name]: { ms: ms / parses.length, bytes, digest: digestOf(seen) } }
  }

  /** Each starts from the tree of the whole file, and its new text is made beforehand. */
  const typing = (insert: string, inLines = false): Array<() => Parsed> =>
    places.map((at) => {
      const change = { from: at, to: at, insert }
      const next = changed(text, change)
      return first.prepare(change, next, inLines ? Text.of(next.split('\n')) : undefined)
    })

  return {
    'first parse': { ...cold, digest: digestOf(first.functions()) },
    ...timed('whole', [() => open(text)], LONG_WARM_UP_MS),
    ...timed('keystroke', typing('x')),
    ...timed('keystroke in CodeMirror', typing('x', true)),
    ...timed('error', typing('?'), LONG_WARM_UP_MS),
  }
}

const [FEW, MANY] = [400, 4000]

/** The live heap as edits go on. Each pair types a key at a new place and deletes it, and one in fifty is wrong. */
const heaps = (open: Editor): Timings => {
  let text = decimal()
  const places = placesIn(text)
  let parsed = open(text)
  let done = 0
  const edit = (change: Change): void => {
    text = changed(text, change)
    parsed = parsed.prepare(change, text)()
    done++
  }
  const after = (count: number): Timings[string] => {
    while (done < count) {
      const at = places[(done * 7919) % places.length] as number
      edit({ from: at, to: at, insert: done % 100 === 0 ? '?' : 'x' })
      edit({ from: at, to: at + 1, insert: '' })
    }
    if (!globalThis.gc) throw new Error('this suite needs --expose-gc')
    globalThis.gc()
    const { heapUsed, arrayBuffers } = process.memoryUsage()
    const digest = digestOf(parsed.functions())
    return { ms: (heapUsed + arrayBuffers) / 1e6, unit: 'MB', bytes: text.length, digest }
  }
  return { [`${FEW} edits`]: after(FEW), [`${MANY} edits`]: after(MANY) }
}

const measuring = (
  measure: (open: Editor) => Timings | Promise<Timings>,
  names: ReadonlyArray<string>,
): Suite['parsers'] =>
  Object.fromEntries(
    Object.entries(EDITORS)
      .filter(([name]) => names.includes(name))
      .map(([name, load]) => [name, async () => measure(await load())]),
  )

export const editorSuites: Readonly<Record<string, Suite>> = {
  editor: {
    title: 'Editing a method of a large Python class',
    parsers: measuring(timings, Object.keys(EDITORS)),
  },
  'editor-memory': {
    title: 'The live heap of the process after chained edits',
    nodeOptions: ['--expose-gc'],
    unlike: true,
    oneNode: true,
    long: true,
    parsers: measuring(heaps, ['threadle', 'Lezer']),
  },
}

const againstLezer = (task: string, must: number, aim: number): Target => ({
  suite: 'editor',
  what: `editor, ${task}: speed against the quicker Lezer`,
  measure: (ms) =>
    Math.min(ms('Lezer', task), ms('Lezer, small buffers', task)) / ms('threadle', task),
  must,
  aim,
})

export const editorTargets: ReadonlyArray<Target> = [
  againstLezer('whole', 1, 2),
  againstLezer('keystroke', 0.5, 1),
  againstLezer('keystroke in CodeMirror', 0.5, 1),
  {
    suite: 'editor',
    what: 'editor, error: time in whole parses',
    measure: (ms) => ms('threadle', 'error') / ms('threadle', 'whole'),
    must: 0.1,
    atMost: true,
  },
  {
    suite: 'editor',
    what: 'editor, error: time in valid keystrokes',
    measure: (ms) => ms('threadle', 'error') / ms('threadle', 'keystroke'),
    aim: 1,
    atMost: true,
  },
  {
    suite: 'editor-memory',
    what: `editor: heap after ${MANY} edits against ${FEW}`,
    measure: (heap) => heap('threadle', `${MANY} edits`) / heap('threadle', `${FEW} edits`),
    must: 1.1,
    atMost: true,
  },
]
