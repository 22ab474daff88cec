import type { Messages } from '../Message'

export const planWorkspaceMessages = {
  'plan.start': { en: 'Plan without a survey', ja: '測定なしで計画する' },
  'plan.startHint': {
    en: 'From a list of sensors or an area to gateway positions and a report.',
    ja: 'センサーの一覧やエリアから、ゲートウェイの位置と計画書を作ります。',
  },
  'plan.step.area': { en: 'Area', ja: 'エリア' },
  'plan.step.link': { en: 'Link', ja: '回線' },
  'plan.step.propose': { en: 'Propose', ja: '提案' },
  'plan.step.path': { en: 'Path', ja: '経路' },
  'plan.save': { en: 'Save the plan', ja: '計画書を保存' },
  'plan.needStation': {
    en: 'There is no station yet. Add one under Stations, or let Propose find positions.',
    ja: '固定局がまだありません。「固定局」で追加するか、「提案」で位置を探してください。',
  },
  'plan.noStations': {
    en: 'Add the gateways that exist or are decided. A file needs the columns station, lat and lon.',
    ja: '既設または決定済みのゲートウェイを追加します。ファイルには station, lat, lon の列が必要です。',
  },
  'plan.restsOn': { en: 'What the verdicts rest on', ja: '判定の前提' },
  'plan.demand': { en: 'What counts as covered', ja: 'カバーの基準' },
  'plan.theArea': { en: 'The area', ja: 'エリア' },
  'plan.area.drawing': { en: 'Drawing the area to cover.', ja: 'カバーするエリアを描いています。' },
  'plan.area.reshape': { en: 'Reshape', ja: '形を変える' },
  'plan.area.remove': { en: 'Remove the area', ja: 'エリアを削除' },
  'plan.area.fromRegion': { en: 'Region of an experiment', ja: '実験のエリアから' },
  'plan.area.own': {
    en: 'Coverage is counted inside this outline. It stays as it is when stations move.',
    ja: 'カバー率はこの輪郭の内側で数えます。固定局を動かしても輪郭は変わりません。',
  },
  'plan.area.survey': {
    en: 'Until you give an area, coverage is counted inside the survey’s outline.',
    ja: 'エリアを指定するまでは、測定の外周の内側でカバー率を数えます。',
  },
  'plan.area.sites': {
    en: 'Until you give an area, coverage is counted on the ground around the sites.',
    ja: 'エリアを指定するまでは、設置地点の周りでカバー率を数えます。',
  },
  'plan.area.stations': {
    en: 'Until you give an area, coverage is counted within the radius of where the first stations were put.',
    ja: 'エリアを指定するまでは、最初に置いた固定局から半径内でカバー率を数えます。',
  },
  'plan.candidates': { en: 'Candidates', ja: '局の候補地' },
  'plan.addCandidatesHint': {
    en: 'Click each place where a station could go.',
    ja: '固定局を置ける場所を順にクリックしてください。',
  },
  'plan.candidateCount': {
    en: 'Proposals are chosen from {count} {count|candidate|candidates}.',
    ja: '{count} か所の候補地から提案を選びます。',
  },
  'plan.noCandidates': {
    en: 'With no candidates, roofs, high ground and spots beside hard sites are tried.',
    ja: '候補地がなければ、屋上、高台、届きにくい設置地点のそばを試します。',
  },
  'plan.proposal.sites': {
    en: '{served} of {count} served (+{gain})',
    ja: '{count} 地点中 {served} 地点が通信可 (+{gain})',
  },
  'plan.proposal.area': {
    en: '{share}% covered (+{gain} points)',
    ja: 'カバー率 {share}% (+{gain} ポイント)',
  },
  'plan.proposal.place': { en: '{position}, {height} m up', ja: '{position}、地上 {height} m' },
  'plan.proposal.gains': { en: 'Gains {names}', ja: '増える地点: {names}' },
  'sites.hears': { en: '{name}, hears {percent}%', ja: '{name} (受信確率 {percent}%)' },
} as const satisfies Messages
