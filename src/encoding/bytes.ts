/** The bytes of a buffer or of any view of one, without a copy. Anything else has none. */
export const bytesIn = (value: unknown): Uint8Array | undefined =>
  ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : /^\[object (?:Shared)?ArrayBuffer]$/.test(Object.prototype.toString.call(value))
      ? new Uint8Array(value as ArrayBuffer)
      : undefined

export const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0)

export const joined = (first: Uint8Array, second: Uint8Array): Uint8Array => {
  if (first.length === 0) return second
  const both = new Uint8Array(first.length + second.length)
  both.set(first)
  both.set(second, first.length)
  return both
}
