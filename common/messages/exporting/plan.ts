import type { Messages } from '../Message'

export const planMessages = {
  'plan.title': { en: 'Network plan: {name}', ja: 'ネットワーク計画書: {name}' },
  'plan.verdict': { en: 'Verdict', ja: '判定' },
  'plan.withProposals': {
    en: 'With {more} more {more|station|stations}, {served} would be.',
    ja: '{more} 局を追加すると {served} 地点が通信可になります。',
  },
  'plan.firstStations': {
    en: 'There is no station yet, so this plan is of the {count} that {count|is|are} proposed.',
    ja: '局がまだないため、提案する {count} 局を置いた場合の計画です。',
  },
  'plan.served': { en: 'Served', ja: '通信可' },
  'plan.unserved': { en: 'Not served', ja: '通信不可' },
  'plan.proposed': { en: 'Proposed station', ja: '提案する局' },
  'plan.areaWithProposals': {
    en: 'With {more} more {more|station|stations}, {share}% of the area would be covered.',
    ja: '{more} 局を追加すると、エリアの {share}% をカバーします。',
  },
  'plan.noStation': {
    en: 'There is nothing to export yet. Add a survey or a station, or adopt a proposed one.',
    cli: 'There is nothing to report on. Name a survey, or give --stations. With --kind plan, --sites is enough.',
    ja: '書き出せるものがまだありません。測定データか局を追加するか、提案された局を採用してください。',
  },
  'plan.mapCaption': {
    en: 'The colour is the chance that a device there is served. Within the solid line it is {percent}% or more.',
    ja: '色は、その場所の端末が通信可となる確率です。実線の内側では {percent}% 以上です。',
  },
  'plan.mapWithout': {
    en: 'The proposed stations are not counted.',
    ja: '提案する局は含めていません。',
  },
  'plan.mapDevices': {
    en: 'Each site is judged with its own device and installation, so it may differ from the colour around it.',
    ja: '各地点はそれぞれの端末と設置場所で判定するため、周囲の色と異なることがあります。',
  },
  'plan.sitesNote': {
    en: 'The margin is the expected level less the sensitivity. The probability allows for its uncertainty, which is larger indoors and far from any measurement. The air time is of one packet at the lowest spreading factor (SF) that serves the site.',
    ja: 'マージンは予測レベルと受信感度の差です。確率はその不確かさを見込んだもので、屋内や測定点から遠い場所では不確かさが大きくなります。送信時間は、通信可となる最小の拡散率 (SF) での 1 パケット分です。',
  },
  'plan.column.proposal': { en: 'Served by proposal', ja: '通信可にする提案' },
  'plan.column.id': { en: 'ID', ja: 'ID' },
  'plan.column.azimuth': { en: 'Direction (°)', ja: '方位 (°)' },
  'plan.column.bestFor': { en: 'Sites served', ja: '担当する地点数' },
  'plan.stationsWithProposals': { en: 'Stations, with the proposed ones', ja: '局 (提案する局を含む)' },
  'plan.worstLinksText': {
    en: 'These are the {shown} of {count} sites with the least margin, each on the path to its best station.',
    ja: '{count} 地点のうちマージンが小さい {shown} 地点について、最良局との回線を示します。',
  },
  'plan.criterion': {
    en: 'A site is served if, with a probability of {percent}% or more, its link to some station has {margin} dB to spare in both directions.',
    ja: 'いずれかの局との回線が上り・下りとも {margin} dB の余裕を持つ確率が {percent}% 以上の地点を、通信可とします。',
  },
  'plan.criterionLevel': {
    en: 'A site is served if, with a probability of {percent}% or more, its level at some station is above {threshold} $unit.',
    ja: 'いずれかの局でのレベルが {threshold} $unit を超える確率が {percent}% 以上の地点を、通信可とします。',
  },
  'plan.link': {
    en: 'Unless its site says otherwise, a device sends {power} dBm at {frequency} MHz, from {height} m above the ground.',
    ja: '地点ごとの指定がない限り、端末は地上 {height} m から {frequency} MHz、{power} dBm で送信します。',
  },
  'plan.usualHeight': {
    en: 'A station with no height of its own is taken to be 3 m above its roof, or else 10 m above the ground.',
    ja: '高さが未指定の局は、屋上では屋根から 3 m、それ以外では地上 10 m としています。',
  },
  'plan.estimatedStation': {
    en: 'A station’s position is only estimated from the levels, and may be far off.',
    ja: '位置を受信レベルから推定した局があり、大きくずれている可能性があります。',
  },
  'plan.flat': {
    en: 'No terrain was given, so the ground is taken to be flat.',
    ja: '地形データがないため、地面は平らとしています。',
  },
  'plan.proposals': { en: 'Proposed stations', ja: '提案する局' },
  'plan.proposalsText': {
    en: 'Each proposal allows for those before it. Nobody has checked that these places can be reached, rented or powered.',
    ja: '各提案は、それより前の提案を見込んでいます。立ち入り、借用、給電ができるかは確認していません。',
  },
  'plan.noneNeeded': {
    en: 'Every site is served, so no further station is proposed.',
    ja: 'すべての地点が通信可のため、局の追加は提案しません。',
  },
  'plan.worstLinks': { en: 'The worst links', ja: '条件の悪い回線' },
  'plan.assumptions': { en: 'Assumptions', ja: '前提条件' },
  'plan.trust': { en: 'How far this can be trusted', ja: 'この計画の信頼性' },
  'plan.checked': {
    en: 'Squares of {block} were hidden from the survey and predicted from the rest. The typical error of the least predictable station was {rmse} dB. It is larger far from the measured places.',
    ja: '測定から {block} 四方の区画を隠し、残りから予測して確かめました。最も予測しにくい局の標準的な誤差は {rmse} dB でした。測定した場所から離れると誤差は大きくなります。',
  },
  'plan.unbuilt': {
    en: 'No station that is yet to be built has been measured, and no loss into a building. Try a device at the doubtful sites before you commit.',
    ja: '未設置の局と、建物への侵入損失は測定していません。確定する前に、不確かな地点で端末を試してください。',
  },
  'plan.walkFirst': {
    en: 'A short walk with one station at a planned place removes much of that error.',
    ja: '計画地点に局を 1 台置いて短い測定を行えば、誤差の多くを除けます。',
  },
  'exporting.report.plan': { en: 'Write the plan for a customer', ja: '顧客向けの計画書を書き出す' },
  'exporting.reportHint.plan': {
    en: 'The verdict, a map, the sites, proposed stations and the assumptions, as one PDF.',
    ja: '判定、マップ、設置地点、提案する局、前提条件を 1 つの PDF にまとめます。',
  },
} as const satisfies Messages
