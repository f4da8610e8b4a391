import type { Evidence, Reading, Reason } from './evidence.js'

/** The distinct texts of one kind of reason. */
export const textsOf = (reasons: ReadonlyArray<Reason>, kind: Reason['kind']): Array<string> => [
  ...new Set(reasons.flatMap((it) => (it.kind === kind && it.text ? [it.text] : []))),
]

/** Where a refused value ends. A refusal may point past that. */
const endOf = ({ offset, detail }: Reason): number | undefined =>
  detail?.end === undefined || offset > detail.end ? undefined : detail.end

/** The reading where nothing is said in place of the expectations. */
const weighed = (plain: Reading, { reasons, view }: Evidence, own: Reason | undefined): Reading => {
  const { offset, expected } = plain
  const messages = textsOf(reasons, 'message')
  const silent = expected.length + messages.length === 0
  const wanted =
    own?.kind === 'wanted' ? own : silent ? reasons.find((it) => it.kind === 'wanted') : undefined
  if (wanted) return { offset: wanted.detail?.shown ?? offset, expected: [wanted.text], messages }
  const wider = reasons.find((it) => it.detail?.found && (it.text || expected.length === 0))
  const refused = reasons.find((it) => it.detail?.end !== undefined && expected.length === 0)
  const [word, end = refused && endOf(refused)] = wider?.detail?.found?.(view) ?? []
  const likely = reasons.filter((it) => it.kind === 'wanted' && it.detail?.likely?.(view))
  const also = textsOf(likely, 'wanted')
  const reading = { offset, expected, messages, also, word, end }
  // A parser can be kept from the very text that it expects, as by `within`.
  const found = JSON.stringify(word ?? view.found(offset))
  if (!expected.includes(found)) return reading
  const sentences = [...messages, `${found} does not fit what is around it`]
  return expected.length > 1
    ? { ...reading, messages: sentences }
    : { ...reading, verdict: sentences.join('; ') }
}

/** `plain`, which knows only expectations and what ended the run, with all else that a trail can say. */
export const readFully = (plain: Reading, evidence: Evidence): Reading => {
  const { reasons, frames, last, severity, view } = evidence
  const own = last && reasons.includes(last) ? last : undefined
  // Of several blocks that object to one line, the first to do so knows most.
  const decides =
    own &&
    (severity === 'ordinary'
      ? own.kind === 'message'
      : own.kind !== 'expected' && own.kind !== 'wanted')
  const verdict = decides ? own : reasons.find((it) => it.kind === 'verdict')
  const rules = [...new Set(frames.flatMap((it) => (it.kind === 'rule' ? [it.name] : [])))]
  const where =
    verdict?.kind === 'grammar' && rules[0] ? ` (in rule ${JSON.stringify(rules[0])})` : ''
  // An outer bracket adds its note in front of those inside it.
  const opener = reasons.filter((it) => it.kind === 'opener').pop()
  const opened = opener?.detail?.shown ?? 0
  return {
    ...(verdict
      ? {
          offset: verdict.detail?.shown ?? plain.offset,
          expected: [],
          verdict: verdict.text + where,
          end: endOf(verdict),
        }
      : weighed(plain, evidence, own)),
    contexts: frames.flatMap(({ kind, name, start }) =>
      kind === 'context' ? [{ name, ...view.locate(start) }] : [],
    ),
    rules,
    unclosed: opener && {
      ...view.locate(opened),
      opener: opener.text || (view.found(opened) ?? ''),
    },
  }
}
