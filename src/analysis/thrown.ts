/** What `f` gives, or `undefined` if the user's code in it throws: a run may never get there. */
export const unlessThrown = <A>(f: () => A): A | undefined => {
  try {
    return f()
  } catch {
    return undefined
  }
}
