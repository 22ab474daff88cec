import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { catalogue } from '../../common/messages/catalogue'
import { LANGUAGES } from '../../common/messages/Message'
import { notice } from '../../common/messages/Notice'
import { plainJapanese } from '../../common/messages/plainJapanese'
import { languageOf, translate, translator } from '../../common/messages/translate'

const entries = Object.entries(catalogue)
const placeholders = (text) =>
  [...new Set(Array.from(text.matchAll(/\{(\w+)\}/g), ([, name]) => name))].sort((a, b) => a.localeCompare(b))

test('every message has text in every language', () => {
  const missing = entries.flatMap(([key, message]) =>
    LANGUAGES.filter((each) => !message[each]?.trim()).map((each) => `${key} ${each}`),
  )
  expect(missing).toEqual([])
})

test('a translation shows the same parameters as its English', () => {
  const differing = entries.filter(([, { en, ja }]) => placeholders(en).join() !== placeholders(ja).join())
  expect(differing.map(([key]) => key)).toEqual([])
})

test('no English sentence stands in for a Japanese one', () => {
  const untranslated = entries.filter(([, { ja }]) => /( [a-z]{3,}){3}/.test(ja) && !/[ぁ-ヿ一-鿿]/.test(ja))
  expect(untranslated.map(([key]) => key)).toEqual([])
})

test('no key is defined twice, which would silently hide one of its texts', () => {
  const files = readdirSync('common/messages', { recursive: true }).filter((file) => file.endsWith('.ts'))
  const keys = files.flatMap((file) =>
    Array.from(
      readFileSync(join('common/messages', file), 'utf8').matchAll(/^ {2}'([\w.-]+)': \{/gm),
      ([, key]) => key,
    ),
  )
  expect(keys.filter((key, index) => keys.indexOf(key) !== index)).toEqual([])
  expect(keys.length).toBe(entries.length)
})

test('English words agree with their number', () => {
  expect(translate(notice('map.packetCount', { packets: 1 }), 'en')).toBe('1 packet')
  expect(translate(notice('map.packetCount', { packets: 11547 }), 'en')).toBe('11,547 packets')
})

test('a parameter that looks like a placeholder stays text', () => {
  expect(translate(notice('shell.saved', { path: '{path} $& $1' }), 'en')).toBe('Saved {path} $& $1')
})

test('a message inside another is put into the same language', () => {
  expect(translate(notice('shell.cancelJob', { job: notice('map.estimate') }), 'ja')).toBe('中止: 推定')
})

test('only a Japanese locale gives Japanese', () => {
  expect(['ja', 'ja-JP', 'en-GB', 'jam', ''].map(languageOf)).toEqual(['ja', 'ja', 'en', 'en', 'en'])
})

test('a Japanese report is in the plain form throughout, and leaves a user’s text alone', () => {
  const polite = '示します。表示します。使いません。用いています。ありませんでした。読みました。上限値です。'
  expect(plainJapanese(polite)).toBe('示す。表示する。使わない。用いている。なかった。読んだ。上限値である。')
  const left = Object.values(catalogue).filter(({ ja }) =>
    /(です|ます|ません|ました|ください)[。、が]/.test(plainJapanese(ja)),
  )
  expect(left).toEqual([])
  expect(translator('ja', 'rssi', 'report')('report.missing', { title: 'あります', reason: '' })).toBe(
    '「あります」は作成できなかった。',
  )
})
