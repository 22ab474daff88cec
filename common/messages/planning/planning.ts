import type { Messages } from '../Message'
import { budgetMessages } from './budget'

export const planningMessages = {
  ...budgetMessages,
  'planning.layer': { en: 'Layer', ja: 'レイヤー' },
  'planning.coverage': { en: 'Coverage', ja: 'カバレッジ' },
  'planning.threshold': { en: 'Threshold', ja: 'しきい値' },
  'planning.margin': { en: 'Fade margin', ja: 'フェードマージン' },
  'planning.confidence': { en: 'Probability', ja: '確率' },
  'planning.thresholdHint': {
    en: 'An empty threshold is the sensitivity plus the margin.',
    ja: 'しきい値が空欄なら、受信感度にマージンを加えた値を使います。',
  },

  'planning.area.survey': { en: "inside the survey's outline", ja: '測定範囲' },
  'planning.area.planned': { en: 'being planned', ja: '計画範囲' },
  'planning.covered': {
    en: '{covered} of the {outline} {area} ({share}%) exceeds {threshold} {unit} with a probability of {confidence}% or more.',
    ja: '{area} {outline} のうち {covered} ({share}%) で、{confidence}% 以上の確率で {threshold} {unit} を上回ります。',
  },
  'planning.coveredByAny': {
    en: '{covered} of the {outline} {area} ({share}%) exceeds {threshold} {unit} at some station with a probability of {confidence}% or more.',
    ja: '{area} {outline} のうち {covered} ({share}%) で、{confidence}% 以上の確率でいずれかの局のレベルが {threshold} {unit} を上回ります。',
  },
  'planning.coveredByMargin': {
    en: '{covered} of the {outline} {area} ({share}%) has a margin of {margin} dB at some station with a probability of {confidence}% or more.',
    ja: '{area} {outline} のうち {covered} ({share}%) で、{confidence}% 以上の確率でいずれかの局に対して {margin} dB のマージンがあります。',
  },
  'planning.legend.margin': { en: 'P(margin > {margin} dB) (%)', ja: 'マージン > {margin} dB の確率 (%)' },
  'planning.sitesNoteByMargin': {
    en: 'The interval holds 95%. The margin is over the best station’s own sensitivity, and the probability is of a margin of {margin} dB at any station.',
    ja: '区間は 95% 区間です。マージンは最良局の受信感度に対する値、確率はいずれかの局に対して {margin} dB のマージンがある確率です。',
  },
  'planning.contour': { en: '{percent}% contour', ja: '{percent}% の等値線' },
  'planning.contours': { en: 'Coverage contours', ja: 'カバレッジの等値線' },
  'planning.legend.coverage': {
    en: 'P($level > {threshold} $unit) (%)',
    ja: '$Level > {threshold} $unit の確率 (%)',
  },
  'planning.readout.coverage': { en: 'Above the threshold', ja: 'しきい値を上回る確率' },
  'planning.delivery': { en: 'Delivery rate', ja: 'パケット到達率' },
  'planning.legend.delivery': { en: 'Delivery rate (%)', ja: 'パケット到達率 (%)' },
  'planning.delivered': {
    en: '{received} of {due} beacons arrived ({share}%).',
    ja: 'ビーコン {due} 個のうち {received} 個が届きました ({share}%)。',
  },
  'planning.deliveredByCounter': {
    en: '{arrived} Of the lost, {count} {count|was|were} derived from a counter.',
    ja: '{arrived}未受信のうち {count} 個はカウンターの欠番から求めました。',
  },
  'planning.noLosses': {
    en: 'No survey here records its lost packets. Capture with numbered beacons, or import a file with a "lost" column or a packet counter. A counter is used only while losses from counters are on (--lost-packets auto).',
    ja: '未受信パケットを記録した測定がありません。連番付きビーコンで測定するか、lost 列かパケットカウンターのあるファイルを読み込んでください。カウンターは、欠番を未受信とする設定 (--lost-packets auto) のときだけ使われます。',
  },
  'planning.derivedLosses': {
    en: '{name}: {count} lost {count|packet was|packets were} derived from gaps in the counter.{more}',
    ja: '{name}: カウンターの欠番から {count} 個の未受信パケットを求めました。{more}',
  },
  'planning.unplacedLosses': {
    en: ' Another {count} fell in a pause or an outage, or had no position nearby, and {count|is|are} left out.',
    ja: 'ほかの {count} 個は、休止中や受信側の停止中のもの、または近くに位置がないものなので除きました。',
  },
  'planning.sites': { en: 'Sites', ja: '設置地点' },
  'planning.addSites': { en: 'Add on map', ja: 'マップで追加' },
  'planning.addSitesHint': {
    en: 'Click each place where a sensor might go.',
    ja: 'センサーの設置地点を順にクリックしてください。',
  },
  'planning.noSites': {
    en: 'Add the places where sensors will go: click them, or drop a list with the columns name, lat and lon. It may also give height, install, loss_db, power_dbm and gain_dbi.',
    ja: 'センサーを置く場所をクリックするか、name, lat, lon の列がある一覧をドロップしてください。height, install, loss_db, power_dbm, gain_dbi の列も使えます。',
  },
  'planning.needSites': {
    en: 'There are no sites. Add some under Plan.',
    ja: '設置地点がありません。「計画」で追加してください。',
    cli: 'There are no sites. Give a list of places with --sites FILE.',
  },
  'planning.remove': { en: 'Remove', ja: '削除' },
  'planning.saveCsv': { en: 'Save CSV', ja: 'CSV を保存' },
  'planning.saveGpx': { en: 'Save GPX', ja: 'GPX を保存' },
  'planning.removeSites': { en: 'Remove all sites', ja: 'すべての設置地点を削除' },
  'planning.removeSitesText': {
    en: 'This removes {count} {count|site|sites} from the project.',
    ja: 'プロジェクトから設置地点 {count} 件を削除します。',
  },
  'planning.tooManySites': {
    en: 'That would make {count} sites, and a project holds up to {limit}. Use "kagemap sites" for longer lists.',
    ja: '設置地点が {count} 件になりますが、プロジェクトの上限は {limit} 件です。多い場合は「kagemap sites」を使ってください。',
  },
  'planning.siteTooFar': {
    en: 'The site "{name}" is over {km} km from the station. Check that its latitude and longitude are not swapped, or remove it.',
    ja: '設置地点「{name}」は固定局から {km} km 以上離れています。緯度と経度が逆でないか確認するか、削除してください。',
  },
  'planning.sitesNote': {
    en: 'The interval holds 95%. The margin is over a sensitivity of {sensitivity} $unit, and the probability is of exceeding {threshold} $unit.',
    ja: '区間は 95% 区間です。マージンは受信感度 {sensitivity} $unit に対する値、確率は {threshold} $unit を上回る確率です。',
  },
  'planning.column.site': { en: 'Site', ja: '設置地点' },
  'planning.column.lat': { en: 'Latitude', ja: '緯度' },
  'planning.column.lon': { en: 'Longitude', ja: '経度' },
  'planning.column.distance': { en: 'Distance (m)', ja: '距離 (m)' },
  'planning.column.crossed': { en: 'In buildings (m)', ja: '建物通過 (m)' },
  'planning.column.low': { en: 'Low ($unit)', ja: '下限 ($unit)' },
  'planning.column.high': { en: 'High ($unit)', ja: '上限 ($unit)' },
  'planning.column.margin': { en: 'Margin (dB)', ja: 'マージン (dB)' },
  'planning.column.probability': { en: 'Prob. (%)', ja: '確率 (%)' },
  'planning.column.rank': { en: 'No.', ja: '順位' },
  'planning.column.sdAfter': { en: 'Area sd after (dB)', ja: '測定後の標準偏差 (dB)' },
  'planning.column.received': { en: 'Received', ja: '受信' },
  'planning.column.lost': { en: 'Lost', ja: '未受信' },
  'planning.next': { en: 'Where to measure next', ja: '次に測定する場所' },
  'planning.suggested': { en: 'Suggested places', ja: '提案地点' },
  'planning.showNext': { en: 'Suggest places, also during capture', ja: '地点を提案する (測定中も表示)' },
  'planning.showNextWhileWalking': { en: 'Suggest where to measure next', ja: '次に測定する場所を提案する' },
  'planning.nextHint': {
    en: 'The places outside buildings whose measurement would most reduce the uncertainty, each allowing for those before it.',
    ja: '測定すると不確かさが最も減る、建物の外の地点です。各地点はそれ以前の地点の測定を見込んで選びます。',
  },
  'planning.nextCount': { en: 'Places', ja: '地点数' },
  'planning.nextRegion': { en: 'Area to improve', ja: '対象エリア' },
  'planning.wholeSurvey': { en: 'Whole survey', ja: '測定範囲全体' },
  'planning.nextNote': {
    en: "The area's root-mean-square standard deviation is {sd} dB now.",
    ja: '現在の対象エリアの標準偏差 (二乗平均平方根) は {sd} dB です。',
  },
  'planning.job.next': { en: 'Choosing places', ja: '測定地点を選んでいます' },
  'planning.noNextYet': {
    en: 'No places are suggested yet. Turn the suggestions on and wait for them.',
    ja: '提案地点がまだありません。提案を有効にして、表示されるまで待ってください。',
  },
  'planning.noStructure': {
    en: 'The variogram shows no usable spatial correlation, so no place would help more than another. Measure more, or choose another model.',
    ja: 'セミバリオグラムに利用できる空間相関がないため、どの地点を測定しても効果は変わりません。測定を増やすか、別のモデルを選んでください。',
  },
  'planning.noPlaces': {
    en: 'The area has no open ground to measure on. Choose a larger area.',
    ja: '対象エリアに測定できる屋外の場所がありません。より広いエリアを選んでください。',
  },
  'planning.noRegions': {
    en: 'There is no region "{name}", or any other. Draw one under Analyse › Experiment.',
    cli: 'There is no region "{name}", or any other. Give a GeoJSON file of them with --regions.',
    ja: 'エリア「{name}」はありません。「解析 › 実験」でエリアを描いてください。',
  },
  'planning.noSuchRegion': {
    en: 'There is no region "{name}" with an outline. Choose one of: {names}.',
    ja: '外形を持つエリア「{name}」がありません。次から選んでください: {names}。',
  },
  'planning.badEnding': {
    en: '"{path}" must end in {ending}. Rename it.',
    ja: '「{path}」の拡張子は {ending} にしてください。',
  },
} as const satisfies Messages
