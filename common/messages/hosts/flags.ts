import type { Messages } from '../Message'

export const flagMessages = {
  'flag.bad': {
    en: '{flag} cannot be "{value}". {expected}',
    ja: '{flag} に「{value}」は指定できません。{expected}',
  },
  'flag.idle': { en: '{flag} has no effect {reason}.', ja: '{reason}、{flag} は効果がありません。' },
  'flag.idle.command': { en: 'on "kagemap {name}"', ja: '「kagemap {name}」では' },
  'flag.idle.without': { en: 'without {other}', ja: '{other} を指定しない場合' },
  'flag.idle.with': { en: 'with {other}', ja: '{other} を指定した場合' },
  'flag.idle.format': { en: 'on a {ending} file', ja: '{ending} ファイルでは' },
  'flag.idle.layer': { en: 'on the layer {layer}', ja: 'レイヤー {layer} では' },
  'flag.idle.item': { en: 'on "{name}"', ja: '「{name}」では' },
  'flag.idle.noSurvey': { en: 'without a survey', ja: '測定データがない場合' },
  'flag.idle.surveyed': {
    en: 'unless an area is counted around stations with no survey',
    ja: '測定のない局の周囲を範囲とする場合を除き',
  },
  'flag.number': {
    en: 'Give a number from {min} to {max}.',
    ja: '{min} から {max} までの数を指定してください。',
  },
  'flag.wholeNumber': {
    en: 'Give a whole number from {min} to {max}.',
    ja: '{min} から {max} までの整数を指定してください。',
  },
  'flag.count': { en: 'Give a whole number, {min} or more.', ja: '{min} 以上の整数を指定してください。' },
  'flag.above': { en: 'Give a number above {min}.', ja: '{min} より大きい数を指定してください。' },
  'flag.aboveUpTo': {
    en: 'Give a number above {min}, up to {max}.',
    ja: '{min} より大きく {max} 以下の数を指定してください。',
  },
  'flag.orWords': {
    en: '{number} Or choose from: {words}.',
    ja: '{number}または次から選んでください: {words}。',
  },
  'flag.text': {
    en: 'Give a shorter text that is not empty.',
    ja: '空でない、もっと短い文字列を指定してください。',
  },
  'flag.choice': { en: 'Choose from: {choices}.', ja: '次から選んでください: {choices}。' },
  'flag.columns': {
    en: 'Give ROLE=COLUMN pairs, as in --columns lat=3,rssi="GW RSSI". The roles are: {roles}.',
    ja: '「役割=列」の形で指定してください (例: --columns lat=3,rssi="GW RSSI")。役割: {roles}。',
  },
  'flag.where': {
    en: 'Give COLUMN=VALUE, as in --where gateway_id=gw-roof.',
    ja: '「列=値」の形で指定してください (例: --where gateway_id=gw-roof)。',
  },

  'flag.station': {
    en: 'Give latitude and longitude in decimal degrees, as in --station -31.979,115.818.',
    ja: '緯度と経度を十進度で指定してください (例: --station 34.746,136.525)。',
  },
  'flag.stationSwapped': {
    en: 'A latitude lies between -90 and 90. If latitude and longitude are swapped, use --station {swapped}.',
    ja: '緯度は -90 から 90 の範囲です。緯度と経度が逆であれば --station {swapped} としてください。',
  },
  'flag.variogram': {
    en: 'Give nugget, sill and range after the colon, none of them negative, as in exponential:4,30,80.',
    ja: 'コロンの後にナゲット、シル、レンジを 0 以上の数で指定してください (例: exponential:4,30,80)。',
  },
  'flag.variogramPower': {
    en: "The power model's third parameter is its exponent. Give one above 0 and below 2.",
    ja: 'べき乗モデルの 3 番目の値は指数です。0 より大きく 2 より小さい値を指定してください。',
  },
  'flag.variogramRange': { en: 'Give a range above 0 metres.', ja: 'レンジは 0 m より大きくしてください。' },
} as const satisfies Messages
