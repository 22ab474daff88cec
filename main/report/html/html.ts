import { escapeXml } from '../escapeXml'

/** Markup. Anything else that is put into a page is escaped. */
export class Html {
  constructor(readonly markup: string) {}
}

type Content = Html | string | false | undefined | Content[]

function render(content: Content): string {
  if (content instanceof Html) return content.markup
  return Array.isArray(content) ? content.map(render).join('') : escapeXml(content || '')
}

export function html(literals: TemplateStringsArray, ...contents: Content[]): Html {
  return new Html(literals.map((literal, index) => literal + render(contents[index])).join(''))
}
