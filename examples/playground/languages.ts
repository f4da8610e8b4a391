/** All that an editor must be told of a language besides its grammar: what to colour and fold. */
import {
  defineLanguageFacet,
  foldNodeProp,
  indentService,
  indentUnit,
  Language,
  languageDataProp,
} from '@codemirror/language'
import type { EditorState, Extension } from '@codemirror/state'
import type { NodePropSource, SyntaxNode } from '@lezer/common'
import { styleTags, tags } from '@lezer/highlight'
import type * as P from 'threadle'
import { syntaxParser } from 'threadle/editor'
import { grammar as miniMlGrammar } from '../mini-ml/index.js'
import { grammar as pythonGrammar } from '../python-ast/index.js'

interface Look {
  readonly styles: NodePropSource
  /** The nodes that fold, from the end of their first line. */
  readonly folds: ReadonlyArray<string>
  readonly comment: string
  readonly indent: string
  /** Matches a line after which Enter goes one level deeper. */
  readonly opener: RegExp
}

/** A closing bracket stays in sight. */
const belowFirstLine = ({ from, to, lastChild }: SyntaxNode, { doc }: EditorState) => ({
  from: doc.lineAt(from).to,
  to: lastChild && /^[)\]}]$/.test(lastChild.name) ? lastChild.from : to,
})

const languageOf = (grammar: P.Parser<unknown>, look: Look): Extension => {
  const data = defineLanguageFacet({ commentTokens: { line: look.comment } })
  const props = [
    look.styles,
    foldNodeProp.add(({ name }) => (look.folds.includes(name) ? belowFirstLine : undefined)),
    languageDataProp.add(({ isTop }) => (isTop ? data : undefined)),
  ]
  const onEnter = indentService.of((context, pos) =>
    look.opener.test(context.lineAt(pos, -1).text)
      ? context.lineIndent(pos, -1) + context.unit
      : null,
  )
  return new Language(data, syntaxParser(grammar, { props }), [onEnter, indentUnit.of(look.indent)])
}

/** In a selector, signs such as `*` and `/` have a meaning unless they are quoted. */
const signs = (list: string): string => list.replace(/\S+/g, '"$&"')

export const python = languageOf(pythonGrammar, {
  styles: styleTags({
    'and as assert async await break case class continue def del elif else except': tags.keyword,
    'finally for from global if import in is lambda match nonlocal not or pass': tags.keyword,
    'raise return try type while with yield': tags.keyword,
    'True False None "..."': tags.atom,
    [signs('+ - * ** / // % @ << >> & | ^ ~ < > <= >= == != = := ->')]: tags.operator,
    [signs('+= -= *= /= %= @= &= |= ^= **= //= <<= >>=')]: tags.operator,
    'FunctionDefinition/Name ClassDefinition/Name': tags.definition(tags.name),
    'Attribute/Name KeywordArgument/Name': tags.propertyName,
    'Decorator/"@" Decorator/Name': tags.meta,
    'String/... FormattedString FormatSpec': tags.string,
    [`FormattedString/"\\"" FormattedString/"\\"\\"\\""`]: tags.string,
    "FormattedString/' FormattedString/'''": tags.string,
    'Escape!': tags.escape,
    Number: tags.number,
    LineComment: tags.comment,
  }),
  folds: ['Block', 'Arguments', 'ParenthesizedForm', 'ListDisplay', 'DictOrSetDisplay', 'String'],
  comment: '#',
  indent: '    ',
  opener: /^[^#]*:\s*(?:#.*)?$/,
})

export const miniMl = languageOf(miniMlGrammar, {
  styles: styleTags({
    // These four are the names of rules too, so the keyword is the node inside the node.
    'let/let if/if loop/loop print/print': tags.keyword,
    'then else and or not infix infixl infixr': tags.keyword,
    [`operator ${signs('- = : :: ->')}`]: tags.operator,
    'let/name signature/name': tags.definition(tags.name),
    'type/...': tags.typeName,
    'string! character!': tags.string,
    'number!': tags.number,
    'boolean!': tags.atom,
    'LineComment BlockComment': tags.comment,
  }),
  folds: ['let', 'typed binding', 'loop', 'if', 'list', 'tuple', 'BlockComment'],
  comment: '--',
  indent: '  ',
  opener: /(?:=|\bthen|\belse)\s*$|^\s*(?:loop|(?:else\s+)?if)\b(?!.*\bthen\b)/,
})
