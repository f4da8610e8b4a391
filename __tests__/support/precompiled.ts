import { runInThisContext } from 'node:vm'
import * as P from 'threadle'
import * as Tools from 'threadle/tools'

/** The default export of a generated module. */
export const imported = (text: string) =>
  runInThisContext(`"use strict"; (${text.replace('export default', '')})`)

/** A grammar that runs as the code generated for another copy of it, as in a real program. */
export const precompiledFrom = (make: () => any, options?): any =>
  P.precompiled(make(), imported(Tools.precompile(make(), options)))
