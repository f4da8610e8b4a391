/** What the library calls those of its own parts that the tools have to recognise. */

/** The check that an operator is not the start of a longer one. */
export const NO_LONGER_OPERATOR = 'no longer operator'

/** What stands between the words of an operator. */
export const WORD_GAP = 'space between words'

/** The loop over the operators and operands of an expression. */
export const OPERATOR_LOOP = 'expression (its operators)'

/** The leaf that reads a number of spaces given by the state. */
export const INDENTATION = 'indentation'

/** The steps by which comments are kept, which read nothing. */
export const KEEP_COMMENTS = 'keep comments'

/** How the names of the leaves that read up to a mark begin. */
export const TEXT_UP_TO = 'text up to '
export const BYTES_UP_TO = 'bytes up to '

/** What a leaf of bytes or of tokens says when it is given text. */
export const NOT_BYTES =
  'a parser of bytes was given text. Give it a Uint8Array, or set binary: true for a file or stream'
export const NOT_TOKENS = 'a parser of tokens was given text. Split the text with tokenize first'
