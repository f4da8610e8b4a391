export {
  element,
  inElement,
  textOf,
  type Element,
  type Enclosed,
  type OpenElements,
} from './elements.js'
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
export { cdata, comment, declaration, text } from './text.js'
