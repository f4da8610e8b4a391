export type { OpenElements } from './closing.js'
export { cdata, comment, declaration } from './comments.js'
export { element, inElement, textOf, type Element, type Enclosed } from './elements.js'
export { decodeEntities, entity, escapeText, type MarkupOptions } from './entities.js'
export { stripTags } from './strip.js'
export {
  closeTag,
  hasAttribute,
  hasClass,
  openTag,
  type Tag,
  type TagOptions,
  type TagTest,
} from './tags.js'
export { text } from './text.js'
