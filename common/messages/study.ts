import type { Messages } from './Message'

export const studyMessages = {
  'study.reading': { en: 'Reading {name}', ja: '{name} を読み込み中' },
  'study.readingCancelled': {
    en: 'Reading was cancelled. Switch the survey off and on to read it again.',
    ja: '読み込みを中止しました。測定をいったんオフにしてからオンにすると、読み込み直します。',
  },
  'study.leftOut': {
    en: 'The survey "{name}" is left out. {failure}',
    ja: '測定「{name}」は解析に含まれていません。{failure}',
  },
  'study.noSuchSurvey': {
    en: 'That survey is no longer in the project. Choose one from the list.',
    ja: 'その測定はプロジェクトにありません。一覧から選んでください。',
  },
  'study.projectAmongFiles': {
    en: '"{path}" is a project, and cannot be pooled with other inputs. Name it alone, or add files to it with "kagemap import FILE --out PROJECT".',
    ja: '「{path}」はプロジェクトのため、他の入力とまとめられません。単独で指定するか、「kagemap import FILE --out PROJECT」でファイルを追加してください。',
  },
  'study.differs.powerDbm': {
    en: 'The surveys were sent at different powers ({list} dBm), so their levels are moved to the power of the largest survey.',
    ja: '測定ごとに送信電力が異なるため ({list} dBm)、パケット数が最も多い測定の送信電力に換算しています。',
  },
  'study.differs.sf': {
    en: 'The surveys used different spreading factors (SF {list}), so they lose packets at different levels. Consider analysing them apart.',
    ja: '測定ごとに拡散率が異なるため (SF {list})、パケットが届かなくなる受信電力が異なります。別々の解析を検討してください。',
  },
  'study.differs.bandwidthKhz': {
    en: 'The surveys used different bandwidths ({list} kHz), so they lose packets at different levels. Consider analysing them apart.',
    ja: '測定ごとに帯域幅が異なるため ({list} kHz)、パケットが届かなくなる受信電力が異なります。別々の解析を検討してください。',
  },
  'study.sameFile': {
    en: '"{name}" has the same content as "{first}", so it is counted once.',
    ja: '「{name}」は「{first}」と同じ内容のため、1 回だけ数えます。',
  },
  'study.projectHasRecipes': {
    en: "Input options such as --columns and --where do not apply to a project, whose surveys keep the ones they were imported with. Leave them out, or name the survey's own file.",
    ja: '--columns や --where などの入力オプションはプロジェクトには使えません (各測定はインポート時の設定で読み込まれます)。オプションを外すか、測定ファイルを直接指定してください。',
  },
  'study.severalStations': {
    en: 'The survey holds {count} stations ({names}), and this needs one. Choose a station.',
    ja: '測定データに固定局が {count} 局 ({names}) あります。1 局を選んでください。',
    cli: 'The survey holds {count} stations ({names}), and this output is of one. Choose one with --for {first}, keep only its rows with --where {where}, or see them all with "kagemap network".',
  },
  'study.noSuchStation': {
    en: 'There is no station called "{name}". The stations are: {names}.',
    ja: '「{name}」という固定局はありません。固定局: {names}',
  },
  'study.whichStation': {
    en: 'The survey holds several stations ({names}), so one position cannot place them. Name one with --for, or give them all with --stations. --where keeps the rows of one, and "kagemap network" takes them all.',
    ja: '測定データに複数の固定局 ({names}) があるため、1 つの位置では指定できません。--for で 1 局を選ぶか、--stations で全局の位置を指定してください。',
  },
  'study.namelessGateway': {
    en: 'These packets do not say which gateway heard them, so they may be of several, and then their map is wrong. Use it only if you know that they are of one.',
    ja: 'これらのパケットには受信したゲートウェイの名前がありません。複数のゲートウェイが混在していると、地図は正しくありません。1 局だけだと分かっている場合にのみ使ってください。',
  },
  'study.differs.station': {
    en: '"{first}" and "{other}" state stations {metres} m apart, but a map has one station. Analyse them apart unless one position is wrong.',
    ja: '「{first}」と「{other}」の固定局は {metres} m 離れていますが、マップの固定局は 1 つです。位置の誤りでなければ別々に解析してください。',
  },
} as const satisfies Messages
