// The window speaks polite Japanese (です・ます), and a paper the plain form (である). They share many sentences.

/** For the last kana of a godan verb's stem: its plain, negative and past endings. */
const GODAN: Record<string, string[]> = {
  い: ['う', 'わない', 'った'],
  き: ['く', 'かない', 'いた'],
  ぎ: ['ぐ', 'がない', 'いだ'],
  し: ['す', 'さない', 'した'],
  ち: ['つ', 'たない', 'った'],
  び: ['ぶ', 'ばない', 'んだ'],
  み: ['む', 'まない', 'んだ'],
  り: ['る', 'らない', 'った'],
}
const ICHIDAN = /([てで用]い|でき|起き|[す過]ぎ|足り|落ち|[延伸]び)$/u
const SURU = /(\p{sc=Han}{2}|[\p{sc=Katakana}ーとにくはもをり達要有接])(?<!落と|[直隠試])し$/u

function formsOf(stem: string): string[] {
  const [root, endings] = [stem.slice(0, -1), GODAN[stem.at(-1)!]]
  if (SURU.test(stem)) return [`${root}する`, `${stem}ない`, `${stem}た`]
  if (!endings || ICHIDAN.test(stem)) return [`${stem}る`, `${stem}ない`, `${stem}た`]
  const forms = endings.map((ending) => root + ending)
  return stem.endsWith('あり') ? forms.with(1, `${stem.slice(0, -2)}ない`) : forms
}

/** A message in the plain form. It knows the verbs of the catalogue, and is not for a user's text. */
export function plainJapanese(message: string): string {
  return message
    .replace(/(.{1,3}?)(ませんでした|ません|ました|ます)/gu, (_, stem: string, ending: string) => {
      const [plain, negative, past] = formsOf(stem) as [string, string, string]
      return { ます: plain, ません: negative, ました: past }[ending] ?? `${negative.slice(0, -1)}かった`
    })
    .replace(/(?<=[ながた高低多遠近弱強長短悪]い|[大小][きさ]い)です/gu, '')
    .replace(/です(?=[。が:： )]|$)/gu, 'である')
    .replace(/でした/gu, 'であった')
    .replace(/(?<=[てで])ください/gu, 'いただきたい')
}
