/** The formats that `npm start` knows. To add one, add a line to `FORMATS`. */
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { These } from 'fp-ts/These'
import * as P from 'threadle'
import { decode, type DecodeOptions } from 'threadle/node'
import { trace, type Trace } from 'threadle/tools'
import { decodeSource } from './python/source.js'

export interface Source extends DecodeOptions {
  readonly bytes: Uint8Array
}

export type Outcome = These<ReadonlyArray<P.ParseError>, unknown>

/** What the command line does with an example, whatever its kind of input. */
export interface Reader {
  readonly grammar: P.AnyParser
  readonly read: (source: Source) => Outcome
  readonly trace: (source: Source) => E.Either<P.ParseError, Trace>
}

type Decoder<I> = (source: Source) => E.Either<P.ParseError, I>

/** What an example's `index.ts` exports. Its grammar reads `G`, and its `read` takes `I`. */
interface Example<I, G = I> {
  readonly grammar: P.Parser<unknown, unknown, G>
  readonly read: (input: I) => E.Either<P.ParseError, unknown>
  /** Goes on after an error, and gives them all. */
  readonly readAll?: (input: I) => Outcome
}

const failure = (error: P.ParseError): Outcome => E.left([error])

const reader = <I, G extends P.Input>(
  { grammar, read, readAll }: Example<I, G>,
  inputOf: Decoder<I>,
  grammarInputOf: Decoder<G>,
  traced = grammar,
): Reader => {
  const readOne = (input: I): Outcome => pipe(read(input), E.match(failure, E.right))
  return {
    grammar,
    read: (source) => pipe(inputOf(source), E.match(failure, readAll ?? readOne)),
    trace: (source) =>
      pipe(
        grammarInputOf(source),
        E.map((input) => trace<unknown, unknown, G>(traced, input, { name: source.name })),
      ),
  }
}

/** An example whose grammar says nothing of recovery, made to give every error. */
const repairing = <I, G extends P.Input>(
  example: Example<I, G>,
  prepare: (input: I) => E.Either<P.ParseError, G>,
): Example<I, G> => {
  const all = (input: G): Outcome =>
    P.parseRecovering<unknown, unknown, G>(P.compile(example.grammar), input, { repair: true })
  const readAll = (input: I): Outcome =>
    pipe(
      example.read(input),
      E.match(() => pipe(prepare(input), E.match(failure, all)), E.right),
    )
  return { ...example, readAll }
}

/** For text in which one mistake says little about the rest. */
const repaired = (example: Example<string>): Example<string> => repairing(example, E.right)

const asText: Decoder<string> = (source) => decode(source.bytes, source)

/** Each part of a message has its own charset, so what is not UTF-8 is read a byte at a time. */
const asMail: Decoder<string> = (source) =>
  pipe(
    asText(source),
    E.alt(() => asText({ ...source, encoding: source.encoding ?? 'latin1' })),
  )

const asPython: Decoder<string> = (source) => decodeSource(source.bytes, source)

const asBytes: Decoder<Uint8Array> = (source) => E.right(source.bytes)

const text = (example: Example<string>): Reader => reader(example, asText, asText)

const mail = (example: Example<string>): Reader => reader(example, asMail, asMail)

/** For any example that reads Python, whose files declare their own encoding. */
const python = (example: Example<string>): Reader => reader(example, asPython, asPython)

const bytes = (example: Example<Uint8Array>): Reader => reader(example, asBytes, asBytes)

const tokens = <G extends P.Input>(
  example: Example<string, G> & { readonly tokenize: (text: string) => E.Either<P.ParseError, G> },
): Reader =>
  reader(repairing(example, example.tokenize), asText, (source) =>
    pipe(asText(source), E.flatMap(example.tokenize)),
  )

/** The grammar is of one match, so the trace tries it wherever nothing is to be ignored. */
const search = (example: Example<string> & { readonly ignore?: P.Parser<unknown> }): Reader => {
  const { grammar, ignore = P.zero() } = example
  const step = P.choice(P.attempt(ignore), P.attempt(P.notEmpty(grammar)), P.anyChar)
  return reader(example, asText, asText, pipe(P.skipMany(step), P.rule('search')))
}

/** Each format's description, and how to load it. Only the one that is asked for is compiled. */
export const FORMATS: Readonly<Record<string, readonly [string, () => Promise<Reader>]>> = {
  json: ['JSON', () => import('./json/index.js').then(repaired).then(text)],
  python: [
    'the blocks of Python source',
    () => import('./python/index.js').then(repaired).then(python),
  ],
  'python-ast': ['Python, as its syntax tree', () => import('./python-ast/index.js').then(python)],
  mime: ['a mail message and its parts', () => import('./mime/index.js').then(mail)],
  'typed-rows': ['a row that names its types', () => import('./typed-rows/index.js').then(text)],
  comments: ['nested block comments', () => import('./comments/index.js').then(text)],
  'mini-ml': ['a small ML', () => import('./mini-ml/index.js').then(text)],
  yaml: ['a stream of YAML documents', () => import('./yaml/index.js').then(repaired).then(text)],
  ply: ['a PLY mesh, ASCII or binary', () => import('./ply/index.js').then(bytes)],
  csv: ['comma-separated values', () => import('./csv/index.js').then(repaired).then(text)],
  braces: ['a language read from tokens', () => import('./braces/index.js').then(tokens)],
  wiki: ['wiki markup, as HTML', () => import('./wiki/index.js').then(text)],
  'css-values': [
    'the value of a CSS property',
    () => import('./css-values/index.js').then(repaired).then(text),
  ],
  'c-functions': ['the functions in C source', () => import('./c-functions/index.js').then(search)],
  records: ['the records in a report', () => import('./records/index.js').then(search)],
}
