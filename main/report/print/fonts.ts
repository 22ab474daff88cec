import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { create, type Font, type GlyphRun } from 'fontkit'
import { sum } from '../../../common/maths/statistics'

const KEPT_RUNS = 5000

/** A font that ships with Kagemap. It is read on first use: the Japanese one is 4.5 MB. */
class Typeface {
  private loaded?: Font
  private lent?: Font
  private readonly runs = new Map<string, GlyphRun>()

  constructor(
    /** What an SVG asks for, on a machine that may not have this font. */
    readonly families: string,
    private readonly file: string,
  ) {}

  get font(): Font {
    return (this.loaded ??= create(readFileSync(createRequire(import.meta.url).resolve(this.file))) as Font)
  }

  /** The font as PDFKit takes it. That lays out each text twice, and scales the positions that it is given in place. */
  get forPdf(): Font {
    const layout = (text: string) => {
      const run = this.layOut(text)
      const positions = run.positions.map((position) => ({ ...position }))
      return Object.create(run, { positions: { value: positions } }) as GlyphRun
    }
    return (this.lent ??= new Proxy(this.font, {
      get(font, name) {
        const member: unknown = name === 'layout' ? layout : Reflect.get(font, name)
        return typeof member === 'function' ? (member.bind(font) as unknown) : member
      },
    }))
  }

  /** Labels recur from figure to figure, and each is measured and outlined more than once. */
  layOut(text: string): GlyphRun {
    if (this.runs.size > KEPT_RUNS) this.runs.clear()
    return this.runs.get(text) ?? this.runs.set(text, this.font.layout(text)).get(text)!
  }
}

/** Arimo has Arial's widths, so an SVG keeps its layout wherever Arial or a twin of it is installed. */
export const LATIN = new Typeface(
  "Arial, Helvetica, Arimo, 'Liberation Sans'",
  '@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf',
)

/** It comes with Windows. The others are the Japanese fonts of older Windows, macOS and Linux. */
export const JAPANESE = new Typeface(
  "'BIZ UDPGothic', 'Yu Gothic', Meiryo, 'Hiragino Sans', 'Noto Sans CJK JP'",
  '@expo-google-fonts/biz-udpgothic/400Regular/BIZUDPGothic_400Regular.ttf',
)

const EMOJI = /\p{Extended_Pictographic}|\p{Emoji_Modifier}|\p{Regional_Indicator}|\uFE0F|\u200D/u

/** Text in stretches that one font can set. */
export function runsOf(text: string): { typeface: Typeface; text: string }[] {
  const runs: ReturnType<typeof runsOf> = []
  for (const character of text.normalize('NFC')) {
    const typeface = LATIN.font.hasGlyphForCodePoint(character.codePointAt(0)!) ? LATIN : JAPANESE
    // Mesh nodes are often named with emoji, which would print as empty boxes.
    if (
      typeface === JAPANESE &&
      EMOJI.test(character) &&
      !typeface.font.hasGlyphForCodePoint(character.codePointAt(0)!)
    )
      continue
    const last = runs.at(-1)
    if (last?.typeface === typeface) last.text += character
    else runs.push({ typeface, text: character })
  }
  return runs
}

/** How wide the text is in the bundled fonts. */
export function widthOf(text: string, size: number): number {
  const ems = runsOf(text).map(
    ({ typeface, text: stretch }) => typeface.layOut(stretch).advanceWidth / typeface.font.unitsPerEm,
  )
  return size * sum(ems)
}

const PATH_LETTERS = { moveTo: 'M', lineTo: 'L', quadraticCurveTo: 'Q', bezierCurveTo: 'C', closePath: 'Z' }

/** The letters' shapes as path data. `anchor` is the share of the text that lies left of `x`. */
export function outlineOf(text: string, size: number, x: number, y: number, anchor: number): string {
  let [d, left] = ['', x - anchor * widthOf(text, size)]
  for (const { typeface, text: stretch } of runsOf(text)) {
    const scale = size / typeface.font.unitsPerEm
    const { glyphs, positions } = typeface.layOut(stretch)
    glyphs.forEach(({ path }, index) => {
      const { xAdvance, xOffset, yOffset } = positions[index]!
      for (const { command, args } of path.commands) {
        d += PATH_LETTERS[command]
        for (let at = 0; at < args.length; at++) {
          const value =
            at % 2 === 0 ? left + (args[at]! + xOffset) * scale : y - (args[at]! + yOffset) * scale
          d += `${at > 0 ? ' ' : ''}${Math.round(100 * value) / 100}`
        }
      }
      left += xAdvance * scale
    })
  }
  return d
}
