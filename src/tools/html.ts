/** `text` as it must be written in HTML or SVG, in an element or a quoted attribute. */
export const escapeHtml = (text: string): string =>
  text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`)

const LIGHT =
  '--paper:#fff;--ink:#1f2328;--faint:#59636e;--line:#d1d9e0;--panel:#f6f8fa;--link:#0550ae;' +
  '--green:#dafbe1;--blue:#ddf4ff;--yellow:#fff1b8;--purple:#f3e8ff;--red:#ffdcd7;' +
  '--good:#116329;--bad:#b3202b'

const DARK =
  '--paper:#0d1117;--ink:#e6edf3;--faint:#9ea7b3;--line:#3d444d;--panel:#161b22;--link:#79c0ff;' +
  '--green:#17452a;--blue:#14335a;--yellow:#4d3c08;--purple:#3b2563;--red:#67201f;' +
  '--good:#56d364;--bad:#ff8b82'

/** Which colours a page has. `auto` follows the reader's setting. */
export type Theme = 'auto' | 'light' | 'dark'

/** CSS that defines the colours within `selector`. */
export const palette = (selector: string, theme: Theme): string => {
  const light = `${selector}{color-scheme:light;${LIGHT}}`
  const dark = `${selector}{color-scheme:dark;${DARK}}`
  return { light, dark, auto: `${light}@media (prefers-color-scheme:dark){${dark}}` }[theme]
}

export const MONOSPACE = 'ui-monospace,Menlo,Consolas,"DejaVu Sans Mono",monospace'

/** The options of everything that writes a page. */
export interface PageOptions {
  /** The heading of the page. */
  readonly title?: string
  /** By default `auto`. */
  readonly theme?: Theme
}

/** A page that loads nothing. `style` and `body` are markup already. */
export const page = (title: string, theme: Theme, style: string, body: string): string =>
  `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<style>
${palette(':root', theme)}
*{box-sizing:border-box}
body{margin:0;background:var(--paper);color:var(--ink);font:15px/1.5 system-ui,sans-serif}
h1{font-size:20px;margin:0;overflow-wrap:anywhere}
a{color:var(--link)}
${style}
</style>
</head>
<body>
${body}
</body>
</html>
`
