/** Chapter 10: the core schema, which turns nodes into values. */
import * as P from 'threadle'

export type Value = null | boolean | number | string | Value[] | Mapping

export interface Mapping {
  [key: string]: Value
}

/** A node before its tag is applied. The value of a `plain` scalar is still its text. */
export interface Content {
  readonly value: Value
  readonly plain: boolean
}

export const EMPTY: Content = { value: '', plain: true }

export const asPlain = (value: string): Content => ({ value, plain: true })

export const asWritten = (value: Value): Content => ({ value, plain: false })

const NULL = /^(?:null|Null|NULL|~|)$/
const INT = /^(?:[-+]?[0-9]+|0o[0-7]+|0x[0-9a-fA-F]+)$/
const FLOAT = /^[-+]?(?:\.[0-9]+|[0-9]+(?:\.[0-9]*)?)(?:[eE][-+]?[0-9]+)?$/
const NOT_FINITE = /^(?:[-+]?\.(?:inf|Inf|INF)|\.nan|\.NaN|\.NAN)$/

/** Each of these gives `undefined` for a text that is not of its type. */
const toNull = (text: string) => (NULL.test(text) ? null : undefined)

const toBool = (text: string) => {
  if (text === 'true' || text === 'True' || text === 'TRUE') return true
  return text === 'false' || text === 'False' || text === 'FALSE' ? false : undefined
}

const toInt = (text: string) => (INT.test(text) ? Number(text) : undefined)

const toFloat = (text: string) => {
  if (FLOAT.test(text)) return Number(text)
  return NOT_FINITE.test(text) ? Number(text.replace(/\.inf/i, 'Infinity')) : undefined
}

/** 10.3.2: the value of a plain scalar without a tag. Its first character rules out most types. */
export const resolve = (text: string): Value => {
  switch (text.charAt(0)) {
    case '':
    case '~':
    case 'n':
    case 'N':
      return NULL.test(text) ? null : text
    case 't':
    case 'T':
    case 'f':
    case 'F':
      return toBool(text) ?? text
    default:
      return text.charCodeAt(0) <= 0x39 ? (toInt(text) ?? toFloat(text) ?? text) : text
  }
}

export const CORE_PREFIX = 'tag:yaml.org,2002:'

type Constructor = (content: Content) => Value | undefined

const scalar =
  (convert: (text: string) => Value | undefined): Constructor =>
  ({ value }) =>
    typeof value === 'string' ? convert(value) : undefined

const isMapping = (value: Value): boolean => typeof value === 'object' && !Array.isArray(value)

const CORE_TAGS: ReadonlyArray<readonly [string, Constructor]> = [
  [`${CORE_PREFIX}null`, scalar(toNull)],
  [`${CORE_PREFIX}bool`, scalar(toBool)],
  [`${CORE_PREFIX}int`, scalar(toInt)],
  [`${CORE_PREFIX}float`, scalar(toFloat)],
  [`${CORE_PREFIX}str`, scalar((text) => text)],
  [
    `${CORE_PREFIX}seq`,
    (it) => (it === EMPTY ? [] : Array.isArray(it.value) ? it.value : undefined),
  ],
  [`${CORE_PREFIX}map`, (it) => (it === EMPTY ? {} : isMapping(it.value) ? it.value : undefined)],
]

/**
 * The value of a node under its tag, or `undefined` if it does not suit the tag. Only a plain scalar
 * with no tag is resolved by its text, so under a tag from outside the core schema it stays a string.
 */
export const construct = (tag: string | undefined, content: Content): Value | undefined => {
  const { value, plain } = content
  if (tag === undefined) return plain && typeof value === 'string' ? resolve(value) : value
  const constructor = CORE_TAGS.find(([name]) => name === tag)?.[1]
  return constructor ? constructor(content) : value
}

/**
 * A collection as a key: like JSON, but keys inside it that look like collections are not quoted
 * again, which would double their backslashes at every level.
 */
const written = (value: Value): string => {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value !== 'object' || value === null) return String(value)
  if (Array.isArray(value)) return `[${value.map(written).join()}]`
  const pairs = Object.entries(value).map(([key, item]) => `${innerKey(key)}:${written(item)}`)
  return `{${pairs.join()}}`
}

const innerKey = (key: string): string => (/^[[{]/.test(key) ? key : written(key))

/** The length of `written(value)`, without making it. The count stops once it is above `room`. */
export const writtenLength = (value: Value, room: number): number => {
  if (typeof value !== 'object' || value === null) return written(value).length
  const keys = Array.isArray(value) ? [] : Object.keys(value)
  const items = Object.values(value)
  const marks = Math.max(2, items.length + 1) + keys.length
  return items.reduce<number>(
    (sum, item) => (sum > room ? sum : sum + writtenLength(item, room - sum)),
    keys.reduce((sum, key) => (sum > room ? sum : sum + innerKey(key).length), marks),
  )
}

export interface Entry {
  /** The offset of the entry. */
  readonly start: number
  readonly key: Value
  readonly value: Value
}

/** Null and collections may repeat as keys, as they do in the YAML test suite: the last one wins. */
const repeated = (entries: ReadonlyArray<Entry>): Entry | undefined => {
  const seen = new Set<Value>()
  return entries.find(({ key }) => typeof key !== 'object' && seen.size === seen.add(key).size)
}

const OWN = { writable: true, enumerable: true, configurable: true }

/** The mapping of some entries, with every key made a string. */
export const toMapping = (entries: ReadonlyArray<Entry>): Mapping | P.Refusal => {
  const mapping: Mapping = {}
  let clash = false
  for (const { key, value } of entries) {
    const name = typeof key === 'string' ? key : written(key)
    clash ||= Object.hasOwn(mapping, name)
    if (name === '__proto__') Object.defineProperty(mapping, name, { value, ...OWN })
    else mapping[name] = value
  }
  const twice = clash ? repeated(entries) : undefined
  return twice ? P.refuse(`duplicate key ${written(twice.key)}`, twice.start) : mapping
}
