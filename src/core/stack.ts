export const STACK_MESSAGE = 'nested too deeply: the call stack ran out'

/** Up to this depth, the stack is taken to have room. */
export const SHALLOW = 24

/** Whether `error` is the engine's report that the call stack ran out. It may use no regex. */
export const isStackOverflow = (error: unknown): boolean => {
  const { name, message } = Object(error) as Partial<Error>
  return (
    (name === 'RangeError' && String(message).startsWith('Maximum call stack')) ||
    (name === 'SyntaxError' && String(message).endsWith('Stack overflow')) ||
    (name === 'InternalError' && message === 'too much recursion')
  )
}

/** As arguments, these take 24 kB of stack. */
const BALLAST = /* @__PURE__ */ Array.from({ length: 3000 }, () => 0)

/**
 * Whether the stack has room to spare. Waiting for the overflow is not enough: V8 ends the whole
 * process if it has to compile a regex when the stack is nearly full.
 */
export const hasHeadroom = (): boolean => {
  try {
    return Math.max(...BALLAST) === 0
  } catch {
    return false
  }
}
