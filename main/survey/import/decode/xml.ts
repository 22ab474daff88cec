import { noProgress, type Progress } from '../../../../common/Progress'
import { LIMITS, overLimit } from '../Question'
import { libraries } from './libraries'

const PIECE_CHARACTERS = 262_144

/** Element names come without their namespace prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: Record<string, string | undefined>): void
  /** `text` is what stood between the element's last tag and its end. */
  close?(name: string, text: string): void
}

/** Streams through XML without building a tree. Entities that a document declares are never expanded. */
export function walkXml(xml: string, visitor: XmlVisitor, progress: Progress = noProgress): void {
  const local = (name: string) => name.slice(name.indexOf(':') + 1)
  let depth = 0
  let text = ''
  const parser = new libraries.htmlparser2.Parser(
    {
      onopentag(name, attributes) {
        if (++depth > LIMITS.nesting) throw overLimit('nesting')
        text = ''
        visitor.open?.(local(name), attributes)
      },
      ontext: (piece) => (text += piece),
      onclosetag(name) {
        depth--
        visitor.close?.(local(name), text)
        text = ''
      },
    },
    { xmlMode: true },
  )
  // The parser is never ended: that would close, and so report, an element that the file cuts short.
  for (let at = 0; at < xml.length; at += PIECE_CHARACTERS) {
    progress(at / xml.length)
    parser.write(xml.slice(at, at + PIECE_CHARACTERS))
  }
}

export const isXml = (head: string) => /^<(\?xml|!|html|(\w+:)?(gpx|kml))/i.test(head)
