import peggy from 'peggy'
import { toObject, unquote } from './json-shared.js'

const JSON_GRAMMAR = String.raw`
  json = _ @value
  value = @(object / array / string / number / constant) _
  object = "{" _ members:member|.., "," _| "}" { return options.toObject(members) }
  member = @string _ ":" _ @value
  array = "[" _ @value|.., "," _| "]"
  string = '"' ([^"\\\0-\x1f]+ / "\\" (["\\/bfnrt] / "u" [0-9a-fA-F]|4|))* '"' { return options.unquote(text()) }
  number = "-"? ("0" / [1-9] [0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)? { return Number(text()) }
  constant = "true" { return true } / "false" { return false } / "null" { return null }
  _ = [ \t\n\r]*
`

const OUTLINE_GRAMMAR = String.raw`
  { const levels = [0] }
  plan = @block breaks?
  block = task|1.., breaks same|
  task = title:$[^ :\r\n]+ " "* steps:(":" " "* @steps)? { return { title, steps: steps ?? [] } }
  steps = breaks deeper tasks:block { levels.pop(); return tasks }
  same = margin:$" "* &{ return margin.length === levels.at(-1) }
  deeper = margin:$" "* &{ return margin.length > levels.at(-1) && levels.push(margin.length) }
  breaks = (" "* ("\r\n" / "\n"))+
`

const parserOf = (grammar: string): ((text: string) => unknown) => {
  const parser = peggy.generate(grammar)
  return (text): unknown => parser.parse(text, { toObject, unquote })
}

export const json = (): ((text: string) => unknown) => parserOf(JSON_GRAMMAR)

export const outline = (): ((text: string) => unknown) => parserOf(OUTLINE_GRAMMAR)
