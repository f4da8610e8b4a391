/**
 * `npm run docs`: writes the reference (docs/reference) and the API report (api) from the built
 * types. With `--check` it writes nothing, and fails with a diff if either is out of date.
 */
import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename } from 'node:path'
import { format, resolveConfig } from 'prettier'
import ts from 'typescript'
import { exportsOf, mentionedBy, type Export } from '../exports.js'
import { COMPILER_OPTIONS, ENTRIES, typesOf } from '../project.js'
import { signatureOf } from './signatures.js'
import { preludeOf } from './snippets.js'

const FOLDERS = ['api', 'docs/reference']

const program = ts.createProgram(ENTRIES.map(typesOf), COMPILER_OPTIONS)
const entries = ENTRIES.map((entry) => ({ ...entry, all: exportsOf(program, typesOf(entry)) }))
const publicSymbols = new Set(entries.flatMap(({ all }) => all.map(({ symbol }) => symbol)))

type Surface = (typeof entries)[number]

const style = await resolveConfig('package.json')

const byName = (a: { name: string }, b: { name: string }): number =>
  a.name.localeCompare(b.name, 'en')

const report = ({ specifier, all }: Surface): Promise<string> => {
  const symbols = all.map(({ symbol }) => symbol)
  const hidden = mentionedBy(program, symbols, publicSymbols).sort(byName)
  const parts = [
    `// The public API of ${specifier}. \`npm run docs\` writes this file.`,
    ...all.toSorted(byName).map((it) => `// ${it.name}\n${signatureOf(it.symbol, false)}`),
    ...hidden.map((it) => `// ${it.name} (not exported)\n${signatureOf(it, false)}`),
  ]
  return format(parts.join('\n\n'), { ...style, parser: 'typescript' })
}

const fenced = (code: string): string => `\`\`\`\`ts\n${code}\n\`\`\`\``

const section = (it: Export, all: ReadonlyArray<Export>): string => {
  const original = all.find(({ name, symbol }) => symbol === it.symbol && name === symbol.name)
  const body =
    original && original !== it
      ? [`Another name for \`${original.name}\`.`]
      : [fenced(signatureOf(it.symbol, true)), it.comment, ...it.examples.map(fenced)]
  return [`### \`${it.name}\``, ...body].join('\n\n')
}

/** Exports are grouped by the file that declares them, since a file has one job. */
const topicOf = ({ symbol }: Export): string => {
  const file = basename(symbol.declarations?.[0]?.getSourceFile().fileName ?? '', '.d.ts')
  return file.replaceAll('-', ' ').replace(/^./, (first) => first.toUpperCase())
}

const offsetOf = ({ symbol }: Export): number => symbol.declarations?.[0]?.pos ?? 0

/** The anchor that GitHub gives to the heading at `index`: repeats are numbered. */
const anchorAt = (headings: ReadonlyArray<string>, index: number): string => {
  const slugs = headings.map((it) => it.toLowerCase().replaceAll(' ', '-'))
  const repeats = slugs.slice(0, index).filter((slug) => slug === slugs[index]).length
  return `#${slugs[index]}${repeats > 0 ? `-${repeats}` : ''}`
}

const page = ({ specifier, all }: Surface): Promise<string> => {
  const topics = [...new Set(all.map(topicOf))].sort().map((name) => ({
    name,
    members: all.filter((it) => topicOf(it) === name).sort((a, b) => offsetOf(a) - offsetOf(b)),
  }))
  const order = topics.flatMap((topic) => [topic, ...topic.members])
  const headings = order.map(({ name }) => name)
  const link = (it: Export): string => `[\`${it.name}\`](${anchorAt(headings, order.indexOf(it))})`
  const rows = topics.map(({ name, members }) => `- **${name}**: ${members.map(link).join(', ')}`)
  const parts = [
    `# \`${specifier}\``,
    '<!-- `npm run docs` writes this page from the doc comments. -->',
    rows.join('\n'),
    'The examples assume these imports:',
    fenced(preludeOf(all.flatMap(({ examples }) => examples).join('\n')).join('\n')),
    ...topics.flatMap(({ name, members }) => [
      `## ${name}`,
      ...members.map((it) => section(it, all)),
    ]),
  ]
  return format(parts.join('\n\n'), { ...style, parser: 'markdown' })
}

const contents = [
  '# Reference\n\nOne page for each entry point.\n',
  ...ENTRIES.map(({ specifier, name }) => `- [\`${specifier}\`](${name}.md)`),
]

const files = new Map([['docs/reference/README.md', `${contents.join('\n')}\n`]])
for (const entry of entries) {
  files.set(`api/${entry.name}.txt`, await report(entry))
  files.set(`docs/reference/${entry.name}.md`, await page(entry))
}

const check = (): void => {
  const present = FOLDERS.filter((folder) => existsSync(folder)).flatMap((folder) =>
    readdirSync(folder).map((name) => `${folder}/${name}`),
  )
  for (const path of new Set([...files.keys(), ...present])) {
    if (present.includes(path) && readFileSync(path, 'utf8') === files.get(path)) continue
    console.error(`${path} is out of date. If the change is meant, run: npm run docs`)
    spawnSync('diff', ['-uN', path, '-'], { input: files.get(path) ?? '', stdio: ['pipe', 2, 2] })
    process.exitCode = 1
  }
}

const write = (): void => {
  for (const folder of FOLDERS) {
    rmSync(folder, { recursive: true, force: true })
    mkdirSync(folder, { recursive: true })
  }
  for (const [path, text] of files) writeFileSync(path, text)
}

if (process.argv.includes('--check')) check()
else write()
