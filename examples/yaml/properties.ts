/** Sections 6.8, 6.9 and 7.1: directives, tags, anchors and aliases. They all use the state. */
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import { BOUNDARY, FLOW_INDICATORS, nsChar, re, TAG_CHAR, URI_CHAR } from './characters.js'
import { construct, CORE_PREFIX, type Content, type Value } from './schema.js'
import { limit, state, type Rule, type State } from './state.js'
import { badEnding, comments, here, hidden, separateInLine } from './structure.js'

/** The most characters that the aliases of one stream may stand for, all together. */
export const MAX_EXPANSION = 10_000_000

/** The most levels of collections that an alias may stand for. A chain of aliases adds them up. */
export const MAX_ALIAS_DEPTH = 500

const parameter = (name: string, p: P.Parser<string>): P.Parser<string> =>
  pipe(separateInLine, P.apSecond(pipe(p, P.label(name))))

/** [86] */
const yamlDirective = pipe(
  re`%YAML${BOUNDARY}`,
  P.apSecond(parameter('a version', P.regex(/[0-9]+\.[0-9]+/))),
  P.filter(
    (version) => parseInt(version, 10) === 1,
    (version) => `YAML ${version} is not supported, only 1.x`,
  ),
  P.as('YAML'),
  P.rule('ns-yaml-directive'),
)

/** [89] c-tag-handle */
const HANDLE = '!(?:[0-9a-zA-Z-]*!)?'

/** [88] */
const tagDirective = pipe(
  re`%TAG${BOUNDARY}`,
  P.apSecond(
    P.tuple(
      parameter('a tag handle', re`${HANDLE}`),
      parameter('a tag prefix', re`(?:!|${TAG_CHAR})${URI_CHAR}*`),
    ),
  ),
  P.storeState(([handle, prefix], { handles }: State) => ({
    handles: handles.with(handle, prefix),
  })),
  P.map(([handle]) => `TAG ${handle}`),
  P.rule('ns-tag-directive'),
)

/** [83] */
const reservedDirective = pipe(
  re`%${nsChar()}+(?:[ \t]+${nsChar()}+)*`,
  P.as(undefined),
  P.rule('ns-reserved-directive'),
)

/** [82] */
const directive = pipe(
  P.struct({ start: here, name: hidden(P.choice(yamlDirective, tagDirective, reservedDirective)) }),
  P.apFirst(P.choice(comments, badEnding)),
  P.rule('l-directive'),
)

/** What the directives so far declare, and the refusal of the first that repeats another. */
interface Declared {
  readonly names: P.Table<string, true>
  readonly twice?: P.Refusal
}

const declare = (sum: Declared, { start, name }: P.ValueOf<typeof directive>): Declared => {
  if (name === undefined || sum.twice) return sum
  return sum.names.has(name)
    ? { ...sum, twice: P.refuse(`a second %${name} directive for one document`, start) }
    : { names: sum.names.with(name, true) }
}

/** One or more. None may declare what another has. */
export const directives = pipe(
  directive,
  P.foldMany({ names: P.table<string, true>() }, declare, { min: 1 }),
  P.refine(({ twice }: Declared) => twice),
)

/** [98] */
const verbatimTag = pipe(
  re`(?:!|[a-zA-Z][a-zA-Z0-9+.-]*:)${URI_CHAR}+`,
  P.label('a local tag or a URI'),
  P.between(P.string('!<'), P.string('>')),
)

const DEFAULT_PREFIXES = new Map([
  ['!', '!'],
  ['!!', CORE_PREFIX],
])

/** [99], and [100] where there is no suffix. */
const shorthandTag = pipe(
  P.tuple(re`${HANDLE}`, re`${TAG_CHAR}*`, state),
  P.refine(([handle, suffix, { handles }]) => {
    if (!suffix)
      return handle === '!' ? handle : P.refuse(`the tag handle ${handle} needs a suffix`)
    const prefix = handles.get(handle) ?? DEFAULT_PREFIXES.get(handle)
    return prefix ? prefix + suffix : P.refuse(`no %TAG directive declares the handle ${handle}`)
  }),
)

/** [97] */
const tag = pipe(P.choice(verbatimTag, shorthandTag), P.rule('c-ns-tag-property'))

/** [103] */
const anchorName = pipe(re`${nsChar(FLOW_INDICATORS)}+`, P.label('the name of an anchor'))

/** [101] */
const anchor = pipe(
  P.string('&'),
  P.apSecond(anchorName),
  P.storeState((name, { anchors }: State) => ({ anchors: anchors.with(name, 'open') })),
  P.rule('c-ns-anchor-property'),
)

export interface Properties {
  readonly tag: string | undefined
  readonly anchor: string | undefined
}

/** [96], with `gap` between the two. */
export const properties = (gap: Rule<unknown>): Rule<Properties> => {
  const second = (p: Rule<string>) => pipe(hidden(p), P.tentatively(gap), P.withDefault(undefined))
  return pipe(
    P.choice(P.struct({ tag, anchor: second(anchor) }), P.struct({ anchor, tag: second(tag) })),
    P.rule('c-ns-properties'),
  )
}

const expansion = P.gets((it: State) => it.expansion)

/** A node with properties: its tag decides its value, and its anchor keeps that for aliases. */
export const withProperties = (head: Rule<Properties>, content: Rule<Content>): Rule<Value> =>
  pipe(
    P.tuple(head, expansion, content, expansion),
    P.refine(([{ tag, anchor }, before, node, after], start, end) => {
      const value = construct(tag, node)
      if (value === undefined)
        return P.refuse(`this node is not a valid ${tag?.replace(CORE_PREFIX, '!!')}`)
      return { anchor, value, size: end - start + after - before }
    }),
    // If the name was taken again inside the node, that later anchor is the one that counts.
    P.storeState(({ anchor, value, size }, { anchors }: State) => ({
      anchors:
        anchor && anchors.get(anchor) === 'open' ? anchors.with(anchor, { value, size }) : anchors,
    })),
    P.map(({ value }) => value),
  )

const withinLimits = P.tuple(
  limit(
    (it) => it.expansion > MAX_EXPANSION,
    `aliases expand to more than the limit of ${MAX_EXPANSION} characters`,
  ),
  limit((it) => it.tooDeep, `this alias nests deeper than the limit of ${MAX_ALIAS_DEPTH} levels`),
)

const isDeeper = (value: Value, levels: number): boolean =>
  typeof value === 'object' &&
  value !== null &&
  (levels === 0 || Object.values(value).some((item) => isDeeper(item, levels - 1)))

/** [104]. Its value is that of the anchored node itself, and not a copy. */
export const alias: Rule<Value> = pipe(
  P.string('*'),
  P.apSecond(P.tuple(anchorName, state)),
  P.refine(([name, { anchors }]) => {
    const node = anchors.get(name)
    if (node === 'open') return P.refuse(`the alias *${name} stands inside the node that it names`)
    return node ?? P.refuse(`unknown alias *${name}: no anchor &${name} comes before it`)
  }),
  P.storeState(({ value, size }, it: State) => ({
    expansion: it.expansion + size,
    tooDeep: size > MAX_ALIAS_DEPTH && isDeeper(value, MAX_ALIAS_DEPTH),
  })),
  P.apFirst(withinLimits),
  P.map(({ value }) => value),
  P.rule('c-ns-alias-node'),
)
