/** The patterns of a `match` statement. */
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as Op from 'threadle/operators'
import { singleton } from './atoms.js'
import {
  after,
  colon,
  comma,
  doubleStar,
  equals,
  identifier,
  keyword,
  lex,
  maybe,
  maybeAfter,
  name,
  nameBefore,
  operator,
  star,
  type Rule,
} from './lexical.js'
import { number } from './numbers.js'
import { attributeReference } from './primaries.js'
import { strings } from './strings.js'
import type { Expression, Pattern } from './tree.js'

const pattern: Rule<Pattern> = P.lazy(() => asPattern)

// Literals and values

const isImaginary = (node: Expression): boolean =>
  node._tag === 'UnaryOp'
    ? isImaginary(node.operand)
    : node._tag === 'Constant' && typeof node.value === 'object'

const negativeNumber = pipe(
  after(operator('-'), number),
  P.located((operand, start, end): Expression => ({
    _tag: 'UnaryOp',
    op: 'USub',
    operand,
    start,
    end,
  })),
)

const sign = P.choice(pipe(operator('+'), P.as('Add')), pipe(operator('-'), P.as('Sub')))

const imaginaryNumber = pipe(
  number,
  P.filter((it) => isImaginary(it), 'expected an imaginary number'),
)

const numberLiteral = pipe(
  P.tuple(P.choice(negativeNumber, number), maybe(P.tuple(sign, imaginaryNumber))),
  P.filter(([left, rest]) => !rest || !isImaginary(left), 'expected a real number'),
  P.located(([left, rest], start, end): Expression =>
    rest ? { _tag: 'BinOp', left, op: rest[0], right: rest[1], start, end } : left,
  ),
)

const literal = P.choice(numberLiteral, strings)

const literalPattern = P.choice(
  pipe(
    literal,
    P.located((value, start, end): Pattern => ({ _tag: 'MatchValue', value, start, end })),
  ),
  pipe(
    singleton,
    P.located(({ value }, start, end): Pattern => ({ _tag: 'MatchSingleton', value, start, end })),
  ),
)

const dottedHead: Rule<Expression> = name

const nameOrAttribute = Op.expression(dottedHead, [[attributeReference]])

// Captures

const underscore = keyword('_')

const captureTarget = pipe(
  P.notFollowedBy(underscore),
  P.apSecond(identifier),
  P.label('a name other than "_"'),
)

const wildcardPattern = pipe(
  underscore,
  P.located((_, start, end): Pattern => ({
    _tag: 'MatchAs',
    pattern: null,
    name: null,
    start,
    end,
  })),
)

// Sequences

const starPattern = pipe(
  after(star, P.choice(pipe(underscore, P.as(null)), identifier)),
  P.located((name, start, end): Pattern => ({ _tag: 'MatchStar', name, start, end })),
)

const maybeStarPattern = P.choice(starPattern, pattern)

type Items = [first: Pattern, rest: Array<Pattern> | null]

/** One pattern, or with any comma those of a sequence. */
const items: Rule<Items> = pipe(
  P.tuple(maybeStarPattern, maybeAfter(comma, pipe(maybeStarPattern, P.sepEndBy(comma)))),
  P.filter(
    ([first, rest]) => rest !== null || first._tag !== 'MatchStar',
    'a star pattern needs a sequence: add a comma',
  ),
)

const groupOrSequence = (all: Items | null, start: number, end: number): Pattern =>
  all && !all[1]
    ? all[0]
    : { _tag: 'MatchSequence', patterns: all?.[1] ? [all[0], ...all[1]] : [], start, end }

const parenthesizedPattern = pipe(
  lex.parens(maybe(items)),
  P.located(groupOrSequence),
  P.rule('ParenthesizedPattern'),
)

const sequencePattern = pipe(
  lex.brackets(pipe(maybeStarPattern, P.sepEndBy(comma))),
  P.located((patterns, start, end): Pattern => ({ _tag: 'MatchSequence', patterns, start, end })),
  P.rule('SequencePattern'),
)

// Mappings

const key = P.choice(
  literal,
  singleton,
  pipe(
    nameOrAttribute,
    P.filter(({ _tag }) => _tag === 'Attribute', 'a key must be a literal or a dotted name'),
  ),
)

const keyValuePatterns = pipe(
  P.tuple(key, colon, pattern),
  P.sepBy1(comma, { trailing: 'giveBack' }),
)

const doubleStarPattern = pipe(captureTarget, P.between(doubleStar, maybe(comma)))

const mappingPattern = pipe(
  lex.braces(
    P.choice(
      P.tuple(keyValuePatterns, maybeAfter(comma, maybe(doubleStarPattern))),
      P.tuple(P.of([]), maybe(doubleStarPattern)),
    ),
  ),
  P.located(([pairs, rest], start, end): Pattern => ({
    _tag: 'MatchMapping',
    keys: pairs.map(([key]) => key),
    patterns: pairs.map(([, , value]) => value),
    rest,
    start,
    end,
  })),
  P.rule('MappingPattern'),
)

// Classes

interface Argument {
  readonly attr: string | null
  readonly value: Pattern
  readonly at: number
}

const patternArgument = pipe(
  P.tuple(maybeAfter(nameBefore(equals), pipe(identifier, P.apFirst(equals))), pattern),
  P.located(([attr, value], at): Argument => ({ attr, value, at })),
)

const faultOfOrder = (all: ReadonlyArray<Argument>): P.Refusal | undefined => {
  const late = all.find(({ attr }, index) => attr === null && all[index - 1]?.attr)
  if (late) return P.refuse('a positional pattern cannot follow a keyword pattern', late.at)
  const wildcard = all.find(({ attr }, index) => attr === '_' && all[index - 1]?.attr === null)
  return wildcard && P.refuse('after a positional pattern, "_" is a wildcard', wildcard.at)
}

const patternArguments = pipe(
  lex.parens(pipe(patternArgument, P.sepEndBy(comma))),
  P.refine((all) => faultOfOrder(all) ?? all),
  P.rule('PatternArguments'),
)

/** A class pattern, a value pattern or a capture, which all begin with a name. */
const namedPattern = pipe(
  P.tuple(nameOrAttribute, maybe(patternArguments)),
  P.located(([cls, all], start, end): Pattern => {
    if (all === null)
      return cls._tag === 'Name'
        ? { _tag: 'MatchAs', pattern: null, name: cls.id, start, end }
        : { _tag: 'MatchValue', value: cls, start, end }
    const patterns = all.flatMap(({ attr, value }) => (attr === null ? [value] : []))
    const kwd_attrs = all.flatMap(({ attr }) => attr ?? [])
    const kwd_patterns = all.slice(patterns.length).map(({ value }) => value)
    return { _tag: 'MatchClass', cls, patterns, kwd_attrs, kwd_patterns, start, end }
  }),
)

// Alternatives

const closedPattern = pipe(
  P.choice(
    literalPattern,
    wildcardPattern,
    namedPattern,
    parenthesizedPattern,
    sequencePattern,
    mappingPattern,
  ),
  P.label('pattern'),
)

const orPattern = pipe(
  closedPattern,
  P.sepBy1(operator('|')),
  P.located((patterns, start, end): Pattern =>
    patterns.length > 1 ? { _tag: 'MatchOr', patterns, start, end } : patterns[0],
  ),
)

const asPattern = pipe(
  P.tuple(orPattern, maybeAfter(keyword('as'), captureTarget)),
  P.located(([pattern, name], start, end): Pattern =>
    name === null ? pattern : { _tag: 'MatchAs', pattern, name, start, end },
  ),
)

export const patterns: Rule<Pattern> = pipe(items, P.located(groupOrSequence), P.rule('Pattern'))
