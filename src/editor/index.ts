export { errorsOf, syntaxParser, type SyntaxOptions } from './parser.js'
