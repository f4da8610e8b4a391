/** The command line behind `npm start`. */
import { constants } from 'node:buffer'
import { stat, writeFile } from 'node:fs/promises'
import { resolve } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { parseArgs } from 'node:util'
import { decode, formatFileError, readBytes, type FileError } from 'threadle/node'
import { toRailroad, traceToHtml } from 'threadle/tools'
import type { ParseError } from 'threadle'
import { FORMATS, type Reader } from './formats.js'
import { toJson } from './to-json.js'

const HELP = `Usage:
  npm start                            run every example on its samples
  npm start -- FORMAT FILE [OPTIONS]   print FILE as JSON; "-" is standard input
  npm start -- FORMAT --diagram OUT.html

Options:
  --encoding NAME      how the text is encoded; UTF-8 and UTF-16 need no option,
                       mail in neither is read as Latin-1, and Python as it declares
  --diagram OUT.html   write the grammar's railroad diagrams
  --trace OUT.html     write a page that steps through the parse of FILE
  -h, --help           show this

Formats:
${Object.entries(FORMATS)
  .map(([format, [description]]) => `  ${format.padEnd(21)}${description}`)
  .join('\n')}

Every mistake in a file is printed for json, yaml, csv, css-values, braces, mini-ml, python
and python-ast. The other formats stop at the first.

Infinity is printed as 1e999, and NaN as "NaN". To pipe the JSON, leave out npm's own
lines with "npm start -s". The exit status is 1 if a file is wrong, or cannot be read or
written, and 2 if the command is wrong.
`

const TOO_LARGE =
  `too large: this command holds a whole file in memory, up to ${constants.MAX_STRING_LENGTH} bytes. ` +
  'A program can read it in pieces with parseStream, from threadle/stream'

const OPTIONS = {
  encoding: { type: 'string' },
  diagram: { type: 'string' },
  trace: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const

/** Ends the program with a message and an exit status. */
class Stop extends Error {
  constructor(
    readonly status: 1 | 2,
    message: string,
  ) {
    super(message)
  }
}

const misuse = (message: string): Stop => new Stop(2, `${message}\nSee: npm start -- --help`)

/** The library names its option, and here that is a flag. */
const withFlag = (message: string): string =>
  message.replace('in the encoding option', 'with --encoding')

const refusal = (name: string, errors: ReadonlyArray<ParseError | FileError>): Stop =>
  new Stop(
    1,
    errors
      .map((error) => formatFileError({ ...error, name, message: withFlag(error.message) }))
      .join('\n\n'),
  )

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : `${error}`)

const commandLine = () => {
  try {
    return parseArgs({ options: OPTIONS, allowPositionals: true })
  } catch (error) {
    throw misuse(messageOf(error).replace(/\. To specify.*/s, ''))
  }
}

/** npm runs a script in the package's folder, and records where the user was. */
const located = (path: string): string => resolve(process.env.INIT_CWD ?? '', path)

/** Waits for a slow reader, and stops quietly for one that has seen enough, as `head` does. */
const print = (chunks: Iterable<string> | AsyncIterable<string>): Promise<void> =>
  pipeline(chunks, process.stdout, { end: false }).catch((error: NodeJS.ErrnoException) => {
    if (error.syscall === undefined) throw error
    if (error.code !== 'EPIPE') throw new Stop(1, `the output cannot be written: ${error.message}`)
  })

const isSameFile = async (...paths: readonly [string, string]): Promise<boolean> => {
  const [a, b] = await Promise.all(paths.map((it) => stat(located(it)).catch(() => undefined)))
  return a !== undefined && a.isFile() && a.dev === b?.dev && a.ino === b.ino
}

const save = async (path: string, page: string): Promise<void> => {
  await writeFile(located(path), page).catch((error: unknown) => {
    throw new Stop(1, `${path}: cannot be written: ${messageOf(error)}`)
  })
  console.error(`wrote ${path}`)
}

const convert = async (
  reader: Reader,
  file: string,
  { encoding, trace }: { readonly encoding?: string; readonly trace?: string },
): Promise<void> => {
  const name = file === '-' ? '<stdin>' : file
  const bytes = await readBytes(file === '-' ? process.stdin : located(file))
  if (bytes._tag === 'Left' && bytes.left.code === 'TOO_LARGE')
    throw new Stop(1, `${name}: ${TOO_LARGE}`)
  if (bytes._tag === 'Left') throw refusal(name, [bytes.left])
  const source = { bytes: bytes.right, name, encoding }
  if (trace !== undefined) {
    const steps = reader.trace(source)
    if (steps._tag === 'Left') throw refusal(name, [steps.left])
    await save(trace, traceToHtml(steps.right, { title: name }))
  }
  const outcome = reader.read(source)
  if (outcome._tag !== 'Right') throw refusal(name, outcome.left)
  await print(toJson(outcome.right))
}

const main = async (): Promise<void> => {
  const { values: options, positionals } = commandLine()
  const { help, encoding, diagram, trace } = options
  const [format, file, extra] = positionals
  if (help) return print([HELP])
  if (format === undefined) {
    if (Object.keys(options).length > 0) throw misuse('A format must be given')
    return print((await import('./tour.js')).tour())
  }
  const [, load] = (Object.hasOwn(FORMATS, format) && FORMATS[format]) || []
  if (!load)
    throw misuse(`Unknown format "${format}". Use one of: ${Object.keys(FORMATS).join(', ')}`)
  if (extra !== undefined)
    throw misuse(`Only one file is read at a time, but "${extra}" is a second`)
  if (file === undefined && (diagram === undefined || trace !== undefined))
    throw misuse('A file must be given, or "-" for standard input')
  if (decode(new Uint8Array(), { encoding })._tag === 'Left')
    throw misuse(`Unknown encoding "${encoding}". Use a name such as latin1 or shift_jis`)
  for (const page of [diagram, trace])
    if (page !== undefined && file !== undefined && (await isSameFile(page, file)))
      throw misuse(`Writing "${page}" would destroy the input. Choose another name`)
  const reader = await load()
  if (diagram !== undefined) await save(diagram, toRailroad(reader.grammar, { title: format }))
  if (file !== undefined) await convert(reader, file, options)
}

try {
  await main()
} catch (error) {
  if (!(error instanceof Stop)) throw error
  console.error(error.message)
  process.exitCode = error.status
}
